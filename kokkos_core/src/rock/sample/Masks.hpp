#pragma once

#include "core/pores/PoreSpace.hpp"

// Masks of one size, as sets of sites.

namespace latticegas {

PoreMask operator&(PoreMask one, const PoreMask& other);
PoreMask operator|(PoreMask one, const PoreMask& other);
PoreMask operator-(PoreMask one, const PoreMask& other);

/// The sites that have one of `mask` as their neighbour along an axis, on the side `sign`. Beyond a
/// seal or an end there is none.
PoreMask besideOf(const PoreMask& mask, int axis, int sign, const Surroundings& surroundings);
/// The sites of a mask, and all that share a face with one of them.
PoreMask dilated(const PoreMask& mask, const Surroundings& surroundings);

/// All other sites.
PoreMask operator~(const PoreMask& mask);

/// The sites of a mask that lie in these slices.
PoreMask onlyIn(Rows slices, const PoreMask& mask);
std::int64_t countIn(Rows slices, const PoreMask& mask);

/// A bit for each site of `whole`, which says whether `part` has it. In a rock that takes a fifth
/// of the room of a mask.
std::vector<PoreMask::Word> packed(const PoreMask& part, const PoreMask& whole);
PoreMask unpacked(const std::vector<PoreMask::Word>& bits, const PoreMask& whole);

}  // namespace latticegas
