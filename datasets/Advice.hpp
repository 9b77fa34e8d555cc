#pragma once

#include <latticegas/Rule.hpp>
#include <string>

// What to tell someone who is trying rules out. Each text is empty if there is nothing to say.

namespace latticegas {

/// Temperature defaults to 0 for Rothman-Keller, and stays there when another rule is chosen.
std::string adviceOnTemperature(Gas gas, const Rule& rule);

/// Names the settings of a much faster rule that still separates, or mixes, the same fluids.
std::string fasterRuleThan(Gas gas, const Rule& rule);

/// A wait as a person would say it, such as "about 35 s" or "about 12 min".
std::string spelledWait(double seconds);

}  // namespace latticegas
