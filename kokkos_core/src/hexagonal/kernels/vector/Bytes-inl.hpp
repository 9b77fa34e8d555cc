// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_BYTES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_BYTES_INL_HPP
#undef LATTICEGAS_BYTES_INL_HPP
#else
#define LATTICEGAS_BYTES_INL_HPP
#endif

#include <hwy/highway.h>

#include <cstdint>

#include "core/runtime/Tags-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

constexpr hn::Half<decltype(u8)> halfU8;

using Bytes = hn::Vec<decltype(u8)>;
using Words = hn::Vec<decltype(u16)>;

/// A byte lane holds a site.
constexpr int sitesPerVector = static_cast<int>(hn::MaxLanes(u8));

HWY_INLINE Bytes splat(int value) { return hn::Set(u8, static_cast<std::uint8_t>(value)); }

HWY_INLINE Words lowerWords(Bytes v) { return hn::PromoteTo(u16, hn::LowerHalf(halfU8, v)); }

HWY_INLINE Words upperWords(Bytes v) { return hn::PromoteTo(u16, hn::UpperHalf(halfU8, v)); }

HWY_INLINE Bytes packWords(Words lower, Words upper) {
  return hn::Combine(u8, hn::DemoteTo(halfU8, hn::BitCast(i16, upper)),
                     hn::DemoteTo(halfU8, hn::BitCast(i16, lower)));
}

HWY_INLINE Bytes incrementedWhere(hn::Mask<decltype(u8)> mask, Bytes counts) {
#if HWY_TARGET != HWY_AVX3
  return hn::Sub(counts, hn::VecFromMask(u8, mask));
#else
  return hn::IfThenElse(mask, hn::Add(counts, splat(1)), counts);
#endif
}

/// Bit i of the result is lane i of the mask.
template <typename Tag>
HWY_INLINE std::uint64_t bitsOf(Tag tag, hn::Mask<Tag> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// `table[index]` in each lane, for indices below `Length`. A shuffle reaches 16 entries, so the
/// higher bits of the index choose between halves of the table.
template <std::size_t Length, std::size_t Half = 64>
HWY_INLINE Bytes lookUpIn(const std::uint8_t* table, Bytes index) {
  if constexpr (Length <= 16) {
    return hn::TableLookupBytes(hn::LoadDup128(u8, table), hn::And(index, splat(15)));
  } else if constexpr (Length <= Half) {
    return lookUpIn<Length, Half / 2>(table, index);
  } else {
    return hn::IfThenElse(hn::TestBit(index, splat(Half)),
                          lookUpIn<Length - Half, Half / 2>(table + Half, index),
                          lookUpIn<Half, Half / 2>(table, index));
  }
}

template <std::size_t Length>
HWY_INLINE Bytes lookUp(const std::uint8_t (&table)[Length], Bytes index) {
  static_assert(Length % 16 == 0 && Length <= 128);
  return lookUpIn<Length>(table, index);
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
