#include "rock/sample/Findings.hpp"

#include <iomanip>
#include <latticegas/Error.hpp>
#include <latticegas/ScanFindings.hpp>

#include "core/pores/Connectivity.hpp"
#include "core/pores/FlowWarnings.hpp"
#include "rock/sample/Margins.hpp"
#include "rock/sample/Masks.hpp"
#include "rock/sample/Texture.hpp"

namespace latticegas {
namespace {

using PhaseNames = std::pair<std::string, std::string>;
const PhaseNames solidAndPore{"solid", "pore"};

long inPercent(double share) { return std::lround(100 * share); }

std::string spelledMargin(const Margin& margin, const PhaseNames& names) {
  const std::string& phase = margin.isPore ? names.second : names.first;
  const char axis = "XYZ"[margin.axis];
  if (margin.isRound()) {
    return joined("a round core whose outside is ", phase, ", along ", axis);
  }
  const auto [low, high] = margin.layers;
  const int count = low > 0 ? low : high;
  return joined(count, count > 1 ? " layers of " : " layer of ", phase, " at ",
                low > 0 ? "low " : "high ", axis,
                low > 0 && high > 0 ? joined(" and ", high, " at high ", axis) : "");
}

std::string findingOnMargins(const Margins& margins, const PhaseNames& names) {
  // The outside of a core may start with uniform layers, which are not reported separately.
  const auto belongsToCore = [&](const Margin& layers) {
    return !layers.isRound() &&
           std::any_of(margins.found.begin(), margins.found.end(), [&](const Margin& one) {
             return one.isRound() && one.isPore == layers.isPore && one.axis != layers.axis;
           });
  };
  std::string found;
  for (const Margin& margin : margins.found) {
    if (const std::string part = spelledMargin(margin, names);
        !belongsToCore(margin) && found.find(part) == std::string::npos) {
      found += (found.empty() ? "" : "; ") + part;
    }
  }
  const int starts[] = {margins.corner.column, margins.corner.row, margins.corner.slice};
  std::string flag;
  std::string argument;
  for (int axis = 0; axis < (margins.size.slices > 1 || starts[2] > 0 ? 3 : 2); ++axis) {
    const int end = starts[axis] + margins.size.along(axis);
    flag += joined(" ", starts[axis], ":", end);
    argument += joined(axis > 0 ? ", (" : "(", starts[axis], ", ", end, ")");
  }
  return joined(
      "The sample has margins that count as rock, and so falsify its porosity and its flow: ",
      found, ". To measure the rock within the margins, give --crop", flag,
      ", which in Python is crop=(", argument, ").");
}

/// Thin solid margins along the flow do no harm, since they act as the sealed sides do.
bool matterToFlow(const Margins& margins, Size scan, int axis) {
  const auto isSeal = [=](const Margin& one) {
    return !one.isPore && !one.isRound() && one.axis != axis;
  };
  return !std::all_of(margins.found.begin(), margins.found.end(), isSeal) ||
         static_cast<double>(margins.size.siteCount()) <
             0.99 * static_cast<double>(scan.siteCount());
}

bool solidConducts(const PoreMask& sample, const SampleBoundaries& surroundings) {
  return conductingPores(~sample, surroundings).poreCount() > 0;
}

std::string adviceOnBlockedSample(const PoreMask& sample, const SampleBoundaries& surroundings) {
  return joined("Pores that touch only at an edge or a corner do not connect. ",
                solidConducts(sample, surroundings)
                    ? "The solid does connect the ends. Check that the labels of pore and solid "
                      "are not swapped."
                    : "Check which values are pore, or try another axis.");
}

/// A straight channel, between walls or sealed sides, was drawn and not scanned.
bool isStraightChannel(const PoreMask& sample, const Texture& texture) {
  const Size size = sample.size();
  const bool hasWall =
      !sample.isPore({0, 0, 0}) || !sample.isPore({size.columns - 1, size.rows - 1, 0});
  return (hasWall || texture.porosity == 1) && texture.wallsOnLine[2] == 0;
}

/// Rocks and packs have porosities below a half, and flat models of them a little more. Fibre mats
/// and arrays of separate grains may be dilute.
bool seemsSwapped(const PoreMask& sample, const SampleBoundaries& surroundings) {
  const Texture texture(sample);
  const bool isJoined = surroundings.isPeriodic || surroundings.joinsSides;
  return texture.porosity > (surroundings.isFlat() ? 0.75 : 0.6) &&
         !isStraightChannel(sample, texture) && !hasEvenSolids(sample, texture) &&
         (!isJoined || solidConducts(sample, surroundings));
}

void addFindingsOnSolid(const PoreMask& sample, const SampleBoundaries& surroundings,
                        std::vector<std::string>& notes) {
  if (seemsSwapped(sample, surroundings)) {
    const double porosity = Texture(sample).porosity;
    notes.push_back(joined("The porosity is ", inPercent(porosity), "%, which is more than a rock ",
                           "or a pack has. With the labels the other way round it is ",
                           inPercent(1 - porosity),
                           "%. Check that the labels of pore and solid are not swapped."));
  }
  if (const double share = shareOfThinSolids(sample, surroundings); share > 0.25) {
    notes.push_back(joined(
        "Fibres or grains only one or two sites thick have ", inPercent(share), "% of the walls. ",
        "They have too little drag, so the permeability may be too high by 30 to 80%, ",
        "which the error does not cover. Multiply Refine by 4, or use a finer scan."));
  }
}

/// Whether no line across the flow passes through more than one pore.
bool isSingleChannel(const PoreMask& scan, int flowAxis) {
  const Size size = scan.size();
  for (const int across : {(flowAxis + 1) % 3, (flowAxis + 2) % 3}) {
    const int other = 3 - flowAxis - across;
    int place[3] = {};
    for (place[flowAxis] = 0; place[flowAxis] < size.along(flowAxis); ++place[flowAxis]) {
      for (place[other] = 0; place[other] < size.along(other); ++place[other]) {
        int pores = 0;
        bool wasPore = false;
        for (place[across] = 0; place[across] < size.along(across); ++place[across]) {
          const bool isPore = scan.isPore({place[0], place[1], place[2]});
          if (isPore && !wasPore && ++pores > 1) {
            return false;
          }
          wasPore = isPore;
        }
      }
    }
  }
  return true;
}

}  // namespace

std::vector<std::string> findingsOnSample(const PoreMask& scan, const PoreMask& sample,
                                          const SamplePlan& plan, bool conducts) {
  const SampleBoundaries& surroundings = plan.surroundings;
  const int axis = plan.orientation.scanAxis(2);
  std::vector<std::string> notes;
  const Margins margins = marginsOf(scan);
  if (matterToFlow(margins, scan.size(), axis)) {
    notes.push_back(findingOnMargins(margins, solidAndPore));
  }
  const std::vector<std::string> ofEnds =
      surroundings.isPeriodic || surroundings.joinsSides
          ? warningsAboutEnds(sample, surroundings, conducts, plan.orientation)
          : std::vector<std::string>();
  if (conducts) {
    addFindingsOnSolid(sample, surroundings, notes);
  } else if (ofEnds.empty()) {
    // A margin is the likelier cause, so it belongs to the same note.
    notes = {joined("No pores connect the two ends along ", "XYZ"[axis],
                    ", so the permeability is 0. ",
                    notes.empty() ? adviceOnBlockedSample(sample, surroundings) : notes.front())};
  }
  notes.insert(notes.end(), ofEnds.begin(), ofEnds.end());
  return notes;
}

std::string findingOnSize(const PoreMask& scan, const SamplePlan& plan) {
  // If the porosity scatters by more than this, the permeability of blocks of two sandstones
  // scatters by over 25%.
  constexpr double greatestScatter = 0.05;
  constexpr double fewestAcross = 3;
  const Texture texture(scan);
  const int flowAxis = plan.orientation.scanAxis(2);
  if (plan.surroundings.isPeriodic || plan.surroundings.joinsSides ||
      texture.wallsOnLine[flowAxis] == 0 || isSingleChannel(scan, flowAxis)) {
    return {};
  }
  const double length = texture.correlationLength();
  // The relative variance of the porosity between random samples of this size.
  double variance = (1 - texture.porosity) / texture.porosity * (texture.axes().size() > 2 ? 4 : 1);
  int shortest = flowAxis;
  for (const int axis : texture.axes()) {
    variance *= length / scan.size().along(axis);
    const bool isShorter = scan.size().along(axis) < scan.size().along(shortest);
    shortest = isShorter && texture.wallsOnLine[axis] > 0 ? axis : shortest;
  }
  if (std::sqrt(variance) < greatestScatter &&
      scan.size().along(shortest) > fewestAcross * length) {
    return {};
  }
  return joined(
      "The sample is only a few grains across, and has too few pores to stand for a rock: a line "
      "along ",
      "XYZ"[shortest], " meets ", std::setprecision(2), texture.wallsOnLine[shortest] / 2,
      " pores on average. Another piece could give quite another result, which the ",
      "error does not cover. Use a larger part of the scan, or measure a permeability in blocks "
      "(--blocks 3, or blocks=3 in Python) to test whether the sample is a representative "
      "elementary volume.");
}

std::vector<std::string> findingsOnScan(const PoreMask& scan,
                                        const std::optional<PhaseNames>& names) {
  std::vector<std::string> notes;
  if (Texture(scan).axes().size() < 2) {
    return notes;
  }
  if (const Margins margins = marginsOf(scan); !margins.found.empty()) {
    notes.push_back(findingOnMargins(margins, names.value_or(solidAndPore)));
  }
  if (!names) {
    const SamplePlan plan(scan.size(),
                          {scan.size().slices > 1 ? 2 : 0, false, false, 1, {1, 1, 1}});
    addFindingsOnSolid(plan.orientation.sampleOf(scan), plan.surroundings, notes);
    if (std::string note = findingOnSize(scan, plan); !note.empty()) {
      notes.push_back(std::move(note));
    }
  }
  return notes;
}

}  // namespace latticegas
