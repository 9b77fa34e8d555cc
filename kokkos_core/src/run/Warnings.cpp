// The warnings about a flow: its Mach number, its force and its viscosity ratio.

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Transport.hpp>

#include "core/blocks/Blocks.hpp"

namespace latticegas {
namespace {

constexpr double highestMachNumber = 0.3;

/// The mean speed of a set of sites, minus five standard errors.
double speedLowerBound(const Moments& sites, LatticeTraits lattice) {
  if (sites.mass() == 0) {
    return 0;
  }
  const double d = sites.density() / lattice.channels;
  const double noise =
      std::sqrt(lattice.secondMoment * d * (1 - d) * static_cast<double>(sites.fluidSites)) /
      static_cast<double>(sites.mass());
  return sites.meanVelocity().length() - 5 * noise;
}

}  // namespace

double machNumberOfBlocks(const StateInfo& info, const BlockMoments& sums) {
  double speed = std::max(0.0, speedLowerBound(sums.whole, info.traits()));
  for (const Moments& block : sums.blocks) {
    speed = std::max(speed, speedLowerBound(block, info.traits()));
  }
  const std::vector<double> ofRanks = info.ranks.gather(std::vector{speed});
  return *std::max_element(ofRanks.begin(), ofRanks.end()) / soundSpeed(info.gas.lattice);
}

double machNumber(const StateInfo& info, const std::vector<Census>& blocks) {
  return machNumberOfBlocks(info, momentsOf(blocks, info.ranks));
}

double machNumber(const StateView& state) {
  return machNumberOfBlocks(state.info, sumBlocks(state, machBlockSize));
}

std::vector<std::string> warningsAbout(const StateInfo& info, double mach, const Budget& earlier) {
  std::vector<std::string> warnings;
  const double sound = soundSpeed(info.gas.lattice);
  for (int index = 0; index < info.traits().sides(); ++index) {
    if (const Side& side = info.boundaries[index];
        side.kind == SideKind::Inlet || side.kind == SideKind::Moving) {
      mach = std::max(mach, side.velocity.length() / sound);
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

std::string warningAboutLongForcing(const StateInfo& info, std::int64_t mass) {
  // Each kick adds ±2 to the staggered momentum, a spurious invariant whose sign alternates by step
  // and layer. In a plane, the kicks that go to a neighbouring site damp it.
  const double staggeredMomentum =
      2 * std::sqrt(static_cast<double>(info.budget.kicksGivenAndLost[0]));
  if (!info.traits().isVolume() || staggeredMomentum <= 0.08 * static_cast<double>(mass)) {
    return {};
  }
  return joined("By step ", info.step, " the kicks of the force have stirred up a momentum that ",
                "alternates from layer to layer. It raises the viscosity, by 1% and more. Use a ",
                "larger lattice, a weaker force, or several shorter runs.");
}

std::string warningAboutViscosityRatio(double ratio, const Moments& sites) {
  // At 0.14 from half filling, a ratio of 4 comes out a tenth too small.
  const double density = sites.density() / channelCount(Lattice::Fchc);
  if (ratio == 1 || sites.mass() == 0 || std::abs(density - 0.5) < 0.14) {
    return {};
  }
  return joined("ViscosityRatio is ", ratio, ", which holds at density 0.5. At about ",
                std::round(10 * density) / 10, " the true ratio is nearer to 1, and ",
                "permeabilities that rest on it are off: for a ratio of 4 at 0.3 or 0.7, by a ",
                "sixth. Use Density 0.5, or measure both fluids with latticegas.viscosity.");
}

}  // namespace latticegas
