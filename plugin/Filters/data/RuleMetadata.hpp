#pragma once

#include <latticegas/Rule.hpp>

class vtkFieldData;

namespace latticegas {

/// Notes the kind of rule that made a state, and the acceleration of each fluid.
void writeRule(const Rule& rule, vtkFieldData* data);

/// Those parts of the rule, and defaults for what is not there.
Rule readRule(vtkFieldData* data);

}  // namespace latticegas
