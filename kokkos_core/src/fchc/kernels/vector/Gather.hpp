#pragma once

#include <latticegas/Simulation.hpp>

#include "core/potentials/Window.hpp"

namespace latticegas::fchc {

/// One sum for each axis, and a spare one, since the widest vectors take two at a time.
constexpr int firstOrderSumCount = 4;

/// SIMD versions of `Window::gather`.
struct Gathers {
  using Gather = void (*)(const Window&, Site, std::int32_t* sums);

  Gather ofFirstOrder = nullptr;
  Gather ofPairs = nullptr;  ///< For the 18 displacements.
};

/// The kernel must run on this machine. For the portable kernel, both functions are null.
Gathers gathersFor(Kernel kernel);

}  // namespace latticegas::fchc
