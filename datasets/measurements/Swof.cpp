#include "datasets/measurements/Swof.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <latticegas/Error.hpp>

namespace latticegas {
namespace {

enum SwofColumn { swofWater, swofKrw, swofKro, swofPascals };

/// Rounds the saturations to the four decimals that are printed, and keeps one point for each.
std::vector<SwofRow> oneRowPerSaturation(std::vector<SwofRow> rows) {
  for (SwofRow& row : rows) {
    row[swofWater] = std::nearbyint(row[swofWater] * 1e4) / 1e4;
  }
  // Of several pressures at one saturation, drainage continues at the highest.
  std::stable_sort(rows.begin(), rows.end(), [](const SwofRow& a, const SwofRow& b) {
    return std::pair(a[swofWater], -a[swofPascals]) < std::pair(b[swofWater], -b[swofPascals]);
  });
  // It never continues from the final saturation, which keeps the pressure that first reached it.
  for (const SwofRow& row : rows) {
    if (row[swofWater] == rows.front()[swofWater]) {
      rows.front()[swofPascals] = row[swofPascals];
    }
  }
  const auto isSame = [](const SwofRow& a, const SwofRow& b) {
    return a[swofWater] == b[swofWater];
  };
  rows.erase(std::unique(rows.begin(), rows.end(), isSame), rows.end());
  return rows;
}

void addEndPoints(SwofTable& table) {
  constexpr double negligibleKr = 0.01;
  std::vector<SwofRow>& rows = table.rows;
  const auto [lowest, highest] = std::minmax_element(
      rows.begin(), rows.end(),
      [](const SwofRow& a, const SwofRow& b) { return a[swofPascals] < b[swofPascals]; });
  const SwofRow wet{1, 1, 0, (*lowest)[swofPascals]};
  const SwofRow dry{0, 0, 1, (*highest)[swofPascals]};
  if (rows.back()[swofWater] < 1) {
    table.changes.emplace_back(
        "The row at Sw = 1 is extrapolated, with the lowest pressure measured.");
    rows.push_back(wet);
  }
  if (const SwofRow first = rows.front();
      rows.size() == 1 || (first[swofKrw] > negligibleKr && first[swofWater] > 0)) {
    table.changes.push_back(joined("Water still flowed at Sw = ", first[swofWater],
                                   ", the lowest measured. The row at Sw = 0 is extrapolated, with "
                                   "the highest pressure. For that range, measure at higher "
                                   "pressures."));
    rows.insert(rows.begin(), dry);
  }
}

void makeMonotone(SwofTable& table) {
  double changeOfKr = 0;
  double changeOfPressure = 0;
  SwofRow before{0, 0, 1, HUGE_VAL};
  for (SwofRow& row : table.rows) {
    const bool isFirst = &row == &table.rows.front();
    const bool isLast = &row == &table.rows.back();
    const SwofRow measured = row;
    row[swofKrw] = isFirst ? 0 : std::clamp(row[swofKrw], before[swofKrw], 1.0);
    row[swofKro] = isLast ? 0 : std::clamp(row[swofKro], 0.0, before[swofKro]);
    row[swofPascals] = std::min(row[swofPascals], before[swofPascals]);
    changeOfKr = std::max({changeOfKr, std::abs(row[swofKrw] - measured[swofKrw]),
                           std::abs(row[swofKro] - measured[swofKro])});
    changeOfPressure = std::max(changeOfPressure, measured[swofPascals] - row[swofPascals]);
    before = row;
  }
  if (changeOfKr > 0 || changeOfPressure > 0) {
    table.changes.push_back(
        joined("To make the table monotone, with krw = 0 in its first row, relative "
               "permeabilities were changed by up to ",
               std::setprecision(2), changeOfKr, ", and pressures by up to ", std::setprecision(3),
               changeOfPressure, " Pa."));
  }
}

/// Simulators read ASCII in short lines, and a line break in a scan's name must not end a comment.
std::string swofCommentOf(const std::string& text) {
  constexpr std::size_t width = 76;
  std::string rest;
  for (const unsigned char byte : text) {
    rest += byte >= ' ' && byte <= '~'
                ? std::string(1, static_cast<char>(byte))
                : joined("\\x", std::hex, std::setfill('0'), std::setw(2), int{byte});
  }
  std::string lines;
  while (!rest.empty()) {
    const std::size_t space = rest.size() > width ? rest.rfind(' ', width) : std::string::npos;
    const bool endsAtSpace = space != std::string::npos;
    lines += "-- " + rest.substr(0, endsAtSpace ? space : width) + "\n";
    rest.erase(0, endsAtSpace ? space + 1 : width);
  }
  return lines;
}

}  // namespace

SwofTable swofTableOf(std::vector<SwofRow> points) {
  if (points.empty()) {
    throw Error("The table has no rows of drainage. Measure the curves first.");
  }
  SwofTable table{oneRowPerSaturation(std::move(points)), {}};
  addEndPoints(table);
  makeMonotone(table);
  return table;
}

std::string swofTextOf(const SwofTable& table, const std::vector<std::string>& comments,
                       bool isInPsi) {
  const double pascalsPerUnit = isInPsi ? 6894.757293168 : 1e5;
  std::string text = swofCommentOf(
      "Primary drainage by LatticeGas, in the limit of a low capillary number, with no viscous "
      "coupling. A relative permeability is the flow through one fluid's pores divided by the flow "
      "through all pores. All results, with the porosity and the permeability, leave out the "
      "margin at the inlet.");
  for (const auto* sentences : {&comments, &table.changes}) {
    for (const std::string& sentence : *sentences) {
      text += swofCommentOf(sentence);
    }
  }
  text += swofCommentOf(
      joined("The columns are Sw, krw, krow, and Pcow in ", isInPsi ? "psi." : "bar."));
  text += "SWOF\n";
  for (const auto& [water, krw, kro, pascals] : table.rows) {
    text += joined(std::fixed, std::setprecision(4), "  ", water, std::setprecision(6), "  ", krw,
                   "  ", kro, std::defaultfloat, "  ", pascals / pascalsPerUnit, "\n");
  }
  return text + "/\n";
}

}  // namespace latticegas
