#include "fchc/kernels/chains/ChainBatch.hpp"

#include "core/runtime/Kernels.hpp"

namespace latticegas::fchc {

#ifdef LATTICEGAS_ON_GPU
RunChains runChainsFor(Kernel /*kernel*/, ChainRule::Energy /*energy*/) { return nullptr; }
#else
namespace {

/// Each move depends on the one before. To hide that latency, two vectors or more run together if
/// there are enough sites.
template <ChainRule::Energy Energy, int VectorWidth>
LATTICEGAS_KERNEL void runInGroups(const ChainRule& rule, const RandomStream& random, int sweep,
                                   ChainSite* const* sites, int count, MoveCounts& counts) {
  constexpr int wide = std::max(16, 2 * VectorWidth);
  // Not all processors with narrow vectors have fused multiply-add.
  constexpr bool fuses = VectorWidth > 4;
  while (count > 0) {
    const bool isWide = count > wide / 2;
    const int taken = std::min(count, isWide ? wide : VectorWidth);
    if (isWide) {
      Chains<Energy, wide, fuses>::run(rule, random, sweep, sites, taken, counts);
    } else {
      Chains<Energy, VectorWidth, fuses>::run(rule, random, sweep, sites, taken, counts);
    }
    sites += taken;
    count -= taken;
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): an attribute cannot stand in them.
#define LATTICEGAS_CHAINS_FOR(name, attributes, width)                                    \
  template <ChainRule::Energy Energy>                                                     \
  attributes void name##Run(const ChainRule& rule, const RandomStream& random, int sweep, \
                            ChainSite* const* sites, int count, MoveCounts& counts) {     \
    runInGroups<Energy, (width)>(rule, random, sweep, sites, count, counts);              \
  }                                                                                       \
  constexpr RunChains name[] {                                                            \
    name##Run<ChainRule::FirstOrder>, name##Run<ChainRule::Pairs>,                        \
        name##Run<ChainRule::PairsAndWalls>                                               \
  }
// NOLINTEND(bugprone-macro-parentheses)

// Every x86-64 and AArch64 processor has vectors of four floats.
LATTICEGAS_CHAINS_FOR(portableChains, , 4);
#ifdef LATTICEGAS_HAS_X86_VECTORS
LATTICEGAS_CHAINS_FOR(sse4Chains, __attribute__((target("sse4.2"))), 4);
LATTICEGAS_CHAINS_FOR(avx2Chains, __attribute__((target("avx2,fma"))), 8);
LATTICEGAS_CHAINS_FOR(avx512Chains, __attribute__((target("avx512f,avx512vl,avx512dq,fma"))), 16);
#endif

}  // namespace

RunChains runChainsFor([[maybe_unused]] Kernel kernel, ChainRule::Energy energy) {
#ifdef LATTICEGAS_HAS_X86_VECTORS
  if (kernel == Kernel::Avx512) {
    return avx512Chains[energy];
  }
  if (kernel != Kernel::Portable) {
    return (kernel == Kernel::Avx2 ? avx2Chains : sse4Chains)[energy];
  }
#endif
  return portableChains[energy];
}
#endif

}  // namespace latticegas::fchc
