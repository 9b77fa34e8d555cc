#include "datasets/States.hpp"

#include <nanobind/stl/array.h>

#include <chrono>

#include "Calls.hpp"
#include "datasets/Fields.hpp"
#include "datasets/IgnoredSettings.hpp"
#include "datasets/Starts.hpp"
#include "datasets/StateArrays.hpp"

namespace latticegas::python {
namespace {

/// This rank's layers of a state that every rank holds whole.
StateView ownLayersOf(StateView state, const Ranks& ranks) {
  state.info.ranks = ranks;
  validate(state.info);
  const std::size_t sites = state.info.sizeOfLayers(state.info.ownLayers().first).siteCount();
  const auto skip = [&](auto*& values, int perSite) {
    values += values != nullptr ? sites * perSite : 0;
  };
  for (const Channels** fluid : {&state.water, &state.oil, &state.surfactant}) {
    skip(*fluid, state.info.traits().siteBytes);
  }
  skip(state.solid, 1);
  skip(state.wallCharge, 1);
  skip(state.dipoles, state.info.traits().channels);
  return state;
}

/// Gives every rank the slabs of all.
void joinSlabs(const Ranks& ranks, ImageParts& image) {
  if (ranks.isAlone()) {
    return;
  }
  image.outline.box = Box::round(ranks.gather(std::vector{image.outline.box}));
  for (HeldArrays::Array array : std::vector(image.points.all())) {
    const char* const first = static_cast<const char*>(array.values.get());
    const auto all = std::make_shared<std::vector<char>>(
        ranks.gather(std::vector(first, first + array.bytes())));
    array.values = {all, all->data()};
    array.tuples = image.outline.box.pointCount();
    image.points.insert(array);
  }
}

class BoundRun {
 public:
  BoundRun(const nb::tuple& parts, const nb::dict& given, nb::handle comm) {
    engine_.ranks = ranksOf(comm);
    const ImageParts start = ImageParts::of(parts);
    outline_ = start.outline;
    const bool hasTable = given.contains("Table");
    callEngineToSetUp(engine_.ranks, [&, properties = propertiesOf(given), table = tableOf(given)] {
      if (!start.points.has(arrays::water)) {
        throw Error("The input is no lattice state: it has no point array ", arrays::water,
                    ". Give a state from make_state or draw_state.");
      }
      const StateInfo info = readMetadata(outline_.box, start.points, start.fields);
      validate(info);
      HeldArrays converted;
      const StateView whole = viewOfState(info, start.points, converted);
      rule_ = ruleOf(properties, info.gas, table);
      settings_ = settingsOf(properties, info.gas, rule_, table);
      firstBudget_ = info.budget;
      engine_.held = std::make_unique<Simulation>(ownLayersOf(whole, engine_.ranks), rule_,
                                                  kernelOf(properties));
      ignored_ = ignoredByRun({properties, hasTable}, info.gas).warnings;
    });
  }

  [[nodiscard]] std::int64_t step() const {
    std::int64_t present = 0;
    callEngine({}, [&] { present = engine_.held->info().step; });
    return present;
  }

  /// Takes as many of the steps as fit into about a third of a second. Returns how many.
  std::int64_t advance(std::int64_t most, bool asksToStop) {
    return engine_.call([&](Simulation& run) -> std::int64_t {
      const Ranks& ranks = engine_.ranks;
      if (ranks.any(asksToStop)) {
        return 0;
      }
      const std::int64_t steps = std::min(most, stepsPerCall_);
      const auto began = std::chrono::steady_clock::now();
      run.advance(steps);
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
      // All ranks must agree on the steps of the next call, so the slowest decides.
      const std::vector<double> seconds = ranks.gather(std::vector{taken.count()});
      const double fitting = secondsPerCall * static_cast<double>(steps) /
                             *std::max_element(seconds.begin(), seconds.end());
      stepsPerCall_ =
          static_cast<std::int64_t>(std::clamp(fitting, 1.0, 16.0 * static_cast<double>(steps)));
      return steps;
    });
  }

  [[nodiscard]] nb::tuple state() const {
    return engine_
        .call([&](const Simulation& run) {
          ImageParts image{{boxOf(run.info()), outline_.place}, {}, {}};
          writePresentState(run, rule_, settings_, image.points, image.fields);
          joinSlabs(engine_.ranks, image);
          return image;
        })
        .toTuple();
  }

