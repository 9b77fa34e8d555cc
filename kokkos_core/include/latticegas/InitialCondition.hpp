#pragma once

#include <array>
#include <latticegas/Export.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {

enum class Pattern {
  Mixed,      ///< Each particle is oil with probability `oilFraction`.
  Layers,     ///< A layer of water, then one of oil that takes `oilFraction` of the lattice.
  Droplet,    ///< One oil droplet.
  Droplets,   ///< `dropletCount` oil droplets at random places, apart from each other.
  ShearFlow,  ///< Layers along x: the oil slides at +`shearSpeed`, the water at -`shearSpeed`.
  ShearWave,  ///< Mixed, with an x velocity of `shearSpeed` sin(2 pi y / height).
};

enum class Axis { X, Y };

/// With one fluid, the regions that a pattern gives to oil hold water.
struct InitialCondition {
  Pattern pattern = Pattern::Mixed;
  double density = 0.7;  ///< The mean occupation of a channel.
  double oilFraction = 0.5;
  Vector velocity;  ///< Added to the velocity of the pattern.
  Axis layersAlong = Axis::X;
  double dropletRadius = 0;        ///< 0 picks a radius that suits the lattice.
  Vector dropletCenter{0.5, 0.5};  ///< As fractions of the sides.
  int dropletCount = 12;
  double shearSpeed = 0.1;
  /// For three fluids, the fraction of all particles that are then turned into surfactant. It coats
  /// droplets, and is spread evenly in the other patterns.
  double surfactantFraction = 0.1;
};

/// The probability that each channel is occupied in the Fermi-Dirac equilibrium that has exactly
/// this density and mean velocity. Throws if no occupations reach that velocity at that density.
LATTICEGAS_EXPORT std::vector<double> equilibriumOf(Lattice lattice, double density,
                                                    Vector meanVelocity);
/// The same for a hexagonal lattice.
LATTICEGAS_EXPORT std::array<double, maxChannelCount> equilibrium(Lattice lattice, double density,
                                                                  Vector meanVelocity);

/// Draws every channel independently from its local equilibrium.
LATTICEGAS_EXPORT void fill(const StateInfo& info, const InitialCondition& condition,
                            ChannelBuffers target);

/// As `fill`, with marks in place of a pattern. On entry `target.oil` holds a byte for each site:
/// sites marked 1 get oil, and sites marked 0 get a mixture with `oilFraction`.
LATTICEGAS_EXPORT void fillMarked(const StateInfo& info, const InitialCondition& condition,
                                  ChannelBuffers target);

/// As `fill`, or with `isMarked` as `fillMarked`, but solid sites stay empty. `solid` may be null.
LATTICEGAS_EXPORT void fillPores(const StateInfo& info, const InitialCondition& condition,
                                 bool isMarked, const std::uint8_t* solid, ChannelBuffers target);

LATTICEGAS_EXPORT State makeState(const StateInfo& info, const InitialCondition& condition = {});

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(
    InitialCondition, &latticegas::InitialCondition::pattern,
    &latticegas::InitialCondition::density, &latticegas::InitialCondition::oilFraction,
    &latticegas::InitialCondition::velocity, &latticegas::InitialCondition::layersAlong,
    &latticegas::InitialCondition::dropletRadius, &latticegas::InitialCondition::dropletCenter,
    &latticegas::InitialCondition::dropletCount, &latticegas::InitialCondition::shearSpeed);
