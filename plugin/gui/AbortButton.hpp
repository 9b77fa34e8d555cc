#pragma once

class QObject;

namespace latticegas {

/// Lets Abort in the status bar, or the Escape key, stop a filter of ours. ParaView 5 handles no
/// events while a filter runs, and never enables that button. A filter on a remote server is out
/// of reach, since the server reads no request until it has finished the last.
void enableAbortButton(QObject* owner);

}  // namespace latticegas
