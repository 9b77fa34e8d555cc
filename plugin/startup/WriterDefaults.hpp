#pragma once

namespace latticegas {

/// Where ParaView cannot read its usual files back, has it write images and particles in a form
/// that it can, unless the user's own settings say otherwise.
void preferReadableFiles();

}  // namespace latticegas
