#pragma once

#include <latticegas/Simulation.hpp>

#include "core/potentials/Window.hpp"

namespace latticegas::fchc {

/// One for each axis, and a spare one, since the widest vectors take two at a time.
constexpr int firstOrderSumCount = 4;

/// `Window::gather` in vectors.
struct Gathers {
  using Gather = void (*)(const Window&, Site, std::int32_t* sums);

  Gather ofFirstOrder = nullptr;
  Gather ofPairs = nullptr;  ///< For the 18 displacements.
};

/// Takes a kernel that runs here. They are null for the portable one.
Gathers gathersFor(Kernel kernel);

}  // namespace latticegas::fchc
