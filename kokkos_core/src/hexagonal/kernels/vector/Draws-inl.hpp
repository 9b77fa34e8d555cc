// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_DRAWS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_DRAWS_INL_HPP
#undef LATTICEGAS_DRAWS_INL_HPP
#else
#define LATTICEGAS_DRAWS_INL_HPP
#endif

#include <hwy/highway.h>

#include "core/random/Random.hpp"
#include "hexagonal/kernels/vector/Bytes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// Writes the leading 16 bits of `RandomStream::collisionDraw` for each site of a row.
/// Random123 has no vector Philox, and its scalar one would take longer than the rest of the step.
inline void drawRow(RandomStream random, int row, int columns, std::uint16_t* draws) {
  using Lanes = hn::Vec<decltype(u32)>;
  // Each 64-bit lane runs one generator, in its low half, so that products need no shuffling.
  constexpr int generators = sitesPerVector / RandomStream::sitesPerBlock;
  // Interleaving works within 128-bit blocks; this order makes it come out sorted.
  HWY_ALIGN std::uint64_t order[generators];
  for (int lane = 0; lane < generators; ++lane) {
    order[lane] = lane / 2 + lane % 2 * (generators / 2);
  }
  const auto highHalf = [](auto product)
                            HWY_ATTR { return hn::BitCast(u32, hn::ShiftRight<32>(product)); };
  const auto join = [](Lanes low, Lanes high) HWY_ATTR {
    const Lanes raised = hn::BitCast(u32, hn::ShiftLeft<32>(hn::BitCast(u64, high)));
    return hn::BitCast(u64, hn::OddEven(raised, low));
  };

  const RandomStream::Block counter = random.counter(0, row);
  const philox4x32_key_t key = random.key(Purpose::CollisionLeading);
  Lanes index = hn::BitCast(u32, hn::Load(u64, order));
  for (int column = 0; column < columns; column += sitesPerVector) {
    Lanes c0 = index;
    Lanes c1 = hn::Set(u32, counter.v[1]);
    Lanes c2 = hn::Set(u32, counter.v[2]);
    Lanes c3 = hn::Set(u32, counter.v[3]);
#pragma GCC unroll 16
    for (std::uint32_t round = 0; round < philoxRounds; ++round) {
      const auto first = hn::MulEven(c0, hn::Set(u32, PHILOX_M4x32_0));
      const auto second = hn::MulEven(c2, hn::Set(u32, PHILOX_M4x32_1));
      c0 = hn::Xor3(highHalf(second), c1, hn::Set(u32, key.v[0] + round * PHILOX_W32_0));
      c2 = hn::Xor3(highHalf(first), c3, hn::Set(u32, key.v[1] + round * PHILOX_W32_1));
      c1 = hn::BitCast(u32, second);
      c3 = hn::BitCast(u32, first);
    }
    const auto front = join(c0, c1);
    const auto back = join(c2, c3);
    hn::Store(hn::BitCast(u16, hn::InterleaveLower(u64, front, back)), u16, draws + column);
    hn::Store(hn::BitCast(u16, hn::InterleaveUpper(u64, front, back)), u16,
              draws + column + sitesPerVector / 2);
    index = hn::Add(index, hn::Set(u32, generators));
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
