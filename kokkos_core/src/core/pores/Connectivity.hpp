#pragma once

#include <latticegas/PoreMask.hpp>

namespace latticegas {

/// The pores that can carry a flow along z: those joined through faces to both ends or, in a
/// periodic sample, to their own copy in another period along z.
PoreMask conductingPores(const PoreMask& sample, bool isPeriodic);

}  // namespace latticegas
