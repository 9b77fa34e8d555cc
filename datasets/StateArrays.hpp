#pragma once

#include <latticegas/State.hpp>

#include "datasets/Arrays.hpp"

namespace latticegas {

/// The state in the point arrays of the own layers. Arrays of the lattice's own types are used in
/// place. Those of other types, as NumPy leaves them, are copied into `converted`. Throws unless
/// they make a valid state.
StateView viewOfState(const StateInfo& info, const Arrays& points, Arrays& converted);

}  // namespace latticegas
