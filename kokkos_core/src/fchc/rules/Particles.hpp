#pragma once

#include "fchc/rules/MixedSite.hpp"

namespace latticegas::fchc {

struct LikePairs {
  struct Pair {
    std::uint8_t one;
    std::uint8_t other;
  };
  /// For two channels, all ordered pairs with their momentum, each as often. There are 2, 6, 8 or
  /// 24 of those.
  Pair pairs[channelsPerSite][channelsPerSite][channelsPerSite];

  LikePairs();
};

/// The particles of a site one by one, for a Markov chain within its class.
///
/// A move takes two of them, each with its colour, to any two channels of the same momentum. That
/// covers the gates and the swaps of colour. A move and its reverse are proposed as often.
struct Particles {
  static constexpr int movesPerSweep = 1024;

  std::uint8_t* places;  ///< Their channels, with the oil first.
  std::uint32_t mass;    ///< At least 2.
  std::uint32_t oilMass;
  Occupancy occupied;

  struct Move {
    std::uint32_t one;
    std::uint32_t other;
    LikePairs::Pair from;
    LikePairs::Pair to;
    Occupancy others;
    Occupancy taken;

    [[nodiscard]] LATTICEGAS_KERNEL bool hasRoom() const { return (others & taken) == 0; }
  };

  [[nodiscard]] LATTICEGAS_KERNEL Move propose(const LikePairs& like, std::uint32_t choice) const {
    const std::uint32_t one = (choice & 0xff) * mass >> 8;
    const std::uint32_t rest = (choice >> 8 & 0xff) * (mass - 1) >> 8;
    const std::uint32_t other = rest + (rest >= one ? 1 : 0);
    const LikePairs::Pair from{places[one], places[other]};
    const LikePairs::Pair to =
        like.pairs[from.one][from.other][(choice >> 16) * channelsPerSite >> 16];
    return {one, other, from, to, occupied ^ channelsOf(from), channelsOf(to)};
  }

  LATTICEGAS_KERNEL void make(const Move& move) {
    occupied = move.others | move.taken;
    places[move.one] = move.to.one;
    places[move.other] = move.to.other;
  }

  [[nodiscard]] LATTICEGAS_KERNEL ColoredSite site() const {
    Occupancy oil = 0;
    for (std::uint32_t particle = 0; particle < oilMass; ++particle) {
      oil |= Occupancy{1} << places[particle];
    }
    return {occupied, oil};
  }

 private:
  LATTICEGAS_KERNEL static Occupancy channelsOf(LikePairs::Pair pair) {
    return Occupancy{1} << pair.one | Occupancy{1} << pair.other;
  }
};

}  // namespace latticegas::fchc
