#include "scans/segmentation/Sampling.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Particles.hpp>

namespace latticegas {
namespace {

std::string spelledSides(const std::array<double, 3>& sides, int count) {
  return joined(sides[0], " x ", sides[1], count > 2 ? joined(" x ", sides[2]) : "");
}

/// The shortest edge of a voxel, along the axes that have more than one.
double shortestEdge(const Picture& picture) {
  double shortest = HUGE_VAL;
  for (int axis = 0; axis < 3; ++axis) {
    if (picture.size.along(axis) > 1 || picture.size.siteCount() == 1) {
      shortest = std::min(shortest, picture.place.spacing[axis]);
    }
  }
  return shortest;
}

}  // namespace

CoveringLattice::CoveringLattice(const Picture& picture, Lattice lattice, double sitesPerPixel)
    : place(Placement::of(lattice)) {
  const int dimensions = traitsOf(lattice).dimensions;
  const std::array<double, 3> pixels{1.0 * picture.size.columns, 1.0 * picture.size.rows,
                                     1.0 * picture.size.slices};
  const std::array<double, 3>& edges = picture.place.spacing;
  std::array<double, 3> sites{std::round(pixels[0] * sitesPerPixel), 1, 1};
  // More elongated pixels would give a huge lattice, and are surely a mistake.
  constexpr double greatestStretch = 1e4;
  if (const auto [shortest, longest] = std::minmax_element(
          edges.begin(), edges.begin() + (dimensions > 2 && pixels[2] > 1 ? 3 : 2));
      *longest > greatestStretch * *shortest) {
    throw Error("The image's pixels have the size ", spelledSides(edges, dimensions),
                ", and no edge may be over ", greatestStretch,
                " times another. Correct the image's spacing, so that all edges are in one unit.");
  }
  if (dimensions == 2) {
    const double aspect = pixels[1] * edges[1] / (pixels[0] * edges[0]);
    sites[1] = 2 * std::round(sites[0] * aspect / rowHeight / 2);
    siteLength = pixels[0] * edges[0] / sites[0];
  } else {
    siteLength = shortestEdge(picture) / sitesPerPixel;
    for (int axis = 0; axis < 3; ++axis) {
      sites[axis] = pixels[axis] > 1 ? std::round(pixels[axis] * edges[axis] / siteLength) : 1;
    }
  }
  if (!(siteLength > 0) || !std::all_of(sites.begin(), sites.end(), [](double count) {
        return count >= 1 && count <= maxSideLength;
      })) {
    throw Error("SitesPerPixel is ", sitesPerPixel, ", which turns ",
                spelledSides(pixels, dimensions), " pixels of size ",
                spelledSides(edges, dimensions), " into ", spelledSides(sites, dimensions),
                " sites. Choose a SitesPerPixel that gives each side 2 to ", maxSideLength, ".");
  }
  size = {static_cast<int>(sites[0]), static_cast<int>(sites[1]), static_cast<int>(sites[2])};
  if (dimensions == 2) {
    return;
  }
  // The lattice lies on the scan: their outer faces meet.
  place = picture.place;
  std::array<double, 3> shift{};
  for (int axis = 0; axis < 3; ++axis) {
    place.spacing[axis] = edges[axis] * (pixels[axis] / sites[axis]);
    shift[axis] = (place.spacing[axis] - edges[axis]) / 2;
    if (pixels[axis] > 1 && edges[axis] > 1.001 * shortestEdge(picture)) {
      warning = joined("The voxels of size ", spelledSides(edges, 3), " are no cubes, so they are ",
                       "resampled to ", spelledSides(sites, 3), " sites of size ", siteLength,
                       ". If the voxels are in fact cubes, correct the spacing of the image.");
    }
  }
  const Vector turned = place.turned(Vector{shift[0], shift[1], shift[2]});
  for (int axis = 0; axis < 3; ++axis) {
    place.origin[axis] += turned.along(axis);
  }
}

std::vector<std::int64_t> sampleRegions(const Picture& picture, const Segmentation& parts,
                                        const StateInfo& info, std::uint8_t* solid,
                                        std::uint8_t* oilMarks) {
  const auto pixelAt = [&](int axis, double position) {
    return static_cast<int>(position / info.size.along(axis) * picture.size.along(axis));
  };
  // The alternately shifted rows of a hexagonal lattice lie symmetrically about the middle of their
  // pixels.
  const auto shiftOf = [&](int row) { return positionOn(info.gas.lattice, {0, row}).x; };
  std::array<std::vector<int>, 2> pixelOfColumn;
  for (const int parity : {0, 1}) {
    for (int column = 0; column < info.size.columns; ++column) {
      pixelOfColumn[parity].push_back(pixelAt(0, column + shiftOf(parity) + (1 - shiftOf(1)) / 2));
    }
  }
  std::vector<std::int64_t> sites(parts.regions.size());
  std::vector<double> buffer;
  const Rows rows = info.ownRows();
  const Rows slices = info.ownSlices();
  std::size_t start = 0;
  for (int slice = slices.first; slice < slices.end(); ++slice) {
    for (int row = rows.first; row < rows.end(); ++row, start += info.size.columns) {
      const std::vector<int>& pixels = pixelOfColumn[row % 2];
      int end = 0;
      picture.forEachRun(pixelAt(1, row + 0.5), pixelAt(2, slice + 0.5), buffer,
                         [&](double value, Site first, int length) {
                           const int from = end;
                           while (end < info.size.columns && pixels[end] < first.column + length) {
                             ++end;
                           }
                           const std::ptrdiff_t index = parts.regionOf(value);
                           const Region& region = parts.regions[index];
                           sites[index] += end - from;
                           std::fill(solid + start + from, solid + start + end, region.solidLabel);
                           if (oilMarks != nullptr) {
                             std::fill(oilMarks + start + from, oilMarks + start + end,
                                       region.phase == Phase::Oil ? 1 : 0);
                           }
                         });
    }
  }
  return sites;
}

}  // namespace latticegas
