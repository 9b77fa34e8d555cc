// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_SITE_KERNELS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_SITE_KERNELS_INL_HPP
#undef LATTICEGAS_SITE_KERNELS_INL_HPP
#else
#define LATTICEGAS_SITE_KERNELS_INL_HPP
#endif

#include <hwy/highway.h>

#include "core/potentials/Couplings.hpp"
#include "hexagonal/kernels/vector/Potentials-inl.hpp"
#include "hexagonal/kernels/vector/SiteKernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

inline LatticeVector firstOrderField(const FirstOrderRule& rule, Site site) {
  return fieldAt(rule, site);
}

inline int drawFirstOrder(const FirstOrderRule& rule, CollisionTable::Span span,
                          LatticeVector field, std::uint32_t fraction) {
  // Only two lengths are used, to avoid mispredicted branches.
  constexpr int usual = (24 + membersPerVector - 1) / membersPerVector;
  const auto energies = firstOrderEnergies(rule, span, field);
  return span.first +
         (span.count <= usual * membersPerVector
              ? CumulativeWeights<usual>(rule.boltzmann, span.count, energies).pick(fraction)
              : CumulativeWeights<maxVectorsPerClass>(rule.boltzmann, span.count, energies)
                    .pick(fraction));
}

inline void gatherPairs(const Window& window, Site site, std::int32_t* sums) {
  gather<pairSumCount>(window, site, sums);
}

/// Draws as a `CumulativeWeights` for each site would. Short loops over one list of all the sites'
/// vectors let the processor overlap the sites, and spend nothing on vectors that a small class
/// leaves empty.
inline void drawOutcomes(const Outcomes& outcomes, Boltzmann boltzmann, OutcomeDraw* draws,
                         int count) {
  struct Part {
    int site;
    int firstMember;  ///< Within the class.
    std::uint32_t weightBefore;
  };
  constexpr int capacity = OutcomeDraw::maxAtOnce * maxVectorsPerClass;
  Part parts[capacity];
  Energies lowest[OutcomeDraw::maxAtOnce];
  std::uint32_t totals[OutcomeDraw::maxAtOnce] = {};
  int partCount = 0;
  for (int site = 0; site < count; ++site) {
    for (int vector = 0; vector < maxVectorsPerClass; ++vector) {
      parts[partCount + vector] = {site, vector * membersPerVector, 0};
    }
    partCount += (draws[site].span.count + membersPerVector - 1) / membersPerVector;
    lowest[site] = hn::Set(i32, INT32_MAX);
  }
  const auto membersOf = [&](const Part& part) HWY_ATTR {
    return hn::Lt(hn::Iota(i32, 0), hn::Set(i32, draws[part.site].span.count - part.firstMember));
  };

  Energies energies[capacity];
  for (int index = 0; index < partCount; ++index) {
    const Part part = parts[index];
    const int first = draws[part.site].span.first + part.firstMember;
    Energies sum = hn::LoadU(i32, outcomes.selfEnergy + first);
#pragma GCC unroll 7
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      sum = hn::Add(sum, timesColumn(outcomes.charges[channel] + first,
                                     draws[part.site].unitEnergies.of[channel]));
    }
    energies[index] = sum;
    lowest[part.site] =
        hn::Min(lowest[part.site], hn::IfThenElse(membersOf(part), sum, hn::Set(i32, INT32_MAX)));
  }
  for (int site = 0; site < count; ++site) {
    lowest[site] = hn::MinOfLanes(i32, lowest[site]);
  }
  HWY_ALIGN std::uint32_t ends[capacity][membersPerVector];
  for (int index = 0; index < partCount; ++index) {
    const Weights weights =
        weightsOf(boltzmann, hn::Sub(energies[index], lowest[parts[index].site]));
    hn::Store(hn::IfThenElseZero(hn::RebindMask(u32, membersOf(parts[index])), weights), u32,
              ends[index]);
  }
  for (int index = 0; index < partCount; ++index) {
    hn::Store(runningSums(hn::Load(u32, ends[index])), u32, ends[index]);
    parts[index].weightBefore = totals[parts[index].site];
    totals[parts[index].site] += ends[index][membersPerVector - 1];
  }
  for (int site = 0; site < count; ++site) {
    totals[site] =
        static_cast<std::uint32_t>(std::uint64_t{totals[site]} * draws[site].fraction >> 32);
    draws[site].member = draws[site].span.first;
  }
  for (int index = 0; index < partCount; ++index) {
    const Part part = parts[index];
    const Weights reached = hn::Add(hn::Load(u32, ends[index]), hn::Set(u32, part.weightBefore));
    const auto beyond = hn::CountTrue(u32, hn::Gt(reached, hn::Set(u32, totals[part.site])));
    draws[part.site].member += membersPerVector - static_cast<int>(beyond);
  }
}

constexpr SiteKernels siteKernels{firstOrderField, drawFirstOrder, gatherPairs, drawOutcomes};

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
