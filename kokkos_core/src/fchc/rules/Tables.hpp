#pragma once

#include "fchc/rules/PairExchange.hpp"

namespace latticegas::fchc {

/// One particle changes its channel.
struct Move {
  std::uint8_t from;
  std::uint8_t to;
};

/// A move of a Markov chain, from a gate: it swaps the contents of a and c, and of b and d. That
/// conserves momentum if one pair is full and the other empty, or if only colours swap.
struct alignas(4) ChannelSwaps {
  std::uint8_t a;
  std::uint8_t b;
  std::uint8_t c;
  std::uint8_t d;
};

/// The look-up tables of the lattice's geometry. Lists are in the order of the channels.
struct Tables {
  static constexpr int turnsPerAxis = 6;
  static constexpr int movesPerVelocity = 8;
  static constexpr int chainMoveCount = 2 * 282;

  std::uint8_t isometries[isometryCount][channelsPerSite];
  /// By axis, and forwards or backwards: the moves that reverse that component alone.
  Move turns[3][2][turnsPerAxis];
  /// By channel: the moves that add its velocity.
  Move adding[channelsPerSite][movesPerVelocity];
  /// Each gate in both ways to match its channels. Only this list is shuffled.
  ChannelSwaps chainMoves[chainMoveCount];
};

const Tables& tables();

/// The channel that differs from this one in the sign of one component.
LATTICEGAS_HOST_DEVICE constexpr int mirrored(int channel, int axis) {
  if (component(channel, axis) == 0) {
    return channel;
  }
  return channel ^ (component(channel ^ 1, axis) != component(channel, axis) ? 1 : 2);
}

}  // namespace latticegas::fchc
