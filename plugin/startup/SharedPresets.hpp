#pragma once

namespace latticegas {

/// A preset is a gas, which the source makes, and a rule, which another filter runs. In the GUI,
/// choosing it on one of the two sets it on the other, unless the user has edited that one.
void sharePresetsAlongPipelines();

}  // namespace latticegas
