#pragma once

#include <latticegas/Gas.hpp>

#include "datasets/Properties.hpp"

// Warnings of properties that are not at their defaults, and yet have no effect.

namespace latticegas {

struct GivenSettings {
  const Properties& properties;
  bool hasTable = false;
  /// They were set in ParaView's panel. What that hides is left over from another choice, and
  /// misleads nobody.
  bool areFromPanel = false;
};

/// Of a run. What the rule takes must be valid.
std::vector<std::string> warningsAboutIgnored(const GivenSettings& given, Gas gas);

/// Which potential a filter uses to examine a state.
enum class PotentialInUse { None, Own, OfRun };

std::vector<std::string> warningsAboutIgnored(const GivenSettings& given, Gas gas,
                                              PotentialInUse inUse);

}  // namespace latticegas
