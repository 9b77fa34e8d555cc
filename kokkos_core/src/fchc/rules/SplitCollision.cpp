#include "fchc/rules/SplitCollision.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Calibration.hpp>
#include <memory>
#include <numeric>

namespace latticegas::fchc {
namespace {

/// The middle of a direction's cell, on a cube of half-side 8.
struct CubePoint {
  int along[3] = {};

  explicit CubePoint(int direction) {
    const int sign = direction < SplitTables::lineCount ? 1 : -1;
    const int face = direction / 64 % 3;
    along[face] = sign * 8;
    along[(face + 1) % 3] = sign * (2 * (direction / 8 % 8) - 7);
    along[(face + 2) % 3] = sign * (2 * (direction % 8) - 7);
  }

  [[nodiscard]] int dot(int channel) const {
    return along[0] * component(channel, 0) + along[1] * component(channel, 1) +
           along[2] * component(channel, 2);
  }
  [[nodiscard]] int square() const {
    return along[0] * along[0] + along[1] * along[1] + along[2] * along[2];
  }
};

void listShifts(SplitTables::Shift* next) {
  for (const Gate& gate : allGates()) {
    const Occupancy one = Occupancy{1} << gate.a | Occupancy{1} << gate.b;
    const Occupancy other = Occupancy{1} << gate.c | Occupancy{1} << gate.d;
    *next++ = {one, one | other};
    *next++ = {other, one | other};
  }
  *next = {1, 0};
}

/// Each shift's probability is proportional to its rise in stress, with the same factor for all
/// directions. That makes the mean stress linear in F F / F^2, and so the interfacial tension
/// isotropic.
void fillSlots(const CubePoint& field, std::uint16_t* slots) {
  constexpr std::int64_t slotCount = 1 << SplitTables::slotBits;
  // The maximum over all directions of a unit field.
  constexpr std::int64_t maxSumOfRises = 258;
  std::fill_n(slots, slotCount, SplitTables::shiftCount - 1);
  const std::int64_t whole = maxSumOfRises * field.square();
  const auto stressOf = [&](int one, int other) {
    return field.dot(one) * field.dot(one) + field.dot(other) * field.dot(other);
  };
  std::int64_t sum = 0;
  std::int64_t filled = 0;
  for (std::size_t index = 0; index < allGates().size(); ++index) {
    const Gate& gate = allGates()[index];
    const int rise = stressOf(gate.c, gate.d) - stressOf(gate.a, gate.b);
    sum += std::abs(rise);
    for (; filled < std::min(slotCount, (sum * slotCount + whole / 2) / whole); ++filled) {
      slots[filled] = static_cast<std::uint16_t>(2 * index + (rise > 0 ? 0 : 1));
    }
  }
}

void fillLowest(const CubePoint& field, bool reversesTies, Occupancy* lowest) {
  std::array<int, channelsPerSite> order{};
  std::iota(order.begin(), order.end(), 0);
  if (reversesTies) {
    std::reverse(order.begin(), order.end());
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](int one, int other) { return field.dot(one) < field.dot(other); });
  for (int count = 1; count <= channelsPerSite; ++count) {
    lowest[count] = lowest[count - 1] | Occupancy{1} << order[count - 1];
  }
}

}  // namespace

const SplitTables& splitTables() {
  static const auto built = [] {
    auto result = std::make_unique<SplitTables>();
    listShifts(result->shifts);
    for (int direction = 0; direction < 2 * SplitTables::lineCount; ++direction) {
      const CubePoint field(direction);
      if (direction < SplitTables::lineCount) {
        fillSlots(field, result->slots + (direction << SplitTables::slotBits));
      }
      fillLowest(field, false, result->lowest[direction][0]);
      fillLowest(field, true, result->lowest[direction][1]);
    }
    return result;
  }();
  return *built;
}

int SplitCollision::triesFor(const Rule& rule) {
  const double contrast = std::max(rule.viscosityRatio, 1 / rule.viscosityRatio);
  const double tension =
      splitFit.usualTension * rule.tensionFactor * std::pow(contrast, -splitFit.contrastExponent);
  return static_cast<int>(
      std::lround(0x1p16 * tension / (splitFit.tensionPerTry - splitFit.saturation * tension)));
}

}  // namespace latticegas::fchc
