#pragma once

class QObject;

namespace latticegas {

/// Says why a filter that needs a lattice state is greyed out, in a tooltip and in the status bar.
/// ParaView would say only "Requirements not met".
void explainDisabledFilters(QObject* owner);

}  // namespace latticegas
