// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_GATHER_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_GATHER_INL_HPP
#undef LATTICEGAS_GATHER_INL_HPP
#else
#define LATTICEGAS_GATHER_INL_HPP
#endif

#include <hwy/highway.h>

#include "core/potentials/Window.hpp"
#include "core/runtime/Tags-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

using Sums = hn::Vec<decltype(i32)>;

/// Lane i is a[2 i] b[2 i] + a[2 i + 1] b[2 i + 1].
HWY_INLINE Sums pairProducts(hn::Vec<decltype(i16)> a, hn::Vec<decltype(i16)> b) {
  Sums rest = hn::Zero(i32);
  const Sums first = hn::ReorderWidenMulAccumulate(i32, a, b, hn::Zero(i32), rest);
  return hn::RearrangeToOddPlusEven(first, rest);
}

/// As `Window::gather`, for the sums from `First` on. A chunk fills 256 bits: a narrower vector
/// takes it in halves, and a wider one works on two sums at once.
template <int SumCount, int First = 0>
HWY_INLINE void gather(const Window& window, Site site, std::int32_t* sums) {
  constexpr int lanes = static_cast<int>(hn::MaxLanes(i16));
  constexpr int halves = lanes < Window::chunkLength ? 2 : 1;
  constexpr int sumsPerVector = lanes * halves / Window::chunkLength;
  // More than six at a time would not stay in the registers.
  constexpr int left = (SumCount - First) / sumsPerVector;
  constexpr int vectors = left <= 6 ? left : 4;
  constexpr hn::Rebind<std::int8_t, decltype(i16)> narrow;
  Sums totals[(vectors + 3) / 4 * 4];
  for (Sums& total : totals) {
    total = hn::Zero(i32);
  }
  const std::int16_t* coupling = window.couplings + std::ptrdiff_t{First} * Window::chunkLength;
  const std::int8_t* const own = window.slotsOf(site);
  const std::ptrdiff_t* const chunks = window.chunksOf(site);
  for (int index = 0; index < window.chunkCount; ++index) {
#pragma GCC unroll 2
    for (int half = 0; half < halves; ++half) {
      const auto charges =
          hn::PromoteTo(i16, hn::LoadDup128(narrow, own + chunks[index] + half * lanes));
#pragma GCC unroll 6
      for (int vector = 0; vector < vectors; ++vector) {
        totals[vector] = hn::Add(
            totals[vector],
            pairProducts(charges, hn::LoadU(i16, coupling + (vector * halves + half) * lanes)));
      }
    }
    coupling += SumCount * Window::chunkLength;
  }
  // Four vectors at a time: each block of four lanes ends up with their sums within that block.
  const auto fold = [](auto tag, Sums a, Sums b) HWY_ATTR {
    const auto one = hn::BitCast(tag, a);
    const auto other = hn::BitCast(tag, b);
    return hn::Add(hn::BitCast(i32, hn::InterleaveLower(tag, one, other)),
                   hn::BitCast(i32, hn::InterleaveUpper(tag, one, other)));
  };
  HWY_ALIGN std::int32_t parts[(vectors + 3) / 4][hn::MaxLanes(i32)];
#pragma GCC unroll 2
  for (int first = 0; first < vectors; first += 4) {
    hn::Store(fold(u64, fold(i32, totals[first], totals[first + 1]),
                   fold(i32, totals[first + 2], totals[first + 3])),
              i32, parts[first / 4]);
  }
  constexpr int count = vectors * sumsPerVector;
  if constexpr (lanes == Window::chunkLength && count == 4) {
    constexpr hn::CappedTag<std::int32_t, 4> block;
    hn::StoreU(hn::Add(hn::Load(block, parts[0]), hn::Load(block, parts[0] + 4)), block,
               sums + First);
  } else {
#pragma GCC unroll 12
    for (int sum = 0; sum < count; ++sum) {
      const int vector = sum / sumsPerVector;
      const std::int32_t* blocks = parts[vector / 4] + 8 * (sum % sumsPerVector) + vector % 4;
      sums[First + sum] = blocks[0];
      if constexpr (halves == 1) {
        sums[First + sum] += blocks[4];
      }
    }
  }
  if constexpr (First + count < SumCount) {
    gather<SumCount, First + count>(window, site, sums);
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
