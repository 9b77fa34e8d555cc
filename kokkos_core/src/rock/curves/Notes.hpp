#pragma once

#include "rock/curves/Points.hpp"

namespace latticegas {

/// The warnings that a permeability measurement would give about this sample, and those that apply
/// only to the curves.
std::vector<std::string> notesOnSample(const Setup& setup);

/// The warnings about the finished points.
std::vector<std::string> notesOnPoints(const Points& points, bool isDone);

}  // namespace latticegas
