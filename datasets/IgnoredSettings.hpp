#pragma once

#include <latticegas/Gas.hpp>
#include <set>

#include "datasets/Properties.hpp"

// Which properties have no effect, given the gas and the other properties. ParaView's panel hides
// them, and a script that sets one gets a warning.

namespace latticegas {

struct GivenSettings {
  const Properties& properties;
  bool hasTable = false;
  /// They were set in ParaView's panel. A value that the panel hides is left over from another
  /// choice and misleads nobody, so it gets no warning.
  bool areFromPanel = false;
};

struct IgnoredSettings {
  std::set<std::string> names;
  std::vector<std::string> warnings;  ///< About those that are not at their defaults.
};

/// The properties that the rule does use must be valid.
IgnoredSettings ignoredByRun(const GivenSettings& given, Gas gas);

/// Which potential a filter uses to examine a state.
enum class PotentialInUse { None, Own, OfRun };

IgnoredSettings ignoredByDiagnostic(const GivenSettings& given, Gas gas, PotentialInUse inUse);

/// The properties of the boundary conditions that this gas has no use for.
std::set<std::string> unusedByBoundaries(Gas gas);

}  // namespace latticegas
