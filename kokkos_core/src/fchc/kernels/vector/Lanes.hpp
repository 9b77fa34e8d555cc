#pragma once

#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {

/// A SIMD vector of the words of neighbouring rows, with the operators of a single word.
///
/// It uses the compiler's vector extension. Highway's vectors can be used only in code that is
/// compiled once for each instruction set, and the kernels that are shared with GPUs are not.
/// Wrapping the vector in a struct keeps the calling convention the same for all instruction sets.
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
  LATTICEGAS_KERNEL static Lanes shiftedByRow(Bits value) {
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
