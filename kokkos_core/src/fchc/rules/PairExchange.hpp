#pragma once

#include <iterator>
#include <utility>

#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {

constexpr int isometryCount = 1152;

template <int A, int B, int C, int D, typename Word>
LATTICEGAS_KERNEL void applyGate(Word* channels, const Word& where) {
  const Word fires = (channels[A] ^ channels[C]) & (channels[B] ^ channels[D]) &
                     ~(channels[A] ^ channels[B]) & where;
  channels[A] = channels[A] ^ fires;
  channels[B] = channels[B] ^ fires;
  channels[C] = channels[C] ^ fires;
  channels[D] = channels[D] ^ fires;
}

/// A mask of the sites that a gate acts on. With this one, every gate acts on all sites.
template <typename Word>
struct AllSites {
  LATTICEGAS_KERNEL Word operator()(int /*gate*/) const { return ~Word{}; }
};

/// A mask for two viscosities. The more viscous fluid takes only the first `gateCount` gates.
template <typename Word>
struct ViscosityGateMask {
  int gateCount;
  Word masks[2];  ///< All sites, and the sites of the less viscous fluid.

  LATTICEGAS_KERNEL Word operator()(int gate) const {
#ifdef LATTICEGAS_ON_GPU
    return gate < gateCount ? masks[0] : masks[1];  // An index would need the stack.
#else
    return masks[gate < gateCount ? 0 : 1];  // A CPU would otherwise branch.
#endif
  }
};

template <typename Word, typename Where, std::size_t... Index>
LATTICEGAS_KERNEL void applyGates(Word* channels, const Where& where,
                                  std::index_sequence<Index...> /*all*/) {
  (applyGate<pairExchangeGates[Index].a, pairExchangeGates[Index].b, pairExchangeGates[Index].c,
             pairExchangeGates[Index].d>(channels, where(Index)),
   ...);
}

using AllPairExchangeGates = std::make_index_sequence<std::size(pairExchangeGates)>;

/// The rule Pair exchange under an isometry. The isometry costs nothing: it only selects the plane
/// for each channel of the gates.
class PairExchange {
 public:
  LATTICEGAS_KERNEL PairExchange(const std::uint8_t* isometry, int pitch) {
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      offsets_[channel] = isometry[channel] * static_cast<std::uint32_t>(pitch);
    }
  }

  /// Collides the sites of a word, and leaves their particles reversed for `propagateRows`.
  template <typename Word, typename Where = AllSites<Word>>
  LATTICEGAS_KERNEL void collide(Bits* channel0, const Where& where = {}, int half = 0) const {
    Word channels[channelsPerSite];
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      channels[channel] = load<Word>(channel0 + offsets_[channel], half);
    }
    applyGates(channels, where, AllPairExchangeGates());
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      store(channel0 + offsets_[reversed(channel)], channels[channel], half);
    }
  }

 private:
  std::uint32_t offsets_[channelsPerSite];
};

}  // namespace latticegas::fchc
