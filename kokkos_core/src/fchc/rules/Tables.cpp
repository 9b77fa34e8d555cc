#include "fchc/rules/Tables.hpp"

#include <algorithm>

#include "core/random/Random.hpp"

namespace latticegas::fchc {
namespace {

Move moveBetween(int from, int to) {
  return {static_cast<std::uint8_t>(from), static_cast<std::uint8_t>(to)};
}

void listTurns(int axis, int sign, Move* next) {
  for (int from = 0; from < channelsPerSite; ++from) {
    if (component(from, axis) == -sign) {
      *next++ = moveBetween(from, mirrored(from, axis));
    }
  }
}

void listMovesAdding(int added, Move* next) {
  for (int from = 0; from < channelsPerSite; ++from) {
    for (int to = 0; to < channelsPerSite; ++to) {
      // Of the differences of this length, only the velocity itself reaches as far along it.
      if (dot(from, to) == 1 && dot(to, added) - dot(from, added) == 2) {
        *next++ = moveBetween(from, to);
      }
    }
  }
}

void listChainMoves(ChannelSwaps* moves) {
  const auto byte = [](int channel) { return static_cast<std::uint8_t>(channel); };
  std::uint32_t count = 0;
  for (const Gate& gate : allGates()) {
    for (const auto& [c, d] : {std::pair{gate.c, gate.d}, {gate.d, gate.c}}) {
      moves[count] = {byte(gate.a), byte(gate.b), byte(c), byte(d)};
      // A Fisher-Yates shuffle. std::shuffle would give another order with each standard library.
      const std::uint32_t draw = RandomStream{}.block(Purpose::Sweep, count, 0).v[0];
      std::swap(moves[count], moves[uniformIndex(draw, count + 1)]);
      ++count;
    }
  }
}

}  // namespace

const Tables& tables() {
  static const Tables built = [] {
    Tables result{};
    for (int index = 0; index < isometryCount; ++index) {
      std::copy_n(allIsometries().at(index).begin(), channelsPerSite, result.isometries[index]);
    }
    for (int axis = 0; axis < 3; ++axis) {
      listTurns(axis, 1, result.turns[axis][0]);
      listTurns(axis, -1, result.turns[axis][1]);
    }
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      listMovesAdding(channel, result.adding[channel]);
    }
    listChainMoves(result.chainMoves);
    return result;
  }();
  return built;
}

}  // namespace latticegas::fchc
