#include "datasets/Advice.hpp"

#include <cmath>
#include <latticegas/Error.hpp>

namespace latticegas {

std::string adviceOnTemperature(Gas gas, const Rule& rule) {
  if (!usesPotential(rule.kind) || rule.temperature > 0 || rule.charge != Charge::Color ||
      !gas.hasOil()) {
    return {};
  }
  const char* const useful =
      rule.kind == RuleKind::Amphiphilic ? "about 5, or choose the Preset Microemulsion"
      : traitsOf(gas.lattice).isVolume()
          ? "about 40 for a Gaussian of Range 1"
          : "10 to 100 for a Gaussian, or choose the Preset Particulate model";
  return joined("At Temperature 0, ", ruleName(rule.kind),
                " always takes the outcome of lowest energy, with no thermal noise. "
                "Set Temperature to ",
                useful, ".");
}

std::string fasterRuleThan(Gas gas, const Rule& rule) {
  if (traitsOf(gas.lattice).isVolume()) {
    if (rule.kind == RuleKind::Uniform) {
      return "Rule to Pair exchange";
    }
    return gas.hasOil() && parametersOf(rule.kind, gas).sweeps ? "Rule to Split collision" : "";
  }
  if (rule.kind == RuleKind::ExactPotential ||
      (rule.kind == RuleKind::FluxField && rule.order > 1)) {
    return rule.charge == Charge::Color ? "Rule to Flux-field at Order 1" : "";
  }
  return rule.kind == RuleKind::FluxField && rule.charge == Charge::Color ? "Rule to Rothman-Keller"
                                                                          : "";
}

std::string spelledWait(double seconds) {
  if (seconds < 100) {
    return joined("about ",
                  seconds < 10 ? std::max(1.0, std::ceil(seconds)) : 5 * std::ceil(seconds / 5),
                  " s");
  }
  return seconds < 3 * 3600 ? joined("about ", std::round(seconds / 60), " min")
                            : joined("about ", std::round(seconds / 3600), " h");
}

}  // namespace latticegas
