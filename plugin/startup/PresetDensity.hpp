#pragma once

namespace latticegas {

/// Warns when a filter runs a preset's rule on a gas of quite another density. That is another
/// fluid: in a dilute gas, even the sign of the tension differs.
void checkDensityOfPresets();

}  // namespace latticegas
