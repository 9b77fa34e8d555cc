#pragma once

#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/State.hpp>

namespace latticegas {

enum class Obstacles {
  None,
  Cylinder,  ///< In a volume, a sphere at half the depth.
  /// Equal discs at random places, with room to flow between any two. In a volume they are spheres,
  /// which may overlap.
  DiscPack,
};

/// Solid sites that are described by a few numbers, and need no image.
struct Geometry {
  static constexpr std::uint8_t wallLabel = 1;
  static constexpr std::uint8_t obstacleLabel = 2;

  bool channelWalls = false;  ///< The first and the last row are solid.
  Obstacles obstacles = Obstacles::None;
  double radius = 0;                 ///< 0 picks a radius that suits the lattice.
  Vector cylinderCenter{0.25, 0.5};  ///< As fractions of the sides.
  double porosity = 0.7;             ///< Discs are added until the porosity is at most this.
};

/// Writes the label of each solid site into an array of zeros.
LATTICEGAS_EXPORT void placeSolids(const StateInfo& info, const Geometry& geometry,
                                   std::uint8_t* solid);

/// Removes the particles of the solid sites.
LATTICEGAS_EXPORT void emptySolidsOf(const StateInfo& info, const std::uint8_t* solid,
                                     ChannelBuffers particles);
/// The same for the rows of a hexagonal lattice that this rank owns.
LATTICEGAS_EXPORT void emptySolids(Size size, const std::uint8_t* solid, ChannelBuffers particles);

}  // namespace latticegas
