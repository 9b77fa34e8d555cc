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
#include "hexagonal/classes/LookupTables.hpp"
#include "hexagonal/kernels/vector/CollidePure-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// Writes the occupied channels of a row after an FHP collision. `coins` is scratch space of two
/// bytes per site.
inline void collideFhp(const CollisionTable& table, RandomStream random, int row, int columns,
                       ChannelBuffers incoming, std::uint8_t* coins, Channels* outgoing) {
  for (int block = 0; block * RandomStream::coinsPerBlock < columns; ++block) {
    const RandomStream::Block bits = random.block(Purpose::Coin, block, row);
    std::memcpy(coins + block * sizeof(bits), bits.v, sizeof(bits));
  }
  // Local copies cannot alias the byte stores, so the compiler keeps them in registers.
  Channels outcomes[2][1 << maxChannelCount];
  std::memcpy(outcomes, table.fhpOutcome, sizeof(outcomes));
  for (int column = 0; column < columns; column += sitesPerVector) {
    const auto heads = hn::LoadMaskBits(u8, coins + column / 8);
    const Bytes water = hn::Load(u8, incoming.water + column);
    const Bytes state =
        incoming.oil != nullptr ? hn::Or(water, hn::Load(u8, incoming.oil + column)) : water;
    hn::Store(hn::IfThenElse(heads, lookUp(outcomes[1], state), lookUp(outcomes[0], state)), u8,
              outgoing + column);
  }
}

HWY_NOINLINE inline std::uint32_t wholeDraw(const RandomStream& random, Site site) {
  return random.collisionDraw(site);
}

/// Assigns the oil at random among the occupied channels, which `outgoing.water` holds on entry.
inline void assignColors(const ColoringTables& colorings, RandomStream random, int row, int columns,
                         const Channels* incomingOil, const std::uint16_t* draws,
                         ChannelBuffers outgoing) {
  for (int first = 0; first < columns; first += sitesPerVector) {
    const Bytes occupied = hn::Load(u8, outgoing.water + first);
    HWY_ALIGN std::uint16_t keys[sitesPerVector];
    storeKeys(occupied, keysPerPureClass, hn::PopulationCount(hn::Load(u8, incomingOil + first)),
              keys);
#pragma GCC unroll 8
    for (int lane = 0; lane < sitesPerVector; ++lane) {
      const CollisionTable::Span ways = colorings.ways[keys[lane]];
      const std::uint32_t product = draws[first + lane] * ways.count;
      const bool undecided = (product & 0xffff) + ways.count > 0xffff;
      outgoing.oil[first + lane] =
          colorings.oil[ways.first +
                        (HWY_UNLIKELY(undecided)
                             ? uniformIndex(wholeDraw(random, {first + lane, row}), ways.count)
                             : product >> 16)];
    }
  }
  // This has its own loop, since a vector load stalls on bytes that were just stored one by one.
  for (int first = 0; first < columns; first += sitesPerVector) {
    hn::Store(hn::Xor(hn::Load(u8, outgoing.water + first), hn::Load(u8, outgoing.oil + first)), u8,
              outgoing.water + first);
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
