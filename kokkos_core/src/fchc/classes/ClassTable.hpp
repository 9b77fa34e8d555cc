#pragma once

#include <latticegas/Fchc.hpp>
#include <vector>

namespace latticegas::fchc {

/// A component of momentum is from -6 to 6.
constexpr int momentumValues = 13;
constexpr int keyCount =
    (channelsPerSite + 1) * momentumValues * momentumValues * momentumValues * momentumValues;

/// Numbers the combinations of mass and momentum.
LATTICEGAS_HOST_DEVICE constexpr int keyOf(Occupancy site) {
  int key = massOf(site);
  for (int axis = 0; axis < axisCount; ++axis) {
    key = key * momentumValues + momentumAlong(axis, site) + momentumValues / 2;
  }
  return key;
}

/// All states, sorted by their keys and then by themselves. It takes 67 MiB.
struct ClassTable {
  ClassTable();

  std::vector<Occupancy> members;
  std::vector<std::uint32_t> starts;  ///< Where each key starts in `members`, and last the end.

  [[nodiscard]] std::vector<Occupancy> withKey(int key) const {
    return {members.begin() + starts[key], members.begin() + starts[key + 1]};
  }
};

/// The table is built on the first call, and then kept.
const ClassTable& classTable();

}  // namespace latticegas::fchc
