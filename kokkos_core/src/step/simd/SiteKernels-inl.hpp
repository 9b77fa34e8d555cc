// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_SITE_KERNELS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_SITE_KERNELS_INL_HPP
#undef LATTICEGAS_SITE_KERNELS_INL_HPP
#else
#define LATTICEGAS_SITE_KERNELS_INL_HPP
#endif

#include <hwy/highway.h>

#include "rules/Couplings.hpp"
#include "step/simd/Potentials-inl.hpp"
#include "step/simd/SiteKernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

inline LatticeVector firstOrderField(const FirstOrderRule& rule, Site site) {
  return fieldAt(rule, site);
}

inline int drawFirstOrder(const FirstOrderRule& rule, CollisionTable::Span span,
                          LatticeVector field, std::uint32_t fraction) {
  return withFirstOrderLottery(
      rule, span, field, [=](const auto& lottery) HWY_ATTR { return lottery.pick(fraction); });
}

inline void gatherPairs(const Window& window, Site site, std::int32_t* sums) {
  gather<PairCouplings::sumCount>(window, site, sums);
}

inline int drawOutcome(const Outcomes& outcomes, Boltzmann boltzmann, CollisionTable::Span span,
                       const ChannelEnergies& felt, std::uint32_t fraction) {
  const auto energiesFrom = [&](int k) HWY_ATTR {
    Energies sum = hn::LoadU(i32, outcomes.selfEnergy + span.first + k);
#pragma GCC unroll 7
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      sum = hn::Add(sum, timesColumn(outcomes.charges[channel] + span.first + k, felt.of[channel]));
    }
    return sum;
  };
  return span.first + withLottery(boltzmann, span.count, energiesFrom,
                                  [=](const auto& lottery)
                                      HWY_ATTR { return lottery.pick(fraction); });
}

constexpr SiteKernels siteKernels{firstOrderField, drawFirstOrder, gatherPairs, drawOutcome};

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
