#pragma once

#include "core/LatticeModel.hpp"

namespace latticegas {

const LatticeModel& modelOf(Lattice lattice);

}  // namespace latticegas
