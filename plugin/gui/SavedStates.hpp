#pragma once

class QObject;

namespace latticegas {

/// Works round two faults that ParaView shows with any source when it loads a state file: a blank
/// tab, and an error from the first render of a large image.
void openStatesOnTheirPictures(QObject* owner);

}  // namespace latticegas
