#include "hexagonal/rules/Amphiphilic.hpp"

#include <algorithm>
#include <cmath>

namespace latticegas {
namespace {

/// Defines one of the rule's sums: the source that it acts on, and the axis of the move that it
/// multiplies, if any.
struct SumDefinition {
  Source source;
  int axis;
};
constexpr int noAxis = -1;
constexpr SumDefinition sumDefinitions[AmphiphilicRule::SumCount] = {
    {OfCharge, 0},  {OfCharge, 1},  {OfDipoleX, noAxis}, {OfDipoleY, noAxis},
    {OfDipoleX, 0}, {OfDipoleX, 1}, {OfDipoleY, 0},      {OfDipoleY, 1}};

/// What a unit of a slot at y adds to a sum.
double couplingOfSlot(const Rule& rule, SumDefinition sum, Offset y, int slot) {
  const Powers further{sum.axis == 0 ? 1 : 0, sum.axis == 1 ? 1 : 0, 0};
  // A move shortens y.
  const double move = sum.axis == noAxis ? 1 : -cartesian({1, 1}).along(sum.axis);
  return move * Slots::sizeOf(slot) *
         pairKernel(rule.potential, rule.couplings, sum.source, Slots::sourceOf(slot), y, further);
}

}  // namespace

AmphiphilicParts::AmphiphilicParts(const Rule& given)
    : couplings{Grid(Lattice::HexagonalWithRest),
                Slots::largest,
                Grid(Lattice::HexagonalWithRest).offsetsWithin(given.potential.squaredReach()),
                Slots::count,
                {}} {
  constexpr int sums = AmphiphilicRule::SumCount;
  std::vector<double> exact;
  // Each sum has a unit of its own, so that weak couplings keep their digits beside strong ones.
  std::vector finders(sums, UnitFinder(Slots::largest));
  for (const Offset y : couplings.offsets) {
    for (int index = 0; index < Slots::count * sums; ++index) {
      exact.push_back(couplingOfSlot(given, sumDefinitions[index % sums], y, index / sums));
      finders[index % sums].add(exact.back());
    }
  }
  for (std::size_t index = 0; index < exact.size(); ++index) {
    couplings.values.push_back(
        static_cast<std::int16_t>(std::lround(exact[index] / finders[index % sums].unit())));
  }
  // No energy of an outcome exceeds `largest`, so the difference of two fits 31 bits.
  double largest = 1e-200;
  for (const UnitFinder& finder : finders) {
    largest += 2 * maxChannelCount * finder.largestSum();
    roundingError = std::max(roundingError, finder.unit() * std::sqrt(couplings.offsets.size()));
  }
  // Between these temperatures, the free energy of the angles fits too, and is not rounded away. A
  // colder gas would differ only by the rounding of its couplings, and a hotter one not at all.
  const double temperature = std::clamp(given.temperature, 0x1p-28 * largest, 0x1p20 * largest);
  const double unit = std::max(0x1p-29 * largest, 0x1p-20 * temperature);
  for (int sum = 0; sum < sums; ++sum) {
    rule.scales[sum] = static_cast<float>(finders[sum].unit() / unit);
  }
  roundingError = std::max(roundingError, 4 * 0x1p-29 * largest);
  rule.chargesFeelDipoles = given.couplings.mu != 0;
  rule.boltzmann = Boltzmann(unit, temperature);
  rule.gapPerHalving = 1 / rule.boltzmann.halvingsPerGap;
}

}  // namespace latticegas
