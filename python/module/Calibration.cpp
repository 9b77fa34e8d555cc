#include <latticegas/Calibration.hpp>

#include "Calls.hpp"

namespace latticegas::python {
namespace {

/// Returns what `measure` finds for the fluids of these properties.
template <typename Measure>
auto measureFluids(const nb::dict& given, const Measure& measure) {
  std::invoke_result_t<Measure, FluidPair> found{};
  callEngineToSetUp({}, [&, properties = propertiesOf(given), table = tableOf(given)] {
    found = measure(FluidPair{ruleOf(properties, {Lattice::Fchc, Fluids::Two}, table),
                              properties.number("Density", FluidPair().density)});
  });
  return found;
}

}  // namespace

void bindCalibration(nb::module_& module) {
  module.def("menisci", [](const nb::dict& given, int slopedAxes, double width, double charge,
                           double startingCosine, double effort, std::int32_t seed) {
    const SlitMenisci found = measureFluids(given, [&](const FluidPair& fluids) {
      return measureMenisci(fluids, {slopedAxes, width, charge, startingCosine, effort, seed});
    });
    return nb::make_tuple(found.cosine, found.tensionCosine);
  });
  module.def("charge_for_angle", [](const nb::dict& given, double degrees, bool isSloped) {
    return measureFluids(
        given, [&](const FluidPair& fluids) { return chargeForAngle(fluids, degrees, isSloped); });
  });
  module.attr("SLIT_WIDTH") = SlitSettings::usualWidth;

  const nb::dict fit;
  fit["usualTension"] = splitFit.usualTension;
  fit["tensionPerTry"] = splitFit.tensionPerTry;
  fit["saturation"] = splitFit.saturation;
  fit["contrastExponent"] = splitFit.contrastExponent;
  fit["viscosityExponent"] = splitFit.viscosityExponent;
  fit["cosineOfFlatWall"] = splitFit.cosineOfFlatWall;
  fit["cosineOfSlopedWall"] = splitFit.cosineOfSlopedWall;
  module.attr("SPLIT_FIT") = fit;
}

}  // namespace latticegas::python
