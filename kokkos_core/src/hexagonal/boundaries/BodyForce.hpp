#pragma once

#include <latticegas/Rule.hpp>

#include "core/random/Random.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// Accelerates the gas by rare kicks of unit momentum, so that it costs only as much as it does.
///
/// Channels are picked at random, and one that holds a particle earns a kick. The nearest site of
/// the row with room to move a particle takes it. So the mean gain of each particle is the
/// acceleration, whatever the density.
class BodyForce {
 public:
  BodyForce(const StateInfo& info, const Rule& rule);

  void apply(const Device& space, const DeviceLattice& lattice, RandomStream random) const;

  /// The work on one piece of a row.
  KOKKOS_FUNCTION void kickSegment(const BytePlanes& planes, const Ledger& ledger,
                                   RandomStream random, int row, int segment) const;

 private:
  static constexpr int segmentLength = 256;

  /// An acceleration, split between two neighbouring directions of the lattice.
  struct Kicks {
    int direction = 0;
    double ofFirst = 0;  ///< Chances for a particle that was picked.
    double ofEither = 0;
  };

  static Kicks split(Vector acceleration);
  [[nodiscard]] KOKKOS_FUNCTION bool kickSite(const BytePlanes& planes, Site site, int direction,
                                              std::uint32_t draw) const;
  [[nodiscard]] KOKKOS_FUNCTION bool kickNear(const BytePlanes& planes, Site site, int first,
                                              int end, int direction, std::uint32_t draw) const;

  Size size_;
  int channels_;
  Kicks water_;
  Kicks oil_;
  std::uint64_t picksPerSite_ = 0;  // Times 2^40.
};

}  // namespace latticegas
