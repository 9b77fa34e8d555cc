#pragma once

#include <array>
#include <latticegas/Moments.hpp>

namespace latticegas {

/// Where the points of an image lie in space.
struct Placement {
  std::array<double, 3> origin{};
  std::array<double, 3> spacing{1, 1, 1};
  std::array<double, 9> direction{1, 0, 0, 0, 1, 0, 0, 0, 1};

  /// In lattice units.
  static Placement of(Lattice lattice) { return {{}, {1, traitsOf(lattice).rowSpacing, 1}}; }

  /// By a distance along the lattice's axes.
  void moveOrigin(Vector distance);
  /// That of the centres of cells which tile the same box, and have these edges in its points.
  [[nodiscard]] Placement ofCells(Vector edges) const;

  /// From the lattice's axes to those of space, in which ParaView takes vectors and tensors.
  [[nodiscard]] Vector turned(Vector v) const;
  [[nodiscard]] SymmetricTensor turned(const SymmetricTensor& t) const;
};

}  // namespace latticegas
