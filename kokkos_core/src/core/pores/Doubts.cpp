#include "core/pores/Doubts.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>

#include "core/pores/Connectivity.hpp"

namespace latticegas {
namespace {

long percent(double share) { return std::lround(100 * share); }

bool isJoined(const Surroundings& sample) { return sample.isPeriodic || sample.joinsSides; }

bool solidConducts(const PoreMask& sample, const Surroundings& surroundings) {
  const Size size = sample.size();
  PoreMask solid(size);
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (int column = 0; column < size.columns; ++column) {
        if (!sample.isPore({column, row, slice})) {
          solid.makePore({column, row, slice});
        }
      }
    }
  }
  return conductingPores(solid, surroundings).poreCount() > 0;
}

/// Rocks and packs have porosities below a half, and flat models of them a little more. A periodic
/// array of grains may be dilute, but then the grains do not join.
bool seemsSwapped(const PoreMask& sample, const Surroundings& surroundings, double porosity) {
  return porosity > (sample.size().rows == 1 ? 0.75 : 0.6) && !isDrawnChannel(sample, porosity) &&
         (!isJoined(surroundings) || solidConducts(sample, surroundings));
}

/// Whether the four edges along the flow are all of one phase, as they seldom are in a rock.
bool hasEvenEdges(const PoreMask& sample) {
  const Size size = sample.size();
  for (int slice = 0; slice < size.slices; ++slice) {
    for (const int row : {0, size.rows - 1}) {
      for (const int column : {0, size.columns - 1}) {
        if (sample.isPore({column, row, slice}) != sample.isPore({0, 0, 0})) {
          return false;
        }
      }
    }
  }
  return true;
}

/// Whether a phase, seen along the flow, fills a large disc; and is spread through that in every
/// slice, as in a rock and not as in a ball or a tube.
bool fillsRoundCore(const PoreMask& sample, bool isPore) {
  const Size size = sample.size();
  std::vector<bool> isSeen(Size{size.columns, size.rows}.siteCount());
  std::vector<double> counts(size.slices);
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (int column = 0; column < size.columns; ++column) {
        if (sample.isPore({column, row, slice}) == isPore) {
          isSeen[size.indexOf({column, row})] = true;
          ++counts[slice];
        }
      }
    }
  }
  const auto area = static_cast<double>(std::count(isSeen.begin(), isSeen.end(), true));
  double radius = 0;
  for (int row = 0; row < size.rows; ++row) {
    for (int column = 0; column < size.columns; ++column) {
      const double distance =
          std::hypot(column - (size.columns - 1) / 2.0, row - (size.rows - 1) / 2.0);
      radius = isSeen[size.indexOf({column, row})] ? std::max(radius, distance) : radius;
    }
  }
  const auto [least, most] = std::minmax_element(counts.begin(), counts.end());
  const bool isLargeDisc = 3 * radius > std::max(size.columns, size.rows) &&
                           1.8 * radius < std::min(size.columns, size.rows) &&
                           area > 0.6 * std::acos(-1.0) * radius * radius;
  return isLargeDisc && *least > 0.25 * *most && *most < 0.97 * area;
}

/// For each layer along an axis, the sites that differ from those of the next, round the ends.
std::vector<std::int64_t> changesAlong(int axis, const PoreMask& sample) {
  const Size size = sample.size();
  const int length = size.along(axis);
  std::vector<std::int64_t> changes(length);
  const auto countWalls = [&](Site pore) {
    int place[] = {pore.column, pore.row, pore.slice};
    const int own = place[axis];
    for (const int shift : {-1, 1}) {
      place[axis] = wrap(own + shift, length);
      changes[shift < 0 ? place[axis] : own] +=
          sample.isPore({place[0], place[1], place[2]}) ? 0 : 1;
    }
  };
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      forEachPore(sample, row, slice, countWalls);
    }
  }
  return changes;
}

/// The axes of the scan along which the last layer is much less like the first than any layer is
/// like the next.
std::string mismatchedAxes(const PoreMask& sample, const Surroundings& surroundings,
                           const Orientation& orientation) {
  std::string names;
  for (int axis = 0; axis < 3 && surroundings.repeatsAlong(axis); ++axis) {
    const std::vector<std::int64_t> changes = changesAlong(axis, sample);
    if (changes.size() > 1 &&
        2 * changes.back() > 3 * *std::max_element(changes.begin(), changes.end() - 1) + 4) {
      names += "XYZ"[orientation.scanAxis(axis)];
    }
  }
  std::sort(names.begin(), names.end());
  for (std::size_t gap = names.size(); gap > 1; --gap) {
    names.insert(gap - 1, gap == names.size() ? " and " : ", ");
  }
  return names;
}

}  // namespace

