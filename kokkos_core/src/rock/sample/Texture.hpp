#pragma once

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// How finely the pores and the solid of a mask are mixed.
struct Texture {
  explicit Texture(const PoreMask& mask);

  Size size;
  double porosity;
  /// The mean number of walls that a line through the whole mask meets, along each axis.
  std::array<double, 3> wallsOnLine{};

  /// The axes along which the mask is more than one voxel long.
  [[nodiscard]] std::vector<int> axes() const;
  /// The mean chord length of the pores or of the grains. It is infinite if there is no wall.
  [[nodiscard]] double meanChord(bool ofPores) const;
  /// Porod's correlation length: about the size of a pore or a grain, whichever is smaller.
  [[nodiscard]] double correlationLength() const;
  /// Whether the mask has pores and grains along every axis, as a rock has and a drawn shape has
  /// not.
  [[nodiscard]] bool isGranular() const;
};

/// The share of the walls that belong to fibres or grains only one or two sites thick.
double shareOfThinSolids(const PoreMask& mask, const SampleBoundaries& surroundings);

/// Whether the solid is convex and equally curved all over, as fibres and loose particles are. The
/// pores of a rock are not.
bool hasEvenSolids(const PoreMask& mask, const Texture& texture);

}  // namespace latticegas
