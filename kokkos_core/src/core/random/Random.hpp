#pragma once

#include <cstdint>
#include <latticegas/Lattice.hpp>

#include "core/ranks/RowMap.hpp"

#define R123_CUDA_DEVICE LATTICEGAS_HOST_DEVICE
#define R123_USE_SSE 0  // Its SSE types, which we do not use, do not compile with hipcc.
#include <Random123/philox.h>

namespace latticegas {

/// The fewest rounds with which Philox passes BigCrush on related counters and keys.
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
};

/// The random numbers of one step: a pure function of seed, step, site and purpose, so that no
/// result depends on who computes a site or when.
struct RandomStream {
  using Block = philox4x32_ctr_t;

  /// A block gives 16 bits to each of this many neighbouring sites in a row.
  static constexpr int sitesPerBlock = 8;

  std::int32_t seed = 0;
  std::int64_t step = 0;
  RowMap rows{};

  [[nodiscard]] LATTICEGAS_HOST_DEVICE Block counter(std::uint32_t index, int row) const {
    return {{index, static_cast<std::uint32_t>(rows.inWhole(row)), static_cast<std::uint32_t>(step),
             static_cast<std::uint32_t>(step >> 32)}};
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
    return bits.v[slot / 2] >> 16 * (slot % 2) & 0xffff;
  }

  /// The fraction, in units of 2^-32, that decides a collision. Its halves come from two streams
  /// because the leading half nearly always decides alone, and the vector path then skips the
  /// other.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::uint32_t collisionDraw(Site site) const {
    return sixteenBits(Purpose::CollisionLeading, site) << 16 |
           sixteenBits(Purpose::CollisionTrailing, site);
  }

  /// A block gives a bit to each of this many neighbouring sites in a row.
  static constexpr int coinsPerBlock = 128;

  /// 0 or 1, for rules that need no more.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int coin(Site site) const {
    const int slot = site.column % coinsPerBlock;
    const Block bits = block(Purpose::Coin, site.column / coinsPerBlock, site.row);
    return static_cast<int>(bits.v[slot / 32] >> slot % 32 & 1);
  }
};

}  // namespace latticegas
