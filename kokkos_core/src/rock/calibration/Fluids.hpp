#pragma once

#include <latticegas/Calibration.hpp>
#include <latticegas/InitialCondition.hpp>

// The properties of the fluids that a measurement needs before it starts. Each is measured once in
// a thread, and then cached.

namespace latticegas {

/// Throws unless the FCHC lattice can run these fluids.
void validate(const FluidPair& fluids);

/// The interfacial tension of a flat interface.
struct FlatTension {
  Measured mean;    ///< Over the two orientations that differ most, the normals 010 and 011.
  Measured spread;  ///< The anisotropy: the difference of the two, over their mean.
};

/// Throws `PremiseFailed` if the fluids mix.
FlatTension tensionOf(const FluidPair& fluids);

/// The kinematic viscosity of the thinner fluid, to some tens of per cent.
double roughViscosityOf(const FluidPair& fluids);

/// A periodic state, with oil at the sites for which `isOil(site)` holds.
template <typename IsOil>
State stateWithOil(const FluidPair& fluids, Size size, std::int32_t seed, Vector velocity,
                   const IsOil& isOil) {
  State state({{Lattice::Fchc, Fluids::Two}, size, seed});
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (Site site{0, row, slice}; site.column < size.columns; ++site.column) {
        state.oil[size.indexOf(site)] = isOil(site) ? 1 : 0;
      }
    }
  }
  fillMarked(state.info, {Pattern::Mixed, fluids.density, 0, velocity}, state.buffers());
  return state;
}

/// Advances in short pieces, between which an `EngineTurn` can interrupt the run.
void advanceInPieces(Simulation& run, const FluidPair& fluids, std::int64_t steps);

/// The number of steps that a lattice of this size takes in a small fraction of a second.
std::int64_t stepsPerPiece(const FluidPair& fluids, Size size);

/// Returns the cached result for this key, or calls `measure()` and caches its result.
template <typename Key, typename Measure>
auto memoized(const Key& key, const Measure& measure) {
  thread_local std::vector<std::pair<Key, decltype(measure())>> known;
  for (const auto& [itsKey, result] : known) {
    if (itsKey == key) {
      return result;
    }
  }
  return known.emplace_back(key, measure()).second;
}

}  // namespace latticegas
