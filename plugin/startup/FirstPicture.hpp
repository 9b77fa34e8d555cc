#pragma once

namespace latticegas {

/// Makes ParaView show the middle slice of a volume's state or fields, where it would show only the
/// outline. A hint in the XML could not tell them from a flat lattice that is too large to draw,
/// would miss checkpoints, and would colour them by the first array in the alphabet.
void showVolumesAsSlices();

}  // namespace latticegas
