#pragma once

#include <latticegas/State.hpp>

#include "datasets/Arrays.hpp"

namespace latticegas {

/// Raise this when older releases would misread a state, and keep reading the older versions. A
/// state is written in the oldest version that holds it: 1 for a flat one, 2 for a volume, 3 with
/// surfactant.
constexpr int newestFormatVersion = 3;

/// The names of a state's point arrays.
namespace arrays {
constexpr const char* water = "WaterChannels";
constexpr const char* oil = "OilChannels";
constexpr const char* surfactant = "SurfactantChannels";
constexpr const char* dipoles = "Dipoles";
constexpr const char* solid = "Solid";
constexpr const char* wallCharge = "WallCharge";
constexpr const char* color = "Color";
constexpr const char* mass = "Mass";
constexpr const char* surfactantMass = "Surfactant";
/// An array of particles, not of sites.
constexpr const char* species = "Species";
}  // namespace arrays

/// Reads the description of a state from an image's shape, the names of its point arrays and its
/// field data. Throws if they describe no state.
StateInfo readMetadata(const Box& box, const Arrays& points, const Arrays& fields);

void writeMetadata(const StateInfo& info, Arrays& fields);
void writeBoundaries(const Boundaries& boundaries, Gas gas, Arrays& fields);

}  // namespace latticegas
