#include "fchc/rules/ChainRule.hpp"

#include <algorithm>

namespace latticegas::fchc {
namespace {

Offset offsetOfChannel(int channel) {
  return {component(channel, 0), component(channel, 1), component(channel, 2)};
}

}  // namespace

Moves distinctMoves() {
  Moves moves{{}, channelsPerSite};
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    if (std::count(moves.all.begin(), moves.all.end(), offsetOfChannel(channel)) == 0) {
      moves.all.push_back(offsetOfChannel(channel));
    }
  }
  moves.all.emplace_back();
  return moves;
}

ChainRule::ChainRule(const Rule& rule, double unitOfFirstOrder, const PairCouplings* pairs,
                     bool hasWalls)
    : feelsColor(rule.kind == RuleKind::RothmanKeller || rule.charge == Charge::Color),
      sweeps(rule.sweeps) {
  const std::vector<Offset> moves = distinctMoves().all;
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    const auto along = [&](int axis) { return static_cast<float>(component(channel, axis)); };
    velocities[channel] = {along(0), along(1), along(2)};
    displacementOf[channel] = static_cast<std::uint8_t>(
        std::find(moves.begin(), moves.end(), offsetOfChannel(channel)) - moves.begin());
  }
  const double unitOfPairs = pairs != nullptr ? pairs->unit : 0;
  const double unit = std::max({std::abs(unitOfFirstOrder), unitOfPairs, 1e-200});
  scaleOfFirstOrder = static_cast<float>(unitOfFirstOrder / unit);
  scaleOfPairs = static_cast<float>(unitOfPairs / unit);
  // No energy is near either limit, and no product with a limit overflows.
  temperature = static_cast<float>(std::clamp(rule.temperature / unit, 1e-20, 1e30));
  if (pairs == nullptr) {
    return;
  }
  energy = hasWalls ? PairsAndWalls : Pairs;
  // The coupling of two unit charges, minus the coupling that each would have with a charge that
  // stays.
  const auto coupling = [&](int one, int other) {
    const auto& self = pairs->self;
    const std::int64_t whole =
        self[one][other] - self[one][staying] - self[staying][other] + self[staying][staying];
    return std::round(static_cast<float>(whole) * scaleOfPairs);
  };
  for (int from = 0; from <= staying; ++from) {
    for (int to = 0; to < displacementCount; ++to) {
      for (int field = 0; field < displacementCount; ++field) {
        hops[from][to][field] = coupling(to, field) - coupling(from, field);
        // The factor allows for a particle's interaction with several others of its site.
        rangeOfOwnPairs = std::max(rangeOfOwnPairs, 4 * std::abs(hops[from][to][field]));
      }
    }
  }
}

}  // namespace latticegas::fchc
