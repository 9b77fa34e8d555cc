#include <algorithm>
#include <cmath>
#include <latticegas/Census.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Transport.hpp>

#include "core/runtime/Runtime.hpp"
#include "hexagonal/storage/Embedding.hpp"

namespace latticegas {
namespace {

constexpr double highestMachNumber = 0.3;

/// The speed of a set of sites, less five standard errors.
double certainSpeed(const Census& census, Lattice lattice) {
  if (census.mass() == 0) {
    return 0;
  }
  const double d = census.density() / channelCount(lattice);
  const double noise = std::sqrt(3 * d * (1 - d) * static_cast<double>(census.fluidSites)) /
                       static_cast<double>(census.mass());
  return std::hypot(census.meanVelocity().x, census.meanVelocity().y) - 5 * noise;
}

}  // namespace

Displacements measureDisplacements(const StateView& state) {
  validateWithBoundaries(state);
  const Embedding embedding(state, 1);
  const StateView& whole = embedding.view();
  const Size size = whole.info.size;
  std::vector<std::array<LatticeVector, 2>> ofRows(size.rows);
  forEachOnHost("LatticeGas::Observables::displacements", state.info.ownRows().count, [&](int row) {
    LatticeVector water;
    LatticeVector oil;
    for (int column = 0; column < state.info.size.columns; ++column) {
      const SiteState here = whole.at(size.indexOf({column, row}));
      for (int channel = 0; channel < movingChannelCount; ++channel) {
        if (!whole.isSolid(size.indexOf(neighbor(size, {column, row}, opposite(channel))))) {
          water += occupation(here.water, channel) * velocity(channel);
          oil += occupation(here.oil, channel) * velocity(channel);
        }
      }
    }
    ofRows[row] = {water, oil};
  });
  std::array<Budget::Impulse, 2> sums{};
  for (const auto& row : ofRows) {
    for (const int fluid : {0, 1}) {
      sums[fluid][0] += row[fluid].x;
      sums[fluid][1] += row[fluid].y;
    }
  }
  sums = state.info.ranks.sum(sums);
  return {momentumOf(sums[0]), momentumOf(sums[1])};
}

double machNumber(const StateInfo& info, const std::vector<Census>& blocks) {
  const Lattice lattice = info.gas.lattice;
  double speed = std::max(0.0, certainSpeed(totalOf(blocks, info.ranks), lattice));
  for (const Census& block : blocks) {
    speed = std::max(speed, certainSpeed(block, lattice));
  }
  const std::vector<double> ofRanks = info.ranks.gather(std::vector{speed});
  return *std::max_element(ofRanks.begin(), ofRanks.end()) / soundSpeed(lattice);
}

double machNumber(const StateView& state) {
  return machNumber(state.info, coarseGrain(state, machBlockSize));
}

std::vector<std::string> warningsAbout(const StateInfo& info, double mach, const Budget& earlier) {
  std::vector<std::string> warnings;
  const double sound = soundSpeed(info.gas.lattice);
  for (const Side& side : info.boundaries) {
    if (side.kind == SideKind::Inlet || side.kind == SideKind::Moving) {
      mach = std::max(mach, std::hypot(side.velocity.x, side.velocity.y) / sound);
    }
  }
  if (mach > highestMachNumber) {
    warnings.push_back(joined("The Mach number has passed ", highestMachNumber, ": it is at least ",
                              std::floor(100 * mach) / 100, " at step ", info.step,
                              ". Keep speeds below ",
                              std::floor(100 * highestMachNumber * sound) / 100,
                              " for a flow that is nearly incompressible."));
  }
  const auto given =
      static_cast<double>(info.budget.kicksGivenAndLost[0] - earlier.kicksGivenAndLost[0]);
  const auto lost =
      static_cast<double>(info.budget.kicksGivenAndLost[1] - earlier.kicksGivenAndLost[1]);
  if (lost > 10 && lost > 0.01 * (given + lost)) {
    warnings.push_back(joined("The force saturates: ", std::round(100 * lost / (given + lost)),
                              "% of it found no particle that could take it. Lower Acceleration, ",
                              "or bring the density nearer to 0.5."));
  }
  return warnings;
}

}  // namespace latticegas
