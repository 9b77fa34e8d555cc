#pragma once

#include <array>
#include <cstdint>
#include <functional>

namespace latticegas {

/// The split collision at one site of both colours, after its pair exchange, with no tables.
struct SplitReference {
  std::uint32_t particles;
  int oilMass;
  std::array<int, 3> field;  ///< In quarters of a particle's charge.
  double tensionFactor;
  std::function<std::uint32_t(int)> randomWord;  ///< The site's random words, by their number.

  /// All the particles afterwards, and those of them that are oil.
  [[nodiscard]] std::array<std::uint32_t, 2> outcome() const;
};

}  // namespace latticegas
