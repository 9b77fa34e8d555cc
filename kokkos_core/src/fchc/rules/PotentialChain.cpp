#include "fchc/rules/PotentialChain.hpp"

#include <algorithm>

namespace latticegas::fchc {
namespace {

Offset displacementOf(int channel) {
  return {component(channel, 0), component(channel, 1), component(channel, 2)};
}

}  // namespace

Moves distinctMoves() {
  Moves moves{{}, channelsPerSite};
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    if (std::count(moves.all.begin(), moves.all.end(), displacementOf(channel)) == 0) {
      moves.all.push_back(displacementOf(channel));
    }
  }
  moves.all.emplace_back();
  return moves;
}

PotentialChain::PotentialChain(const Rule& rule, const PairCouplings* pairs,
                               const Couplings& firstOrder)
    : hasPairs(pairs != nullptr),
      // The flux of mass is the momentum, which no move changes.
      hasFirstOrder(rule.charge == Charge::Color && (!hasPairs || rule.higherOrderWeight != 1)),
      chargeOfOil(rule.charge == Charge::Color ? -1 : 1),
      sweeps(rule.sweeps) {
  const std::vector<Offset> moves = distinctMoves().all;
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    moveOf[channel] = static_cast<std::uint8_t>(
        std::find(moves.begin(), moves.end(), displacementOf(channel)) - moves.begin());
  }
  for (int move = 0; hasPairs && move < moveCount; ++move) {
    for (int sum = 0; sum < moveCount; ++sum) {
      ownSums[move][sum] =
          static_cast<std::int32_t>(pairs->self[sum][move] - pairs->self[staying][move]);
    }
  }
  const double unitOfFirstOrder =
      !hasFirstOrder ? 0 : firstOrder.unit * (hasPairs ? 1 - rule.higherOrderWeight : 1);
  const double largest = 2 * std::abs(unitOfFirstOrder) * firstOrder.largestSum() +
                         (hasPairs ? pairs->unit * pairs->largestSum() : 0);
  // A move's rise is at most some four times the largest energy, and so fits 31 bits.
  const double unit = std::max(0x1p-28 * largest, 1e-200);
  scaleOfPairs = hasPairs ? pairs->unit / 2 / unit : 0;
  scaleOfFirstOrder = unitOfFirstOrder / unit;
  boltzmann = Boltzmann(unit, rule.temperature);
}

}  // namespace latticegas::fchc
