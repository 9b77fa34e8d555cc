// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_COLLIDE_FHP_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_COLLIDE_FHP_INL_HPP
#undef LATTICEGAS_COLLIDE_FHP_INL_HPP
#else
#define LATTICEGAS_COLLIDE_FHP_INL_HPP
#endif

#include <hwy/highway.h>

#include "collisions/CollisionTable.hpp"
#include "random/Random.hpp"
#include "step/simd/Bytes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// Collides a row of one fluid.
inline void collideFhp(const CollisionTable& table, RandomStream random, int row, int columns,
                       const Channels* incoming, Channels* outgoing) {
  constexpr std::size_t patterns = 1 << maxChannelCount;
  RandomStream::Block coins{};
  for (int column = 0; column < columns; column += sitesPerVector) {
    const int slot = column % RandomStream::coinsPerBlock;
    if (slot == 0) {
      coins = random.block(Purpose::Coin, column / RandomStream::coinsPerBlock, row);
    }
    const auto heads = hn::LoadMaskBits(u8, reinterpret_cast<std::uint8_t*>(coins.v) + slot / 8);
    const Bytes state = hn::Load(u8, incoming + column);
    hn::Store(hn::IfThenElse(heads, lookUp<patterns>(table.fhpOutcome[1], state),
                             lookUp<patterns>(table.fhpOutcome[0], state)),
              u8, outgoing + column);
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
