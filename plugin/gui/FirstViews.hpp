#pragma once

class QObject;

namespace latticegas {

/// Chooses the representation, the colours and the camera when a user first shows one of our
/// outputs, and again when it changes from empty to full or from flat to a volume. What a script
/// or a state file has set up stays as it is.
void presentOutputs(QObject* owner);

}  // namespace latticegas
