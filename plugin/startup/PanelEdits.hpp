#pragma once

namespace latticegas {

/// Tells each filter whether its panel or a script has last changed it. A filter does not warn of
/// an ignored property that its panel hides.
void tellPanelFromScripts();

}  // namespace latticegas
