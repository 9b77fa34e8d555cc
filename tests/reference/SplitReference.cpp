#include "SplitReference.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Fchc.hpp>
#include <numeric>

#include "FchcReference.hpp"

namespace latticegas {
namespace {

using Direction = std::array<int, 3>;

int along(const Direction& direction, int channel) {
  return std::inner_product(direction.begin(), direction.end(),
                            FchcReference::velocities()[channel].begin(), 0);
}

/// The field, blurred a little, points at one of 8 x 8 cells on a face of a cube of half-side 8.
/// This is the middle of that cell.
Direction roundedDirection(const Direction& field, std::uint32_t noise, bool lastWinsTies) {
  Direction blurred{};
  int face = 0;
  for (int axis = 0; axis < 3; ++axis) {
    blurred[axis] = 64 * field[axis] + 2 * static_cast<int>(noise >> 5 * axis & 31) - 31;
    const int lead = std::abs(blurred[axis]) - std::abs(blurred[face]);
    face = lead > 0 || (lead == 0 && lastWinsTies) ? axis : face;
  }
  Direction middle{};
  for (int axis = 0; axis < 3; ++axis) {
    const double cells = std::ceil(4.0 * std::abs(blurred[axis]) / std::abs(blurred[face]));
    middle[axis] =
        (blurred[axis] < 0 ? -1 : 1) * (axis == face ? 8 : 2 * static_cast<int>(cells) - 1);
  }
  return middle;
}

/// The gates share 512 slots in proportion to how much each can raise the sum of (c.F)^2. The gate
/// that has this slot fires if it would raise that sum.
std::uint32_t afterTry(std::uint32_t particles, const Direction& direction, int slot) {
  const auto stress = [&](int one, int other) {
    return along(direction, one) * along(direction, one) +
           along(direction, other) * along(direction, other);
  };
  const int whole =
      258 * std::inner_product(direction.begin(), direction.end(), direction.begin(), 0);
  int rises = 0;
  for (const fchc::Gate& gate : fchc::allGates()) {
    const int rise = stress(gate.c, gate.d) - stress(gate.a, gate.b);
    rises += std::abs(rise);
    if (slot < (512 * rises + whole / 2) / whole) {
      return (particles >> (rise > 0 ? gate.a : gate.c) & 1) != 0 ? gate(particles) : particles;
    }
  }
  return particles;
}

}  // namespace

std::array<std::uint32_t, 2> SplitReference::outcome() const {
  const std::uint32_t noise = randomWord(0);
  const bool coin = (noise >> 15 & 1) != 0;
  const Direction direction = roundedDirection(field, noise, coin);

  const double tension = 0.9 * tensionFactor;
  const long meanTries = std::lround(0x1p16 * tension / (0.128 - 0.0185 * tension));
  const long tries = field == Direction{} ? 0 : (meanTries + (noise >> 16)) >> 16;
  std::uint32_t after = particles;
  for (int tried = 0; tried < tries; ++tried) {
    after = afterTry(after, direction,
                     static_cast<int>(randomWord(1 + tried / 3) >> 9 * (tried % 3) & 511));
  }

  // Oil takes the particles that point furthest down the field.
  std::array<int, 24> channels{};
  std::iota(channels.begin(), channels.end(), 0);
  std::sort(channels.begin(), channels.end(), [&](int one, int other) {
    return std::pair(along(direction, one), coin ? -one : one) <
           std::pair(along(direction, other), coin ? -other : other);
  });
  std::uint32_t oil = 0;
  for (const int channel : channels) {
    oil |= fchc::massOf(oil) < oilMass ? after & 1U << channel : 0;
  }
  return {after, oil};
}

}  // namespace latticegas
