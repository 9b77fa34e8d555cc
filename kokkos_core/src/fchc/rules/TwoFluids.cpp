#include "fchc/rules/TwoFluids.hpp"

#include <cmath>
#include <latticegas/Calibration.hpp>

namespace latticegas::fchc {
namespace {

constexpr int gateCount = static_cast<int>(std::size(pairExchangeGates));

/// The fraction of a stress that is left after each number of gates, averaged over the isometries,
/// in the Boltzmann approximation at density 1/2.
std::array<double, gateCount + 1> stressLeftByGates() {
  std::array<double, gateCount + 1> left{};
  for (int own = 0; own < channelsPerSite; ++own) {
    std::array<double, channelsPerSite> excess{};
    // The projection on the nine traceless stresses, over nine.
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      excess[channel] = (dot(channel, own) * dot(channel, own) - 1) / 72.0;
    }
    left[0] += excess[own];
    for (int index = 0; index < gateCount; ++index) {
      const auto [a, b, c, d] = pairExchangeGates[index];
      const double moved = (excess[a] + excess[b] - excess[c] - excess[d]) / 4;
      excess[a] -= moved;
      excess[b] -= moved;
      excess[c] += moved;
      excess[d] += moved;
      left[index + 1] += excess[own];
    }
  }
  return left;
}

/// The fractional number of gates that gives `factor` times the viscosity of the whole sequence.
double gatesForViscosity(double factor) {
  const auto left = stressLeftByGates();
  // The viscosity is in proportion to 1 / (1 - left) - 1 / 2.
  const double wanted =
      1 - 1 / (std::pow(factor, splitFit.viscosityExponent) * (1 / (1 - left.back()) - 0.5) + 0.5);
  int count = 1;
  while (count < gateCount && left[count] > wanted) {
    ++count;
  }
  return count - (wanted - left[count]) / (left[count - 1] - left[count]);
}

}  // namespace

TwoFluidRule::TwoFluidRule(const Rule& rule, const Colors& colors) {
  view_.colors = colors;
  if (rule.kind == RuleKind::SplitCollision) {
    view_.mixedSites = MixedSites::BySplitCollision;
    view_.split = {copies_.of(&splitTables()), SplitCollision::triesFor(rule)};
    if (const double ratio = rule.viscosityRatio; ratio != 1) {
      view_.isOilViscous = ratio > 1;
      view_.viscousGates = static_cast<int>(
          std::lround(TwoFluids::partsPerGate * gatesForViscosity(std::max(ratio, 1 / ratio))));
    }
  }
}

}  // namespace latticegas::fchc
