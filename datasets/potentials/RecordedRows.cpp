#include "datasets/potentials/RecordedRows.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include "datasets/RuleMetadata.hpp"

namespace latticegas {

PotentialRows rowsNearSites(PotentialRows rows, int squaredReach) {
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  // A cubic depends on the two rows round it and on their neighbours, and a table needs four.
  constexpr std::ptrdiff_t eachSide = 3;
  std::set<PotentialRows::value_type> kept;
  for (int squared = 0; squared <= squaredReach; ++squared) {
    const auto next =
        std::upper_bound(rows.begin(), rows.end(), std::array{std::sqrt(squared), HUGE_VAL});
    kept.insert(next - std::min(eachSide, next - rows.begin()),
                next + std::min(eachSide, rows.end() - next));
  }
  return {kept.begin(), kept.end()};
}

std::string spelledRows(const PotentialRows& rows) {
  std::string text;
  for (const auto& [r, phi] : rows) {
    text += (text.empty() ? "" : " ") + spelledExactly(r) + " " + spelledExactly(phi);
  }
  return text;
}

PotentialRows rowsSpelledIn(const std::string& text) {
  std::istringstream numbers(text);
  numbers.imbue(std::locale::classic());
  PotentialRows rows;
  for (std::array<double, 2> row{}; numbers >> row[0] >> row[1];) {
    rows.push_back(row);
  }
  return rows;
}

}  // namespace latticegas
