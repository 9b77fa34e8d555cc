// The particles and solids of a new state.

#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Particles.hpp>
#include <tuple>

#include "core/initial/Equilibrium.hpp"
#include "core/state/Sites.hpp"
#include "run/Models.hpp"

namespace latticegas {
namespace {

void placeChannelWalls(const StateInfo& info, std::uint8_t* solid) {
  if (info.size.rows < 3) {
    throw Error("Size has ", info.size.rows,
                " rows, and ChannelWalls take two. Use 4 or more rows.");
  }
  const Size own = info.ownSize();
  for (const int row : {0, info.size.rows - 1}) {
    for (int slice = 0; slice < own.slices && info.ownRows().has(row); ++slice) {
      std::fill_n(solid + own.indexOf({0, row - info.ownRows().first, slice}), own.columns,
                  Geometry::wallLabel);
    }
  }
}

void emptySites(Size size, int siteBytes, const std::uint8_t* solid, ChannelBuffers particles) {
  forEachRun("LatticeGas::InitialCondition::emptySolids", size.siteCount(), siteBytes,
             [&](auto run) {
               const std::uint8_t* const labels = run.labels(solid);
               for (Channels* fluid : {particles.water, particles.oil, particles.surfactant}) {
                 if (fluid == nullptr) {
                   continue;
                 }
                 Channels* const channels = fluid + run.first * siteBytes;
                 for (int site = 0; site < run.count; ++site) {
                   const auto held = run.read(channels, site);
                   run.write(channels, site, labels[site] != 0 ? 0 : held);
                 }
               }
             });
}

}  // namespace

std::vector<double> equilibriumOf(Lattice lattice, double density, Vector meanVelocity) {
  // Every simulation asks twice for the equilibria of its sides, and an oblique flow takes a long
  // search.
  thread_local std::vector<std::tuple<Lattice, double, Vector, Occupations>> known;
  for (const auto& [itsLattice, itsDensity, itsVelocity, probabilities] : known) {
    if (itsLattice == lattice && itsDensity == density && itsVelocity == meanVelocity) {
      return probabilities;
    }
  }
  Occupations probabilities =
      Equilibria(lattice, channelVelocities(lattice))(density, meanVelocity);
  if (known.size() == 32) {
    known.erase(known.begin());
  }
  known.emplace_back(lattice, density, meanVelocity, probabilities);
  return probabilities;
}

void fillPores(const StateInfo& info, const InitialCondition& condition, bool isMarked,
               const std::uint8_t* solid, ChannelBuffers target) {
  validate(info);
  validate(info.boundaries, info.gas, info.size);
  if (!(condition.oilFraction >= 0 && condition.oilFraction <= 1)) {
    throw Error("OilFraction is ", condition.oilFraction, ". Use a value from 0 to 1.");
  }
  if (const double share = condition.surfactantFraction;
      info.gas.hasSurfactant() && !(share >= 0 && share <= 1)) {
    throw Error("SurfactantFraction is ", share, ". Use a value from 0 to 1.");
  }
  modelOf(info.gas.lattice).fill(info, condition, isMarked, solid, target);
  if (solid != nullptr) {
    emptySolidsOf(info, solid, target);
  }
}

void fill(const StateInfo& info, const InitialCondition& condition, ChannelBuffers target) {
  fillPores(info, condition, false, nullptr, target);
}

void fillMarked(const StateInfo& info, const InitialCondition& condition, ChannelBuffers target) {
  fillPores(info, condition, true, nullptr, target);
}

State makeState(const StateInfo& info, const InitialCondition& condition) {
  State state(info);
  fill(info, condition, state.buffers());
  return state;
}

void placeSolids(const StateInfo& info, const Geometry& geometry, std::uint8_t* solid) {
  modelOf(info.gas.lattice).placeObstacles(info, geometry, solid);
  if (geometry.channelWalls) {
    placeChannelWalls(info, solid);
  }
}

void emptySolidsOf(const StateInfo& info, const std::uint8_t* solid, ChannelBuffers particles) {
  emptySites(info.ownSize(), info.traits().siteBytes, solid, particles);
  const int channels = info.traits().channels;
  for (std::size_t site = 0; particles.dipoles != nullptr && site < info.ownSize().siteCount();
       ++site) {
    if (solid != nullptr && solid[site] != 0) {
      std::fill_n(particles.dipoles + site * channels, channels, 0);
    }
  }
}

void emptySolids(Size size, const std::uint8_t* solid, ChannelBuffers particles) {
  if (size.slices != 1) {
    throw Error("Size has ", size.slices, " slices. For a volume, call emptySolidsOf.");
  }
  emptySites(size, 1, solid, particles);
}

}  // namespace latticegas
