// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_TAGS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_TAGS_INL_HPP
#undef LATTICEGAS_TAGS_INL_HPP
#else
#define LATTICEGAS_TAGS_INL_HPP
#endif

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Highway's tags for a full vector of each lane type.
constexpr hn::ScalableTag<std::uint8_t> u8;
constexpr hn::ScalableTag<std::int8_t> i8;
constexpr hn::ScalableTag<std::uint16_t> u16;
constexpr hn::ScalableTag<std::int16_t> i16;
constexpr hn::ScalableTag<std::uint32_t> u32;
constexpr hn::ScalableTag<std::int32_t> i32;
constexpr hn::ScalableTag<std::uint64_t> u64;

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
