// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "step/simd/SiteKernels.cpp"
#include <hwy/foreach_target.h>
//
#include <hwy/highway.h>

#include "rules/Couplings.hpp"
#include "step/simd/SiteKernels.hpp"

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
#include "step/simd/Potentials-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {
namespace {

LatticeVector firstOrderField(const FirstOrderRule& rule, Site site) { return fieldAt(rule, site); }

int drawFirstOrder(const FirstOrderRule& rule, CollisionTable::Span span, LatticeVector field,
                   std::uint32_t fraction) {
  return withFirstOrderLottery(
      rule, span, field, [=](const auto& lottery) HWY_ATTR { return lottery.pick(fraction); });
}

void gatherPairs(const Window& window, Site site, std::int32_t* sums) {
  gather<PairCouplings::sumCount>(window, site, sums);
}

int drawOutcome(const Outcomes& outcomes, Boltzmann boltzmann, CollisionTable::Span span,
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

SiteKernels allKernels() { return {firstOrderField, drawFirstOrder, gatherPairs, drawOutcome}; }

}  // namespace
}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace latticegas {

SiteKernels siteKernelsFor(Kernel kernel) {
  SiteKernels (*chosen)() = nullptr;
  if (kernel == Kernel::Avx512) {
    chosen = HWY_CHOOSE_AVX3(allKernels);
  } else if (kernel == Kernel::Avx2) {
    chosen = HWY_CHOOSE_AVX2(allKernels);
  }
  return chosen != nullptr ? chosen() : SiteKernels{};
}

}  // namespace latticegas
#endif
