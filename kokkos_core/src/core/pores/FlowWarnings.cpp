#include "core/pores/FlowWarnings.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>

#include "core/pores/Connectivity.hpp"

namespace latticegas {
namespace {

long percent(double share) { return std::lround(100 * share); }

/// For each layer along an axis, the number of sites that differ from the next layer. The last
/// layer is compared with the first.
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

/// Names the axes of the scan along which the last layer differs from the first much more than any
/// layer differs from the next.
std::string mismatchedAxes(const PoreMask& sample, const SampleBoundaries& surroundings,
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

std::vector<std::string> warningsAboutEnds(const PoreMask& sample,
                                           const SampleBoundaries& surroundings, bool conducts,
                                           const Orientation& orientation, Remedies remedies) {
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

std::vector<std::string> warningsAboutWidths(const NetworkFlow& flow, double freePath,
                                             const Orientation& orientation, Remedies remedies) {
  std::vector<std::string> warnings;
  const char axis = "XYZ"[orientation.scanAxis(2)];
  if (flow.narrowShare > 0.25) {
    warnings.push_back(
        joined("Narrow throats, less than ", NetworkFlow::narrowWidth, " sites wide, take ",
               percent(flow.narrowShare), "% of the drop in pressure along ", axis,
               ". In those, methods on voxels differ by 10% and more, which the error does not ",
               "cover. Double ", remedies.resolution,
               " to see how much the narrow throats matter, or use a finer scan."));
  }
  if (const double share = freePath / flow.meanWidth; share > 0.1) {
    warnings.push_back(joined("The free path of the gas is ", percent(share),
                              "% of the width of the throats that carry the flow along ", axis,
                              ", and a liquid's is far less. The permeability may be off. ",
                              "Multiply ", remedies.resolution, " by ", std::ceil(share / 0.1),
                              " or more."));
  }
  return warnings;
}

}  // namespace latticegas
