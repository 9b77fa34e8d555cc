#pragma once

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// The spheres that fit into the pores of a sample, or in a flat one the discs, from the Euclidean
/// distance transform. A sphere fits if no solid site is nearer to its centre than its radius.
///
/// Each rank keeps only the distances of its own slab. All ranks get the same results.
class Spheres {
 public:
  Spheres(PoreSpace pores, Ranks ranks);

  [[nodiscard]] const PoreMask& pores() const { return pores_.mask(); }
  [[nodiscard]] std::size_t poreCount() const { return pores_.poreCount(); }
  [[nodiscard]] const SampleBoundaries& surroundings() const { return pores_.surroundings(); }

  /// The radius of the largest sphere, capped at `maxDistance`.
  [[nodiscard]] double greatestRadius() const { return greatestRadius_; }
  /// The centres at which a sphere of this radius fits.
  [[nodiscard]] PoreMask centresFor(double radius) const;
  /// The radius of the largest sphere that can roll from the inlet to this slice. Some pores must
  /// connect the two.
  [[nodiscard]] double radiusThatReaches(int slice) const;
  /// The union of the largest spheres of whole radius that fit at these centres.
  [[nodiscard]] PoreMask coveredFrom(const PoreMask& centres) const;

 private:
  struct Sphere {
    Site centre;
    int radius;
  };

  [[nodiscard]] int wholeRadiusAt(Site ownPore) const;
  [[nodiscard]] std::vector<Sphere> ownSpheresAt(const PoreMask& centres) const;
  void coverSlice(const Sphere& sphere, int slice, PoreMask& covered) const;

  PoreSpace pores_;
  Ranks ranks_;
  Rows slab_;
  std::vector<std::uint16_t> squaredDistances_;
  double greatestRadius_ = 0;
};

}  // namespace latticegas
