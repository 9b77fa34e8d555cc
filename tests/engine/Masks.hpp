#pragma once

#include <latticegas/Permeability.hpp>
#include <random>

#include "Properties.hpp"

namespace latticegas {

template <typename Visitor>
void forEachVoxel(Size size, const Visitor& visit) {
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (int column = 0; column < size.columns; ++column) {
        visit(column, row, slice);
      }
    }
  }
}

/// The pores are where `isPore(x, y, z)`.
template <typename Predicate>
PoreMask maskOf(Size size, const Predicate& isPore) {
  PoreMask mask(size);
  forEachVoxel(size, [&](int x, int y, int z) {
    if (isPore(x, y, z)) {
      mask.makePore({x, y, z});
    }
  });
  return mask;
}

/// A random mask that is the same with every standard library.
inline PoreMask speckled(Size size, double porosity, int seed) {
  std::mt19937 random(seed);
  return maskOf(size, [&](int, int, int) { return std::ldexp(random(), -32) < porosity; });
}

inline PermeabilitySettings flowAlong(int axis, bool isPeriodic, double tolerance = 0.01) {
  return {axis, isPeriodic, tolerance};
}

inline PermeabilityReading runToEnd(PermeabilityRun& run) {
  while (!run.isDone()) {
    run.advance();
  }
  return run.readings().back();
}

inline PermeabilityReading permeabilityOf(const PoreMask& mask,
                                          const PermeabilitySettings& settings) {
  PermeabilityRun run(mask, settings);
  return runToEnd(run);
}

}  // namespace latticegas
