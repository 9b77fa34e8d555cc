#pragma once

#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {

/// The words of neighbouring rows, with the operators of one.
///
/// These are the compiler's own vectors. Highway's can be used only from code that is compiled
/// once for each instruction set, which the kernels that a GPU shares are not. The struct round
/// them keeps calls the same on all sets.
template <int Count>
struct Lanes {
  // NOLINTNEXTLINE(modernize-use-using): an alias drops the attributes in a template.
  typedef Bits Native
      __attribute__((vector_size(Count * sizeof(Bits)), aligned(sizeof(Bits)), may_alias));
  using Narrower = Lanes<Count / 2>;

  Native bits;

  LATTICEGAS_KERNEL static Lanes load(const Bits* first) {
    return {*reinterpret_cast<const Native*>(first)};
  }
  LATTICEGAS_KERNEL static Lanes staggered(Bits value) {
    static constexpr Bits shifts[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return {(Native{} + value) >> load(shifts).bits};
  }
  LATTICEGAS_KERNEL void store(Bits* first) const { *reinterpret_cast<Native*>(first) = bits; }

  LATTICEGAS_KERNEL Lanes operator~() const { return {~bits}; }
  LATTICEGAS_KERNEL Lanes operator&(const Lanes& other) const { return {bits & other.bits}; }
  LATTICEGAS_KERNEL Lanes operator|(const Lanes& other) const { return {bits | other.bits}; }
  LATTICEGAS_KERNEL Lanes operator^(const Lanes& other) const { return {bits ^ other.bits}; }
  LATTICEGAS_KERNEL Lanes operator+(const Lanes& other) const { return {bits + other.bits}; }
  LATTICEGAS_KERNEL Lanes operator-(const Lanes& other) const { return {bits - other.bits}; }
  LATTICEGAS_KERNEL Lanes operator&(Bits mask) const { return {bits & mask}; }
  LATTICEGAS_KERNEL Lanes operator<<(int count) const { return {bits << count}; }
  LATTICEGAS_KERNEL Lanes operator>>(int count) const { return {bits >> count}; }
};

}  // namespace latticegas::fchc
