#pragma once

class pqPropertyWidget;

namespace latticegas {

/// Hides the widget of a property while the rule, the potential or the input's gas leaves it
/// without effect. The decorators of ParaView's XML cannot ask about the gas.
void hideWhileUnused(pqPropertyWidget* widget);

}  // namespace latticegas
