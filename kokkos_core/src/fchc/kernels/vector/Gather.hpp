#pragma once

#include <latticegas/Simulation.hpp>

#include "core/potentials/Window.hpp"

namespace latticegas::fchc {

/// `Window::gather` for the 18 moves.
using GatherMoves = void (*)(const Window&, Site, std::int32_t* sums);

/// Takes a kernel that runs here. Null for the portable one.
GatherMoves gatherFor(Kernel kernel);

}  // namespace latticegas::fchc
