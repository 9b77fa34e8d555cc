#pragma once

#include <latticegas/Rule.hpp>
#include <map>
#include <string>

class vtkFieldData;

namespace latticegas {

/// Notes the kind of rule that made a state, and the acceleration of each fluid.
void writeRule(const Rule& rule, vtkFieldData* data);

/// Those parts of the rule, and defaults for what is not there.
Rule readRule(vtkFieldData* data);

/// The other properties that have an effect on the rule, by name.
using RuleSettings = std::map<std::string, std::string>;

/// With as few digits as read back the same.
std::string spelledExactly(double number);

void writeSettings(const RuleSettings& settings, vtkFieldData* data);

/// As states of release 1.0.0 do.
bool recordsRuleInPart(vtkFieldData* data);

/// Names what differs from the rule that made a state, as far as the state records that. Empty if
/// nothing does.
std::string changesOfRule(vtkFieldData* before, vtkFieldData* now);

}  // namespace latticegas
