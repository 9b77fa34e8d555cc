#pragma once

#include "core/pores/PoreSpace.hpp"

// Set operations and morphology on masks of equal size.

namespace latticegas {

PoreMask operator&(PoreMask one, const PoreMask& other);
PoreMask operator|(PoreMask one, const PoreMask& other);
PoreMask operator-(PoreMask one, const PoreMask& other);

/// The sites whose neighbour along an axis, on the side `sign`, is in the mask. There is no
/// neighbour beyond a sealed side or an end.
PoreMask shiftedMask(const PoreMask& mask, int axis, int sign,
                     const SampleBoundaries& surroundings);
/// The sites of a mask, and all that share a face with one of them.
PoreMask dilated(const PoreMask& mask, const SampleBoundaries& surroundings);

/// The complement of a mask.
PoreMask operator~(const PoreMask& mask);

/// The sites of a mask that lie in these slices.
PoreMask onlyIn(Rows slices, const PoreMask& mask);
std::int64_t countIn(Rows slices, const PoreMask& mask);

/// One bit for each site of `whole`, which says whether it is in `part`. In a rock, this takes
/// about a fifth of the memory of a mask.
std::vector<PoreMask::Word> packed(const PoreMask& part, const PoreMask& whole);
PoreMask unpacked(const std::vector<PoreMask::Word>& bits, const PoreMask& whole);

}  // namespace latticegas
