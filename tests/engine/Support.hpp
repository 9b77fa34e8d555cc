#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <boost/math/distributions/chi_squared.hpp>
#include <latticegas/Census.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Simulation.hpp>
#include <random>
#include <vector>

namespace latticegas {

inline const Gas allGases[] = {{Lattice::HexagonalWithRest, Fluids::Two},
                               {Lattice::Hexagonal, Fluids::Two},
                               {Lattice::HexagonalWithRest, Fluids::One},
                               {Lattice::Hexagonal, Fluids::One}};

/// Statistical tests allow this many standard errors, or a chi-squared tail down to `allowedTail`.
constexpr double allowedErrors = 4.5;
constexpr double allowedTail = 1e-5;

/// The chance of a chi-squared statistic at least this large.
inline double chiSquaredTail(double statistic, double degrees) {
  return cdf(complement(boost::math::chi_squared(degrees), statistic));
}

/// Matches a callable that throws an `Error` whose message has all the parts.
template <typename... Parts>
auto refusesWith(const Parts&... parts) {
  return testing::ThrowsMessage<Error>(testing::AllOf(testing::HasSubstr(parts)...));
}

template <typename Visitor>
void forAllSites(Size size, const Visitor& visit) {
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (int column = 0; column < size.columns; ++column) {
        visit(Site{column, row, slice});
      }
    }
  }
}

inline void scatterSolids(State& state, double fraction) {
  std::mt19937 random(state.info.seed);
  forAllSites(state.info.size, [&](Site site) {
    if (static_cast<double>(random()) * 0x1p-32 < fraction) {
      state.makeSolid(site);
    }
  });
}

inline void setSite(State& state, Site site, SiteState value) {
  state.water[state.info.size.indexOf(site)] = value.water;
  if (state.info.gas.hasOil()) {
    state.oil[state.info.size.indexOf(site)] = value.oil;
  }
}

inline State advanced(const State& start, int steps, const Rule& rule = {},
                      Kernel kernel = Kernel::Automatic) {
  Simulation simulation(start, rule, kernel);
  simulation.advance(steps);
  return simulation.state();
}

/// The blocks' censuses, summed over samples that lie `stride` steps apart.
inline std::vector<Census> timeMean(Simulation& simulation, int samples, int stride,
                                    int blockSize) {
  std::vector<Census> sums(blockGrid(simulation.info().size, blockSize).siteCount());
  for (int sample = 0; sample < samples; ++sample) {
    simulation.advance(stride);
    const std::vector<Census> blocks = coarseGrain(simulation.state(), blockSize);
    for (std::size_t block = 0; block < sums.size(); ++block) {
      sums[block] += blocks[block];
    }
  }
  return sums;
}

}  // namespace latticegas
