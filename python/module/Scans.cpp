#include "datasets/Scans.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

#include <latticegas/Machine.hpp>
#include <latticegas/PoreSurvey.hpp>
#include <latticegas/ScanFindings.hpp>

#include "Calls.hpp"
#include "datasets/VtiFile.hpp"
#include "datasets/measurements/ScanInput.hpp"
#include "scans/Scrambling.hpp"
#include "scans/Slices.hpp"

namespace latticegas::python {
namespace {

/// The slab of this rank, as the scan reader gives it.
ImageParts readOwnSlab(const scans::Scan& scan, const Ranks& ranks) {
  const int axis = scan.whole().layerAxis();
  ImageParts image{{scan.whole().with(axis, ranks.slab(scan.size.along(axis), ranks.rank())),
                    scan.calibration.place},
                   {},
                   {}};
  scans::Block block = addValuesOf(scan, image.outline.box, image.points);
  block.report = [](double /*share*/) { EngineTurn::current()->poll(); };
  scan.read(block);
  std::vector<std::string> notes = scan.notes;
  if (std::string found = scans::noteOnScrambling(scan, block, ranks); !found.empty()) {
    notes.push_back(std::move(found));
  }
  addFactsOf(scan, notes, image.fields);
  return image;
}

/// `own` is this rank's part of a scan of this size.
ScanPores poresOf(const ImageParts& own, Size size, const PoreChoice& choice, const Ranks& ranks) {
  ScanPores pores{
      PoreMask(size), own.outline.place, isInMetres(own.fields), own.fields.texts("Notes"), {}};
  const auto& [x, y, z] = own.outline.box.along;
  markPores(own.outline.box.pointCount() > 0 ? std::optional(own.picture()) : std::nullopt,
            {x.first, y.first, z.first}, choice, ranks, pores);
  return pores;
}

nb::tuple readScan(const nb::list& names, const nb::dict& reading) {
  ImageParts image;
  callEngineToSetUp({}, [&, files = textsOf(names), properties = propertiesOf(reading)] {
    image = readOwnSlab(openScan(files, properties), {});
  });
  return image.toTuple();
}

ScanPores poresOfFiles(const nb::list& names, const nb::dict& reading, const nb::dict& phases,
                       nb::handle comm) {
  const Ranks ranks = ranksOf(comm);
  const PoreChoice choice = poreChoiceOf(propertiesOf(phases));
  std::optional<ScanPores> pores;
  callEngineToSetUp(ranks, [&, files = textsOf(names), properties = propertiesOf(reading)] {
    validate(choice);
    const scans::Scan scan = openScan(files, properties);
    pores = poresOf(readOwnSlab(scan, ranks), scan.size, choice, ranks);
  });
  return std::move(pores).value();
}

ScanPores poresOfImage(const nb::tuple& parts, const nb::dict& phases) {
  std::optional<ScanPores> pores;
  callEngineToSetUp(
      {}, [&, image = ImageParts::of(parts), choice = poreChoiceOf(propertiesOf(phases))] {
        pores = poresOf(image, image.outline.box.size(), choice, {});
      });
  return std::move(pores).value();
}

nb::dict surveyOf(const ScanPores& pores, int axis, double freePath) {
  PoreSurvey survey;
  callEngineToSetUp({}, [&] { survey = surveyPores(pores.mask, axis, freePath); });
  nb::dict found;
  found["permeability"] = survey.permeability;
  found["width"] = survey.width;
  found["speed"] = survey.speed;
  found["mobility"] = survey.mobility;
  found["pressure"] = survey.pressure;
  found["notes"] = listOf(survey.notes);
  return found;
}

nb::list findingsOf(const ScanPores& pores, const nb::dict& given,
                    const std::optional<std::pair<std::string, std::string>>& names) {
  std::vector<std::string> notes;
  callEngineToSetUp({}, [&, properties = propertiesOf(given)] {
    const ScanInput scan = scanInputOf(pores, properties);
    notes = findingsOnScan(scan.mask, names);
    notes.insert(notes.begin(), scan.notes.begin(), scan.notes.end());
  });
  return listOf(notes);
}

}  // namespace

void bindScans(nb::module_& module) {
  module.def("read_scan", readScan);
  module.def("slices_of_scan", [](const nb::list& names, const nb::dict& reading) {
    int slices = 0;
    callEngine({}, [&, files = textsOf(names), properties = propertiesOf(reading)] {
      slices = openScan(files, properties).size.slices;
    });
    return slices;
  });
  module.def("is_name_of_result",
             [](const nb::str& file) { return scans::isNameOfResult(textOf(file)); });
  module.def("write_vti", [](const nb::str& name, const nb::tuple& parts) {
    callEngine({}, [path = textOf(name), image = ImageParts::of(parts)] {
      writeVti(path, image.outline, image.points);
    });
  });
  nb::class_<ScanPores>(module, "Pores")
      .def_static("of_files", poresOfFiles, nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def_static("of_image", poresOfImage)
      .def_prop_ro("size",
                   [](const ScanPores& pores) {
                     const Size size = pores.mask.size();
                     return nb::make_tuple(size.columns, size.rows, size.slices);
                   })
      .def_prop_ro("readers_notes",
                   [](const ScanPores& pores) { return listOf(pores.readersNotes); })
      .def("findings", findingsOf, nb::arg(), nb::arg().none())
      .def("survey", surveyOf);
}

}  // namespace latticegas::python
