// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_POTENTIALS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_POTENTIALS_INL_HPP
#undef LATTICEGAS_POTENTIALS_INL_HPP
#else
#define LATTICEGAS_POTENTIALS_INL_HPP
#endif

#include <hwy/highway.h>

#include "core/potentials/Gather-inl.hpp"
#include "hexagonal/kernels/FirstOrderRule.hpp"
#include "hexagonal/kernels/vector/Bytes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

using Energies = hn::Vec<decltype(i32)>;
using Weights = hn::Vec<decltype(u32)>;
constexpr int membersPerVector = static_cast<int>(hn::MaxLanes(i32));
constexpr int maxVectorsPerClass = (CollisionTable::maxClassSize - 1) / membersPerVector + 1;

/// As `Boltzmann::weight`, shifted right by `Shift`.
template <int Shift = 0>
HWY_INLINE Weights weightsOf(Boltzmann boltzmann, Energies gaps) {
  constexpr hn::ScalableTag<float> f32;
  const auto product = hn::Mul(hn::ConvertTo(f32, gaps), hn::Set(f32, boltzmann.halvingsPerGap));
  // Adding 2^23 leaves the nearest whole number in the low bits, more cheaply than a conversion.
  const auto offset = hn::Set(f32, 0x1p23F);
  const Weights halvings = hn::BitCast(
      u32,
      hn::Xor(hn::Add(hn::Min(product, hn::Set(f32, Boltzmann::maxHalvings)), offset), offset));
  // The upper half of each lane multiplies 0, and so needs no mask.
  const auto timesFraction = [&](Weights power) HWY_ATTR {
    return hn::BitCast(u32, hn::MulHigh(hn::BitCast(u16, halvings), hn::BitCast(u16, power)));
  };
  Weights power = hn::Set(u32, Boltzmann::d);
  power = hn::Sub(hn::Set(u32, Boltzmann::c), timesFraction(power));
  power = hn::Sub(hn::Set(u32, Boltzmann::b), timesFraction(power));
  power = hn::Sub(hn::Set(u32, Boltzmann::a), timesFraction(power));
  power = hn::Sub(hn::Set(u32, 1 << 16), timesFraction(power));
  static_assert(CollisionTable::fullWeight == 1 << (16 + 10));
  return hn::Shr(hn::ShiftLeft<10 - Shift>(power), hn::ShiftRight<16>(halvings));
}

HWY_INLINE Weights runningSums(Weights values) {
  values = hn::Add(values, hn::ShiftLeftLanes<1>(u32, values));
  values = hn::Add(values, hn::ShiftLeftLanes<2>(u32, values));
  // Those shifts stay within blocks of four lanes. Each block now adds the totals of the blocks
  // before it.
  HWY_ALIGN static constexpr std::int32_t ends[] = {0, 0, 0, 0, 0,  0,  0,  0,  3,  3,  3,  3,
                                                    7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15};
#pragma GCC unroll 2
  for (int shift = 4; shift < membersPerVector; shift *= 2) {
    const auto from = hn::IndicesFromVec(u32, hn::LoadU(i32, ends + 8 - shift));
    values = hn::Add(
        values, hn::IfThenZeroElse(hn::FirstN(u32, shift), hn::TableLookupLanes(values, from)));
  }
  return values;
}

/// The cumulative Boltzmann weights of the outcomes of one class, as in `Boltzmann::draw`.
template <int VectorCount>
class CumulativeWeights {
 public:
  template <typename EnergiesFrom>
  HWY_INLINE CumulativeWeights(Boltzmann boltzmann, int count, const EnergiesFrom& energiesFrom) {
    const auto isMember = [count](int vector) HWY_ATTR {
      return hn::Lt(hn::Iota(i32, vector * membersPerVector), hn::Set(i32, count));
    };
    Energies energies[VectorCount];
    Energies lowest = hn::Set(i32, INT32_MAX);
#pragma GCC unroll 9
    for (int vector = 0; vector < VectorCount; ++vector) {
      energies[vector] = energiesFrom(vector * membersPerVector);
      lowest = hn::IfThenElse(isMember(vector), hn::Min(lowest, energies[vector]), lowest);
    }
    lowest = hn::MinOfLanes(i32, lowest);
    const auto lastLane = hn::IndicesFromVec(u32, hn::Set(i32, membersPerVector - 1));
    Weights before = hn::Zero(u32);
#pragma GCC unroll 9
    for (int vector = 0; vector < VectorCount; ++vector) {
      const Weights weights = weightsOf(boltzmann, hn::Sub(energies[vector], lowest));
      ends_[vector] = hn::Add(
          before, runningSums(hn::IfThenElseZero(hn::RebindMask(u32, isMember(vector)), weights)));
      before = hn::TableLookupLanes(ends_[vector], lastLane);
    }
    total_ = hn::GetLane(before);
  }

  [[nodiscard]] HWY_INLINE int pick(std::uint32_t fraction) const {
    const Weights target = hn::Set(u32, static_cast<std::uint32_t>(fraction * total_ >> 32));
    std::size_t beyond = 0;
#pragma GCC unroll 9
    for (const Weights& ends : ends_) {
      beyond += hn::CountTrue(u32, hn::Gt(ends, target));
    }
    return VectorCount * membersPerVector - static_cast<int>(beyond);
  }

  /// Whether a larger fraction still picks the same member.
  [[nodiscard]] HWY_INLINE bool reaches(int member, std::uint32_t fraction) const {
    HWY_ALIGN std::uint32_t ends[VectorCount * membersPerVector];
#pragma GCC unroll 9
    for (int vector = 0; vector < VectorCount; ++vector) {
      hn::Store(ends_[vector], u32, ends + vector * membersPerVector);
    }
    return ends[member] > (fraction * total_ >> 32);
  }

 private:
  Weights ends_[VectorCount];
  std::uint64_t total_;
};

HWY_INLINE Energies timesColumn(const std::int8_t* column, std::int32_t factor) {
  const auto values =
      hn::PromoteTo(i32, hn::LoadU(hn::Rebind<std::int8_t, decltype(i32)>(), column));
  return hn::Mul(values, hn::Set(i32, factor));
}

HWY_INLINE LatticeVector fieldAt(const FirstOrderRule& rule, Site site) {
  std::int32_t sums[FirstOrderRule::sumCount];
  gather<FirstOrderRule::sumCount>(rule.window, site, sums);
  return rule.fieldOf(sums);
}

/// Returns the function that gives a `CumulativeWeights` its energies.
HWY_INLINE auto firstOrderEnergies(const FirstOrderRule& rule, CollisionTable::Span span,
                                   LatticeVector field) {
  return [outcomes = rule.outcomes, span, field](int k) HWY_ATTR {
    return hn::Add(timesColumn(outcomes->fluxX + span.first + k, -field.x),
                   timesColumn(outcomes->fluxY + span.first + k, -3 * field.y));
  };
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
