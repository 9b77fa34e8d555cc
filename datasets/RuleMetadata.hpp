#pragma once

#include <latticegas/Moments.hpp>
#include <latticegas/Rule.hpp>
#include <map>
#include <string>

#include "datasets/Arrays.hpp"

namespace latticegas {

/// Notes the kind of rule that made a state, and the acceleration of each fluid.
void writeRule(const Rule& rule, Arrays& data);

/// Those parts of the rule and its ratio of viscosities, and defaults for what is not there.
Rule readRule(const Arrays& data);

/// Of the particles of some sites, under a rule that was read.
inline Vector meanAcceleration(const Rule& rule, const Moments& sites) {
  const double water = (1 + sites.orderParameter()) / 2;
  return rule.waterAcceleration.times(water) + rule.oilAcceleration.times(1 - water);
}

/// The other properties that have an effect on the rule, by name.
using RuleSettings = std::map<std::string, std::string>;

/// The entry that holds a potential's table. That named Table has a checksum, for messages.
constexpr const char* rowsOfTable = "TableRows";

/// With as few digits as read back the same.
std::string spelledExactly(double number);
std::string spelledExactly(Vector numbers);

void writeSettings(const RuleSettings& settings, Arrays& data);
RuleSettings readSettings(const Arrays& data);

/// As states of release 1.0.0 do.
bool recordsRuleInPart(const Arrays& data);

/// Names what differs from the rule that made a state, as far as the state records that. Empty if
/// nothing does.
std::string changesOfRule(const Arrays& before, const Arrays& now);

}  // namespace latticegas
