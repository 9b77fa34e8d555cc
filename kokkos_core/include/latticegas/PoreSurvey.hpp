#pragma once

#include <latticegas/PoreMask.hpp>
#include <string>
#include <vector>

namespace latticegas {

/// What can be told of the flow through periodic pores before a gas runs in them, to some tens of
/// per cent. Lengths are in voxels, and means are over the places that take the power.
struct PoreSurvey {
  double permeability = 0;         ///< Exactly 0 if no pores conduct, and so are the others then.
  double width = 0;                ///< Of the throats. It is capped at about 128.
  double speed = 0;                ///< In the throats, under a unit force at unit viscosity.
  double mobility = 0;             ///< Over the viscosity, the time that the flow takes to start.
  double pressure = 0;             ///< Its spread under a unit force, per unit density.
  std::vector<std::string> notes;  ///< The doubts of PermeabilityRun about ends and widths.
};

/// For a flow along an axis, of a gas with this free path. Throws if there is no solid.
LATTICEGAS_EXPORT PoreSurvey surveyPores(const PoreMask& pores, int axis, double freePath);

}  // namespace latticegas
