#pragma once

#include <latticegas/Rule.hpp>

#include "core/random/Random.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// Accelerates the gas by rare kicks of unit momentum, so that the cost is proportional to the
/// force.
///
/// Channels are picked at random, and each that holds a particle causes a kick. The nearest site of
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
    /// The probabilities that a picked particle is kicked in the first direction, and in either.
    double ofFirst = 0;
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
  std::uint64_t picksPerSite_ = 0;  // The mean number, times 2^40.
};

}  // namespace latticegas
