#pragma once

namespace latticegas {

/// Treats what a user does by hand apart from what a script does, also in the GUI's shell. A filter
/// from the menu takes the potential of its run, and none warns of a property that its panel hides.
void tellPanelFromScripts();

}  // namespace latticegas
