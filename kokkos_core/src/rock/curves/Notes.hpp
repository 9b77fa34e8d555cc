#pragma once

#include "rock/curves/Points.hpp"

namespace latticegas {

/// Those that a permeability would get, and what else makes the curves of this sample doubtful.
std::vector<std::string> notesOnSample(const Setup& setup);

/// What the finished points show to be doubtful.
std::vector<std::string> notesOnPoints(const Points& points, bool isDone);

}  // namespace latticegas
