#include "fchc/classes/ClassTable.hpp"

#include <numeric>

namespace latticegas::fchc {
namespace {

/// Calls `visit(state, key)` for all states in ascending order. The key is linear in the
/// occupations, so the keys of a state's two halves add up.
template <typename Visitor>
void forEachState(const Visitor& visit) {
  constexpr int halfBits = channelsPerSite / 2;
  std::vector<int> ofLowHalf(1 << halfBits);
  for (Occupancy low = 0; low < ofLowHalf.size(); ++low) {
    ofLowHalf[low] = keyOf(low) - keyOf(0);
  }
  for (Occupancy high = 0; high < fullSite; high += 1 << halfBits) {
    const int ofHighHalf = keyOf(high);
    for (Occupancy low = 0; low < 1 << halfBits; ++low) {
      visit(high | low, ofHighHalf + ofLowHalf[low]);
    }
  }
}

}  // namespace

ClassTable::ClassTable() : members(fullSite + 1), starts(keyCount + 1) {
  forEachState([&](Occupancy /*state*/, int key) { ++starts[key + 1]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> next = starts;
  forEachState([&](Occupancy state, int key) { members[next[key]++] = state; });
}

const ClassTable& classTable() {
  static const ClassTable table;
  return table;
}

}  // namespace latticegas::fchc
