#include <algorithm>
#include <latticegas/InitialCondition.hpp>
#include <vector>

#include "core/initial/Equilibrium.hpp"
#include "core/initial/Layers.hpp"
#include "core/runtime/Launch.hpp"
#include "hexagonal/Model.hpp"
#include "hexagonal/initial/Coats.hpp"
#include "hexagonal/initial/DrawSite.hpp"

namespace latticegas {
namespace {

Equilibria hexagonalEquilibria(Lattice lattice) {
  return {lattice, hexagonal::Model().channelVelocities(lattice)};
}

std::array<double, maxChannelCount> forAllSeven(const Occupations& probabilities) {
  std::array<double, maxChannelCount> all{};
  std::copy(probabilities.begin(), probabilities.end(), all.begin());
  return all;
}

/// The oil array holds marks until its particles replace them.
void drawSites(const StateInfo& info, const InitialCondition& condition, double oilIfMarked,
               double oilElsewhere, ChannelBuffers target) {
  const std::vector<Occupations> probabilities =
      hexagonalEquilibria(info.gas.lattice).ofRows(info, condition);
  const bool hasOil = info.gas.hasOil();
  const Rows own = info.ownRows();
  forEachOnHost("LatticeGas::InitialCondition::fill", own.count, [&](int row) {
    const ChannelProbabilities ofRow(forAllSeven(probabilities[row]));
    for (int column = 0; column < info.size.columns; ++column) {
      const std::size_t index = info.size.indexOf({column, row});
      const bool marked = hasOil && target.oil[index] != 0;
      const SiteState drawn =
          drawSite({info.seed, info.step}, Purpose::Fill, {column, own.first + row}, ofRow,
                   marked ? oilIfMarked : oilElsewhere);
      target.water[index] = hasOil ? drawn.water : drawn.occupied();
      if (hasOil) {
        target.oil[index] = drawn.oil;
      }
    }
  });
}

}  // namespace

std::array<double, maxChannelCount> equilibrium(Lattice lattice, double density,
                                                Vector meanVelocity) {
  hexagonal::require(lattice, "equilibrium", "Call equilibriumOf.");
  return forAllSeven(hexagonalEquilibria(lattice)(density, meanVelocity));
}

void hexagonal::Model::fill(const StateInfo& info, const InitialCondition& condition, bool isMarked,
                            const std::uint8_t* /*solid*/, ChannelBuffers target) const {
  Droplets droplets;
  if (isMarked) {
    drawSites(info, condition, 1, condition.oilFraction, target);
  } else {
    if (info.gas.hasOil()) {
      markLayersOfOil(info, condition, target.oil);
      droplets = markDiscsOfOil(info, condition, target.oil);
    }
    drawSites(info, condition, oilProbabilityIfMarked(condition), 0, target);
  }
  if (info.gas.hasSurfactant()) {
    addSurfactant(info, condition.surfactantFraction, droplets, target);
  }
}

}  // namespace latticegas
