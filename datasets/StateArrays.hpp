#pragma once

#include <latticegas/State.hpp>

#include "datasets/Arrays.hpp"

namespace latticegas {

/// A view of the state in the point arrays of this rank's layers. Arrays of the lattice's own types
/// are used in place. Arrays of other types, as NumPy often leaves them, are copied into
/// `converted`. Throws unless they make a valid state.
StateView viewOfState(const StateInfo& info, const Arrays& points, Arrays& converted);

}  // namespace latticegas
