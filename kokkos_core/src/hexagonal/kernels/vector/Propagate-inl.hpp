// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_PROPAGATE_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_PROPAGATE_INL_HPP
#undef LATTICEGAS_PROPAGATE_INL_HPP
#else
#define LATTICEGAS_PROPAGATE_INL_HPP
#endif

#include <hwy/highway.h>

#include "hexagonal/kernels/vector/Band.hpp"
#include "hexagonal/kernels/vector/Bytes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// Copies the first and last column past the opposite ends, so that no loop has to wrap.
template <typename Value>
void wrapRow(Value* row, int columns) {
  row[-1] = row[columns - 1];
  row[columns] = row[0];
}

/// Reverses each moving particle. The bits above the six moving channels are garbage.
HWY_INLINE Bytes reversed(Bytes channels) {
  return hn::Or(hn::ShiftLeft<3>(channels), hn::And(hn::ShiftRight<3>(channels), splat(7)));
}

/// Gathers the particles of one colour that arrive in a row. `walls` may be null.
inline void propagateRow(const RowBuffer<Channels>& outgoing, int row, int columns,
                         const std::uint8_t* walls, Channels* arrived) {
  const Channels* const own = outgoing[row];
  // These two start at the right-hand neighbour of column 0.
  const Channels* const above = outgoing[row + 1] + (row & 1);
  const Channels* const below = outgoing[row - 1] + (row & 1);
  const Channels* const feeders[movingChannelCount] = {own - 1, below - 1, below,
                                                       own + 1, above,     above - 1};
  for (int column = 0; column < columns; column += sitesPerVector) {
    const Bytes here = hn::Load(u8, own + column);
    Bytes state = hn::And(here, splat(1 << restChannel));
#pragma GCC unroll 6
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      state = hn::OrAnd(state, hn::LoadU(u8, feeders[channel] + column), splat(1 << channel));
    }
    if (walls != nullptr) {
      // A solid feeder is empty, so its channel is still free for the particle that bounces.
      const Bytes wall = hn::Load(u8, walls + column);
      state =
          hn::IfThenZeroElse(hn::Eq(wall, splat(solidBit)), hn::OrAnd(state, reversed(here), wall));
    }
    hn::Store(state, u8, arrived + column);
  }
  // Particles that left the last column have also reached the padding, which must stay empty.
  if (columns % sitesPerVector != 0) {
    std::fill(arrived + columns, arrived + paddedWidth(columns), Channels{0});
  }
}

/// Adds the momentum of the particles that have just bounced back. `oil` may be null.
inline void countBounced(const Channels* water, const Channels* oil, const std::uint8_t* walls,
                         int columns, Budget::Impulse& sum) {
  // The momentum of channels 0 to 2, with a bias that keeps it from being negative. Channels 3 to 5
  // have the opposite momentum.
  static constexpr std::uint8_t tables[2][16] = {{1, 3, 2, 4, 0, 2, 1, 3},
                                                 {0, 0, 1, 1, 1, 1, 2, 2}};
  auto x = hn::Zero(u64);
  auto y = hn::Zero(u64);
  for (int column = 0; column < columns; column += sitesPerVector) {
    const Bytes own = hn::Load(u8, water + column);
    const Bytes bounced = hn::And(oil != nullptr ? hn::Or(own, hn::Load(u8, oil + column)) : own,
                                  hn::Load(u8, walls + column));
    const Bytes up = hn::And(bounced, splat(7));
    const Bytes down = hn::ShiftRight<3>(bounced);
    x = hn::Add(x,
                hn::Sub(hn::SumsOf8(lookUp(tables[0], up)), hn::SumsOf8(lookUp(tables[0], down))));
    y = hn::Add(y,
                hn::Sub(hn::SumsOf8(lookUp(tables[1], up)), hn::SumsOf8(lookUp(tables[1], down))));
  }
  sum[0] += static_cast<std::int64_t>(hn::GetLane(hn::SumOfLanes(u64, x)));
  sum[1] += static_cast<std::int64_t>(hn::GetLane(hn::SumOfLanes(u64, y)));
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
