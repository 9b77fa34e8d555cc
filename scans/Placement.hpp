#pragma once

#include <array>
#include <latticegas/Moments.hpp>

namespace latticegas {

/// Where the points of an image lie in space.
struct Placement {
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{1, 1, 1};
  std::array<double, 9> direction{1, 0, 0, 0, 1, 0, 0, 0, 1};

  /// The placement of a lattice's sites, in lattice units.
  static Placement of(Lattice lattice) { return {{}, {1, traitsOf(lattice).rowSpacing, 1}}; }

  /// Moves the origin by a distance along the lattice's axes.
  void moveOrigin(Vector distance);
  /// The placement of the centres of cells that tile the same box. `edges` is the size of a cell,
  /// in units of the present spacing.
  [[nodiscard]] Placement ofCells(Vector edges) const;

  /// Rotates from the lattice's axes to the world's, in which ParaView expects vectors and tensors.
  [[nodiscard]] Vector turned(Vector v) const;
  [[nodiscard]] SymmetricTensor turned(const SymmetricTensor& t) const;
};

}  // namespace latticegas
