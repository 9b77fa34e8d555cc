#pragma once

#include <latticegas/Moments.hpp>
#include <latticegas/Rule.hpp>
#include <map>
#include <string>

#include "datasets/Arrays.hpp"

namespace latticegas {

/// Records the kind of rule that made a state, and the acceleration of each fluid.
void writeRule(const Rule& rule, Arrays& data);

/// Reads what `writeRule` records, and the viscosity ratio. What is missing keeps its default.
Rule readRule(const Arrays& data);

/// The mean acceleration of the particles of some sites, under a rule from `readRule`.
inline Vector meanAcceleration(const Rule& rule, const Moments& sites) {
  const double water = (1 + sites.orderParameter()) / 2;
  return rule.waterAcceleration.times(water) + rule.oilAcceleration.times(1 - water);
}

/// The other properties that have an effect on the rule, by name.
using RuleSettings = std::map<std::string, std::string>;

/// The key of the rows of a potential's table. The key Table has only a checksum, for messages.
constexpr const char* rowsOfTable = "TableRows";

/// The shortest text that reads back as the same number.
std::string spelledExactly(double number);
std::string spelledExactly(Vector numbers);

void writeSettings(const RuleSettings& settings, Arrays& data);
RuleSettings readSettings(const Arrays& data);

/// Whether a state records its rule but not the rule's settings, as those of release 1.0.0 do.
bool recordsRuleInPart(const Arrays& data);

/// Names what differs from the rule that made a state, as far as the state records that. Empty if
/// nothing does.
std::string changesOfRule(const Arrays& before, const Arrays& now);

}  // namespace latticegas
