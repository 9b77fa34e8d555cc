#pragma once

#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {

struct SymmetricTensor {
  double xx = 0;
  double yy = 0;
  double xy = 0;
  double zz = 0;
  double yz = 0;
  double xz = 0;
};

/// What the particles in a set of sites amount to, on any lattice. It follows from exact counts.
/// A ratio with nothing to divide by is 0.
struct LATTICEGAS_EXPORT Moments {
  std::int64_t waterMass = 0;
  std::int64_t oilMass = 0;
  std::int64_t fluidSites = 0;
  std::int64_t solidSites = 0;
  Vector momentum;
  SymmetricTensor momentumFlux;  ///< Per fluid site.
  double pressure = 0;           ///< The mean of its diagonal.
  std::int64_t surfactantMass = 0;
  Vector dipole{};  ///< The sum of all.

  [[nodiscard]] std::int64_t mass() const { return waterMass + oilMass + surfactantMass; }

  // Per fluid site.
  [[nodiscard]] double density() const;
  [[nodiscard]] double waterDensity() const;
  [[nodiscard]] double oilDensity() const;
  [[nodiscard]] double surfactantDensity() const;
  [[nodiscard]] Vector momentumDensity() const;
  [[nodiscard]] Vector polarization() const;

  // Per particle.
  [[nodiscard]] Vector meanVelocity() const;
  /// 1 in water and -1 in oil.
  [[nodiscard]] double orderParameter() const;

  [[nodiscard]] double solidFraction() const;
};

/// Sums over squares or cubes of sites, and over one state or more. Sites are summed too, so a
/// block's fields are its means.
struct BlockMoments {
  std::vector<Moments> blocks;  ///< Those that the rank owns, in the order of sites.
  Moments whole;                ///< Of all ranks.
  std::int64_t samples = 1;
};

/// The number of blocks along each side. Blocks cut by the edge count.
LATTICEGAS_EXPORT Size blockGrid(Size size, int blockSize);

/// A rank owns the blocks whose first layer is in its slab. There may be none.
LATTICEGAS_EXPORT Rows blockRowsOf(Rows slab, int blockSize);

LATTICEGAS_EXPORT BlockMoments sumBlocks(const StateView& state, int blockSize);

/// Of the whole lattice.
LATTICEGAS_EXPORT Moments sumSites(const StateView& state);

/// Writes water less oil, and the number of all particles, for each own site.
LATTICEGAS_EXPORT void countParticles(const StateView& state, std::int8_t* color,
                                      std::uint8_t* mass);

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(SymmetricTensor, &latticegas::SymmetricTensor::xx,
                      &latticegas::SymmetricTensor::yy, &latticegas::SymmetricTensor::xy);