  void startAverage(int blockSize, std::int64_t steps) {
    callEngine(engine_.ranks, [&] {
      Simulation& run = *engine_.held;
      requireMemoryForFields(run.info(), blockSize);
      run.cancelAveraging();  // An interrupt may have left an average unfinished.
      window_ = {run.info().step, run.info().step + steps - 1, blockSize};
      run.plan(window_);
    });
  }

  nb::tuple finishAverage() {
    return engine_
        .call([&](Simulation& run) {
          Blocks blocks{run.info(), window_.blockSize, run.finishSums(window_)};
          ImageParts image;
          writeMetadataOfAverage(blocks, rule_, image.fields);
          image.outline = writeFields(outline_, std::move(blocks), {}, image.points, image.fields);
          joinSlabs(engine_.ranks, image);
          return image;
        })
        .toTuple();
  }

  [[nodiscard]] nb::list warningsAboutRule() const {
    return listOf(
        engine_.call([&](const Simulation& run) { return warningsAbout(run.info().gas, rule_); }));
  }

  [[nodiscard]] nb::list ignored() const { return listOf(ignored_); }

  [[nodiscard]] nb::list warningsOfFlow() const {
    return listOf(engine_.call(
        [&](const Simulation& run) { return warningsAboutFlow(run, rule_, firstBudget_); }));
  }

  [[nodiscard]] bool isDriven() const {
    return engine_.call([&](const Simulation& run) {
      return rule_.hasForce() || !run.info().boundaries.periodic();
    });
  }

  /// For each fluid: its Darcy velocity, and its mass.
  [[nodiscard]] std::array<std::array<double, 4>, 3> flows() const {
    return engine_.call([](const Simulation& run) {
      const State state = run.state();
      const Moments sites = sumSites(state);
      const Displacements darcy = darcyVelocitiesOf(state, sites);
      const auto rowOf = [](Vector flow, std::int64_t mass) {
        return std::array{flow.x, flow.y, flow.z, static_cast<double>(mass)};
      };
      return std::array{rowOf(darcy.water, sites.waterMass), rowOf(darcy.oil, sites.oilMass),
                        rowOf(darcy.surfactant, sites.surfactantMass)};
    });
  }

 private:
  static constexpr double secondsPerCall = 0.3;

  InEngine<Simulation> engine_;
  Outline outline_;
  Rule rule_;
  RuleSettings settings_;
  std::vector<std::string> ignored_;
  Budget firstBudget_;
  Simulation::Window window_;
  std::int64_t stepsPerCall_ = 1;
};

nb::tuple makeSource(const nb::dict& given) {
  ImageParts image;
  callEngineToSetUp({}, [&, properties = propertiesOf(given)] {
    image.outline = writeSource(properties, {}, image.points, image.fields);
  });
  return image.toTuple();
}

/// The properties are those of a rule, with the Lattice and Fluids of its state.
nb::list warningsOfIgnored(const nb::dict& given) {
  const Properties properties = propertiesOf(given);
  return listOf(ignoredByRun({properties, given.contains("Table")}, gasOf(properties)).warnings);
}

nb::tuple stateOfPicture(const nb::tuple& parts, const nb::dict& given) {
  ImageParts image;
  StateOfPicture state;
  callEngineToSetUp({}, [&, picture = ImageParts::of(parts), properties = propertiesOf(given)] {
    HeldArrays report;
    state =
        writeStateOfPicture(picture.picture(), properties, {}, image.points, image.fields, report);
  });
  image.outline = state.outline;
  return nb::make_tuple(image.toTuple(), listOf(state.warnings));
}

}  // namespace

void bindStates(nb::module_& module) {
  module.def("make_source", makeSource);
  module.def("warnings_about_ignored", warningsOfIgnored);
  module.def("state_of_picture", stateOfPicture);
  nb::class_<BoundRun>(module, "Run")
      .def(nb::init<const nb::tuple&, const nb::dict&, nb::handle>(), nb::arg(), nb::arg(),
           nb::arg().none())
      .def_prop_ro("step", &BoundRun::step)
      .def_prop_ro("is_driven", &BoundRun::isDriven)
      .def("advance", &BoundRun::advance)
      .def("state", &BoundRun::state)
      .def("start_average", &BoundRun::startAverage)
      .def("finish_average", &BoundRun::finishAverage)
      .def("flows", &BoundRun::flows)
      .def("warnings_about_ignored", &BoundRun::ignored)
      .def("warnings_about_rule", &BoundRun::warningsAboutRule)
      .def("warnings_about_flow", &BoundRun::warningsOfFlow);
}

}  // namespace latticegas::python
