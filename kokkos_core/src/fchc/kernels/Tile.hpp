#pragma once

#include "core/random/Random.hpp"
#include "fchc/rules/Tables.hpp"

namespace latticegas::fchc {

/// A tile in one step, with the one block of random numbers that it always needs.
struct Tile {
  Site first;
  std::uint32_t index;  ///< Within the tile's slice.
  /// Word 0 picks the isometry, and the others round the number of kicks along each axis.
  RandomStream::Block draws;

  LATTICEGAS_KERNEL Tile(const Planes& planes, const RandomStream& random, int slice, int word,
                         int row)
      : first{word * sitesPerWord, row, slice},
        index(indexOf(planes, word, row)),
        draws(random.block(Purpose::Tile, index, slice)) {}

  LATTICEGAS_KERNEL static std::uint32_t indexOf(const Planes& planes, int word, int row) {
    return static_cast<std::uint32_t>(row) / rowsPerTile * planes.words + word;
  }

  [[nodiscard]] LATTICEGAS_KERNEL const std::uint8_t* isometry(const Tables& tables) const {
    return tables.isometries[std::uint64_t{draws.v[0]} * isometryCount >> 32];
  }
};

}  // namespace latticegas::fchc
