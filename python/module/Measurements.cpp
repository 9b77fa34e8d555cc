#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "Calls.hpp"
#include "datasets/StateMetadata.hpp"
#include "datasets/measurements/Measurement.hpp"
#include "datasets/measurements/Swof.hpp"

namespace latticegas::python {
namespace {

/// The means with their errors, the findings, the number of readings, and whether it has settled.
using EarlierPoint =
    std::tuple<std::vector<std::pair<double, double>>, std::vector<double>, std::int64_t, bool>;

class BoundMeasurement {
 public:
  BoundMeasurement(const std::string& name, const ScanPores& pores, const nb::dict& given,
                   nb::handle comm) {
    engine_.ranks = ranksOf(comm);
    callEngineToSetUp(engine_.ranks, [&, properties = propertiesOf(given), table = tableOf(given)] {
      engine_.held = Measurement::start(
          name, {scanInputOf(pores, properties), properties, engine_.ranks, table});
    });
  }

  void adopt(const std::vector<EarlierPoint>& points, std::array<int, 3> scanAxes,
             const std::optional<nb::tuple>& particles) {
    EarlierRun earlier{{}, scanAxes, {}};
    for (const auto& [means, findings, readings, isSettled] : points) {
      earlier.points.push_back({{}, findings, readings, isSettled});
      for (const auto& [value, error] : means) {
        earlier.points.back().means.push_back({value, error});
      }
    }
    if (particles) {
      const ImageParts image = ImageParts::of(*particles);
      earlier.size = image.outline.box.size();
      earlier.water =
          static_cast<const std::uint32_t*>(image.points.view(arrays::water).value().values);
      earlier.oil =
          static_cast<const std::uint32_t*>(image.points.view(arrays::oil).value().values);
    }
    callEngine(engine_.ranks, [&] { engine_.held->adopt(earlier); });
  }

  [[nodiscard]] nb::list notes() const { return listOf(engine_.call(&Measurement::notes)); }

  std::optional<std::pair<double, std::string>> advance(bool asksToStop) {
    return engine_.call([&](Measurement& run) -> std::optional<std::pair<double, std::string>> {
      const bool stops = engine_.ranks.any(asksToStop);
      if (stops || !run.advance()) {
        run.finish(stops);
        return {};
      }
      return std::pair(run.shareDone(), run.status());
    });
  }

  [[nodiscard]] nb::tuple tables() const {
    HeldArrays columns;
    HeldArrays about;
    HeldArrays convergence;
    callEngine({}, [&] {
      engine_.held->writeTable(columns, about);
      engine_.held->writeConvergence(convergence);
    });
    return nb::make_tuple(dictOf(columns), dictOf(about), dictOf(convergence));
  }

  [[nodiscard]] nb::object image(std::size_t row) const {
    HeldArrays points;
    std::optional<Outline> outline;
    callEngine({}, [&] { outline = engine_.held->writeImage(row, points); });
    return outline ? nb::object(ImageParts{*outline, points, {}}.toTuple()) : nb::none();
  }

 private:
  InEngine<Measurement> engine_;
};

struct BoundLock {
  std::optional<FileLock> lock;

  BoundLock(const nb::str& folder, const std::string& job)
      : lock(std::in_place, textOf(folder), job) {}
};

}  // namespace

void bindMeasurements(nb::module_& module) {
  nb::class_<BoundMeasurement>(module, "Measurement")
      .def(nb::init<const std::string&, const ScanPores&, const nb::dict&, nb::handle>(), nb::arg(),
           nb::arg(), nb::arg(), nb::arg().none())
      .def("adopt", &BoundMeasurement::adopt, nb::arg(), nb::arg(), nb::arg().none())
      .def("notes", &BoundMeasurement::notes)
      .def("advance", &BoundMeasurement::advance)
      .def("tables", &BoundMeasurement::tables)
      .def("image", &BoundMeasurement::image);
  nb::class_<BoundLock>(module, "FileLock")
      .def(nb::init<const nb::str&, const std::string&>())
      .def("close", [](BoundLock& bound) { bound.lock.reset(); });
  module.attr("MOST_FINAL_SATURATION_OF_SWOF") = mostFinalSaturationOfSwof;
  module.def("swof_table", [](std::vector<SwofRow> points) {
    SwofTable table = swofTableOf(std::move(points));
    return std::pair(std::move(table.rows), std::move(table.changes));
  });
  module.def("swof_text", [](std::vector<SwofRow> rows, const nb::list& comments, bool isInPsi) {
    return swofTextOf({std::move(rows), {}}, textsOf(comments), isInPsi);
  });
}

}  // namespace latticegas::python
