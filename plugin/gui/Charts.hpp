#pragma once

class QObject;

namespace latticegas {

/// Opens a chart for a flux-field series or for curves, once a filter from the menu has its first
/// result. The render view stays the active one, so that the next filter shows there.
void openCharts(QObject* owner);

}  // namespace latticegas
