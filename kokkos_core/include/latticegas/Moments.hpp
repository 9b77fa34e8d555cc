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

/// The masses, momentum and momentum flux of a set of sites on any lattice, derived from exact
/// counts. A ratio whose denominator is 0 is given as 0.
struct LATTICEGAS_EXPORT Moments {
  std::int64_t waterMass = 0;
  std::int64_t oilMass = 0;
  std::int64_t fluidSites = 0;
  std::int64_t solidSites = 0;
  Vector momentum;
  SymmetricTensor momentumFlux;  ///< Per fluid site.
  double pressure = 0;           ///< The mean of the diagonal of the momentum flux.
  std::int64_t surfactantMass = 0;
  Vector dipole{};  ///< The sum of all dipoles.

  [[nodiscard]] std::int64_t mass() const { return waterMass + oilMass + surfactantMass; }

  // These densities are per fluid site.
  [[nodiscard]] double density() const;
  [[nodiscard]] double waterDensity() const;
  [[nodiscard]] double oilDensity() const;
  [[nodiscard]] double surfactantDensity() const;
  [[nodiscard]] Vector momentumDensity() const;
  [[nodiscard]] Vector polarization() const;

  // The momentum per particle.
  [[nodiscard]] Vector meanVelocity() const;
  /// Water minus oil, over the mass: 1 in water and -1 in oil.
  [[nodiscard]] double orderParameter() const;

  [[nodiscard]] double solidFraction() const;
};

/// Sums over squares or cubes of sites, and over one state or more. The numbers of sites are summed
/// too, so a block's densities are means over space and time.
struct BlockMoments {
  std::vector<Moments> blocks;  ///< The blocks that this rank owns, in the order of sites.
  Moments whole;                ///< The sum over the blocks of all ranks.
  std::int64_t samples = 1;
};

/// The number of blocks along each axis, including blocks that the edge of the lattice cuts.
LATTICEGAS_EXPORT Size blockGrid(Size size, int blockSize);

/// The layers of blocks that a rank owns: those whose first layer of sites is in its slab. There
/// may be none.
LATTICEGAS_EXPORT Rows blockRowsOf(Rows slab, int blockSize);

LATTICEGAS_EXPORT BlockMoments sumBlocks(const StateView& state, int blockSize);

/// The moments of the whole lattice.
LATTICEGAS_EXPORT Moments sumSites(const StateView& state);

/// Writes the colour (water minus oil) and the number of particles of each site that this rank
/// owns.
LATTICEGAS_EXPORT void countParticles(const StateView& state, std::int8_t* color,
                                      std::uint8_t* mass);

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(SymmetricTensor, &latticegas::SymmetricTensor::xx,
                      &latticegas::SymmetricTensor::yy, &latticegas::SymmetricTensor::xy);
