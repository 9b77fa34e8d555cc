#pragma once

#include <latticegas/Ranks.hpp>

namespace latticegas {

/// The processes of ParaView's global controller.
Ranks ranksOfController();

}  // namespace latticegas
