#pragma once

#include <cstdint>
#include <latticegas/Lattice.hpp>

#include "core/ranks/RowMap.hpp"

#define R123_CUDA_DEVICE LATTICEGAS_HOST_DEVICE
#define R123_USE_SSE 0  // Its SSE types, which we do not use, do not compile with hipcc.
#include <Random123/philox.h>

namespace latticegas {

/// The generator is Philox4x32: Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as
/// 1, 2, 3" (2011). This is the fewest rounds with which it passes BigCrush on related counters and
/// keys.
constexpr int philoxRounds = 7;

/// Each purpose has a stream of its own.
enum class Purpose : std::uint32_t {
  CollisionLeading,
  CollisionTrailing,
  Fill,
  Placement,
  Coin,
  Tiling,
  Sweep,
  Obstacles,
  Wall,
  OpenSide,
  Force,
  Tile,
  FillColor,
  SideColor,
  OilForce,
  MixedSite,
  Surfactant,
  Dipoles,
  Reservoir,
  ChainMoves,
};

/// Maps a uniform 32-bit draw to a uniform integer below `count`.
LATTICEGAS_HOST_DEVICE constexpr std::uint32_t uniformIndex(std::uint32_t draw,
                                                            std::uint32_t count) {
  return static_cast<std::uint32_t>(std::uint64_t{draw} * count >> 32);
}

/// The random numbers of one step: a pure function of seed, step, site and purpose, so that no
/// result depends on who computes a site or when.
struct RandomStream {
  using Block = philox4x32_ctr_t;

  /// A block gives 16 bits to each of this many neighbouring sites in a row.
  static constexpr int sitesPerBlock = 8;

  std::int32_t seed = 0;
  std::int64_t step = 0;
  RowMap rows{};

  /// Selects by branches, since indexing the block would move it to a GPU's stack.
  LATTICEGAS_HOST_DEVICE static std::uint32_t wordOf(const Block& bits, int word) {
    if (word < 2) {
      return word == 0 ? bits.v[0] : bits.v[1];
    }
    return word == 2 ? bits.v[2] : bits.v[3];
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE Block counter(std::uint32_t index, int row) const {
    return {{index, static_cast<std::uint32_t>(rows.toGlobal(row)),
             static_cast<std::uint32_t>(step), static_cast<std::uint32_t>(step >> 32)}};
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE philox4x32_key_t key(Purpose purpose) const {
    return {{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(purpose)}};
  }

  /// Four words of 32 bits.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Block block(Purpose purpose, std::uint32_t index,
                                                   int row) const {
    return philox4x32_R(philoxRounds, counter(index, row), key(purpose));
  }

  /// For a purpose that recurs within a step: each round has a stream of its own too.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Block block(Purpose purpose, int round, std::uint32_t index,
                                                   int row) const {
    return block(static_cast<Purpose>(static_cast<int>(purpose) + (round << 8)), index, row);
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::uint32_t sixteenBits(Purpose purpose, Site site) const {
    const int slot = site.column % sitesPerBlock;
    const Block bits = block(purpose, site.column / sitesPerBlock, site.row);
    return wordOf(bits, slot / 2) >> 16 * (slot % 2) & 0xffff;
  }

  /// The uniform random fraction, in units of 2^-32, that decides a collision. Its halves come from
  /// two streams because the leading half nearly always decides alone, and the vector path then
  /// skips the other.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::uint32_t collisionDraw(Site site) const {
    return sixteenBits(Purpose::CollisionLeading, site) << 16 |
           sixteenBits(Purpose::CollisionTrailing, site);
  }

  /// For rules that need only one random bit per site, a block serves this many sites in a row.
  static constexpr int coinsPerBlock = 128;
};

}  // namespace latticegas
