#pragma once

#include <latticegas/PoreMask.hpp>
#include <string>
#include <vector>

namespace latticegas {

/// Estimates of the flow through a periodic pore space, from a pore-network model and before any
/// gas runs. They are good to some tens of per cent. Lengths are in voxels, and means are weighted
/// by the local dissipation.
struct PoreSurvey {
  double permeability = 0;  ///< Exactly 0 if no pores conduct. The other numbers are then 0 too.
  double width = 0;         ///< The mean width of the throats, capped at about 128.
  double speed = 0;         ///< The speed in the throats, under a unit force at unit viscosity.
  /// Divided by the viscosity, this is the time that the flow takes to start.
  double mobility = 0;
  double pressure = 0;  ///< The spread of the pressure under a unit force, per unit density.
  /// Warnings about mismatched ends and narrow throats, as `PermeabilityRun` gives them.
  std::vector<std::string> notes;
};

/// Surveys the flow along an axis, for a gas with this mean free path. Throws if there is no solid.
LATTICEGAS_EXPORT PoreSurvey surveyPores(const PoreMask& pores, int axis, double freePath);

}  // namespace latticegas
