#pragma once

#include <latticegas/Simulation.hpp>

#include "core/random/Random.hpp"
#include "hexagonal/kernels/vector/SiteKernels.hpp"

namespace latticegas {

struct AmphiphilicRule;
struct Band;
struct BytePlanes;
struct LookupTables;

struct BandRule {
  const LookupTables* tables;
  const FirstOrderRule* firstOrder;  ///< If set, this rule decides the outcomes of mixed sites.
};

/// The part of a padded plane that lies in one row of blocks, and the counters of those blocks.
struct BlockRow {
  static constexpr int countersPerBlock = 16;

  const std::uint8_t* first;
  std::size_t pitch;
  int columns;
  int rows;
  int blockSize;
  std::int64_t* counters;
};

/// All that is compiled once for each instruction set.
struct VectorKernels {
  /// Takes one step on a band whose halo has been copied. Returns the momentum of the particles
  /// that bounced.
  Budget::Impulse (*sweepBand)(const BytePlanes&, const BandRule&, RandomStream, const Band&);
  /// Adds to a counter for each channel.
  void (*countChannels)(const BlockRow&);
  /// Adds to one counter, from the plane of walls.
  void (*countSolids)(const BlockRow&);
  SiteKernels ofSites;
  /// Runs `AmphiphilicRule::collide` for all sites of a row to which it applies.
  void (*collideDipoles)(const AmphiphilicRule&, const BytePlanes&, RandomStream, int row);
  /// Writes the colours of a row, with the charges of its walls, into a buffer of a `Band`.
  void (*readCharges)(const BytePlanes&, int row, std::int8_t* charges);
};

/// The kernel must run on this machine. The result is null for the portable kernel.
const VectorKernels* vectorKernelsFor(Kernel kernel);

}  // namespace latticegas