bool isDrawnChannel(const PoreMask& sample, double porosity) {
  const auto& words = sample.words();
  const auto perSlice = static_cast<std::ptrdiff_t>(sample.firstWordOf(0, 1));
  const Size size = sample.size();
  const bool hasWall =
      !sample.isPore({0, 0, 0}) || !sample.isPore({size.columns - 1, size.rows - 1, 0});
  return (hasWall || porosity == 1) &&
         std::equal(words.begin() + perSlice, words.end(), words.begin());
}

std::vector<std::string> doubtsAboutShape(const PoreMask& sample, const Surroundings& surroundings,
                                          bool conducts, const Orientation& orientation) {
  std::vector<std::string> doubts;
  const double porosity =
      static_cast<double>(sample.poreCount()) / static_cast<double>(sample.size().siteCount());
  std::vector<std::string> ofEnds =
      isJoined(surroundings) ? doubtsAboutEnds(sample, surroundings, conducts, orientation)
                             : doubts;
  if (!conducts && !ofEnds.empty()) {
    return ofEnds;
  }
  if (!conducts) {
    doubts.push_back(joined("No pores connect the two ends along ", "XYZ"[orientation.scanAxis(2)],
                            ", so the permeability is 0. Pores that touch only at an edge or a ",
                            "corner do not connect.",
                            solidConducts(sample, surroundings)
                                ? " The solid does connect them: check that the labels of pore "
                                  "and solid are not swapped."
                                : ""));
  } else if (seemsSwapped(sample, surroundings, porosity)) {
    doubts.push_back(joined("The porosity is ", percent(porosity), "%, which is more than a rock ",
                            "or a pack has. Check that the labels of pore and solid are not ",
                            "swapped: the other way round it is ", percent(1 - porosity), "%."));
  }
  if (!isJoined(surroundings) && conducts && hasEvenEdges(sample) &&
      !isDrawnChannel(sample, porosity)) {
    const bool isOutsidePore = sample.isPore({0, 0, 0});
    if (isOutsidePore && fillsRoundCore(sample, false)) {
      doubts.emplace_back(
          "The sample looks like a round core whose outside is pore, so the flow goes round it, "
          "and the permeability is too high. Crop a box from within the core.");
    } else if (!isOutsidePore && fillsRoundCore(sample, true)) {
      doubts.emplace_back(
          "The sample looks like a round core whose outside is solid. That counts as rock, so the "
          "permeability and the porosity are too low, by a fifth or more. Crop a box from within "
          "the core.");
    }
  }
  doubts.insert(doubts.end(), ofEnds.begin(), ofEnds.end());
  return doubts;
}

std::vector<std::string> doubtsAboutEnds(const PoreMask& sample, const Surroundings& surroundings,
                                         bool conducts, const Orientation& orientation,
                                         Remedies remedies) {
  const char* mismatch = "The sample is taken as periodic, but its ends do not match along ";
  if (!conducts && conductingPores(sample, {sample.size(), false}).poreCount() > 0) {
    return {joined(mismatch, "XYZ"[orientation.scanAxis(2)],
                   ". The pores that connect them meet solid there, so the permeability is 0. ",
                   remedies.forEnds)};
  }
  if (const std::string axes = conducts ? mismatchedAxes(sample, surroundings, orientation) : "";
      !axes.empty()) {
    return {joined(mismatch, axes, ". Pores that meet solid at those edges are blocked, which ",
                   "lowers the permeability. ", remedies.forEnds)};
  }
  return {};
}

std::vector<std::string> doubtsAboutWidths(const RoughFlow& flow, double freePath,
                                           const Orientation& orientation, Remedies remedies) {
  std::vector<std::string> doubts;
  const char axis = "XYZ"[orientation.scanAxis(2)];
  if (flow.narrowShare > 0.25) {
    doubts.push_back(
        joined("Narrow throats, less than ", RoughFlow::narrowWidth, " sites wide, take ",
               percent(flow.narrowShare), "% of the drop in pressure along ", axis,
               ". In those, methods on voxels differ by 10% and more, which the error does not ",
               "cover. Double ", remedies.resolution,
               " to see how much it matters, or use a finer scan."));
  }
  if (const double share = freePath / flow.meanWidth; share > 0.1) {
    doubts.push_back(joined("The free path of the gas is ", percent(share),
                            "% of the width of the throats that carry the flow along ", axis,
                            ", and a liquid's is far less. The permeability may be off. ",
                            "Multiply ", remedies.resolution, " by ", std::ceil(share / 0.1),
                            " or more."));
  }
  return doubts;
}

}  // namespace latticegas
