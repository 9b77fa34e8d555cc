// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_COLLIDE_FHP_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_COLLIDE_FHP_INL_HPP
#undef LATTICEGAS_COLLIDE_FHP_INL_HPP
#else
#define LATTICEGAS_COLLIDE_FHP_INL_HPP
#endif

#include <hwy/highway.h>

#include <cstring>

#include "core/random/Random.hpp"
#include "hexagonal/classes/CollisionTable.hpp"
#include "hexagonal/kernels/vector/Bytes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// Collides a row of one fluid. `coins` is scratch space of two bytes a site.
inline void collideFhp(const CollisionTable& table, RandomStream random, int row, int columns,
                       const Channels* incoming, std::uint8_t* coins, Channels* outgoing) {
  for (int block = 0; block * RandomStream::coinsPerBlock < columns; ++block) {
    const RandomStream::Block bits = random.block(Purpose::Coin, block, row);
    std::memcpy(coins + block * sizeof(bits), bits.v, sizeof(bits));
  }
  // Local copies cannot alias the byte stores, so the compiler keeps them in registers.
  std::array<Channels, 1 << maxChannelCount> outcomes[2];
  std::memcpy(outcomes, table.fhpOutcome, sizeof(outcomes));
  for (int column = 0; column < columns; column += sitesPerVector) {
    const auto heads = hn::LoadMaskBits(u8, coins + column / 8);
    const Bytes state = hn::Load(u8, incoming + column);
    hn::Store(hn::IfThenElse(heads, lookUp(outcomes[1], state), lookUp(outcomes[0], state)), u8,
              outgoing + column);
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
