#include "core/pores/Cells.hpp"

#include <algorithm>
#include <array>
#include <latticegas/Error.hpp>
#include <limits>

#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

constexpr int brickSide = Cells::brickSide;

/// Watershed segmentation of the distance map: floods a brick from its deepest pores to its
/// shallowest. Two basins merge where they meet, unless that is at a throat. No two neighbours both
/// start a basin, so a byte can number the basins.
class Watershed {
 public:
  /// Returns the number of cells.
  int label(const PoreSpace& pores, Site brick, const std::vector<std::uint16_t>& squaredDistances,
            std::vector<std::uint8_t>& labels) {
    pores_.clear();
    forEachPoreOfBrick(pores, brick, [&](Site site, std::size_t number) {
      const Site inside{site.column % brickSide + 1, site.row % brickSide + 1,
                        site.slice % brickSide + 1};
      pores_.push_back(
          {squaredDistances[number], static_cast<int>(framed.indexOf(inside)), number});
    });
    std::stable_sort(pores_.begin(), pores_.end(),
                     [](const Pore& a, const Pore& b) { return a.depth > b.depth; });
    parents_.fill(dry);
    for (const Pore& pore : pores_) {
      flood(pore);
    }
    int count = 0;
    std::array<std::uint8_t, framed.siteCount()> labelOfPeak{};
    for (const Pore& pore : pores_) {
      if (parents_[pore.place] == pore.place) {
        labelOfPeak[pore.place] = static_cast<std::uint8_t>(count++);
      }
    }
    for (const Pore& pore : pores_) {
      labels[pore.number] = labelOfPeak[peakOf(pore.place)];
    }
    return count;
  }

 private:
  struct Pore {
    int depth;
    int place;
    std::size_t number;
  };

  /// The size of a brick with a border of one site, which is never flooded.
  static constexpr Size framed{brickSide + 2, brickSide + 2, brickSide + 2};
  static constexpr int dry = -1;

  [[nodiscard]] int peakOf(int place) const {
    while (parents_[place] != place) {
      place = parents_[place];
    }
    return place;
  }

  void flood(const Pore& pore) {
    constexpr int row = framed.columns;
    constexpr int steps[] = {-1, 1, -row, row, -row * row, row * row};
    depths_[pore.place] = pore.depth;
    int uphill = pore.place;
    for (const int step : steps) {
      const int next = pore.place + step;
      if (parents_[next] != dry && (uphill == pore.place || depths_[next] > depths_[uphill])) {
        uphill = next;
      }
    }
    parents_[pore.place] = uphill == pore.place ? uphill : peakOf(uphill);
    for (const int step : steps) {
      if (parents_[pore.place + step] != dry) {
        meet(peakOf(pore.place), peakOf(pore.place + step), pore.depth);
      }
    }
  }

  /// Merges two basins unless they meet at a throat: a place less than 0.6 times as deep as both.
  void meet(int peak, int otherPeak, int depth) {
    if (depths_[peak] < depths_[otherPeak]) {
      std::swap(peak, otherPeak);
    }
    if (100 * depth >= 36 * depths_[otherPeak]) {
      parents_[otherPeak] = peak;
    }
  }

  std::vector<Pore> pores_;
  std::array<int, framed.siteCount()> parents_{};
  std::array<int, framed.siteCount()> depths_{};
};

}  // namespace

Cells::Cells(const PoreSpace& pores, const std::vector<std::uint16_t>& squaredDistances)
    : bricks{(pores.size().columns + brickSide - 1) / brickSide,
             (pores.size().rows + brickSide - 1) / brickSide,
             (pores.size().slices + brickSide - 1) / brickSide},
      labels(pores.poreCount()),
      firstOfBrick(bricks.siteCount() + 1) {
  forEachOnHost("LatticeGas::Pores::findCells", bricks.slices, [&](int slice) {
    Watershed watershed;
    for (int row = 0; row < bricks.rows; ++row) {
      for (int column = 0; column < bricks.columns; ++column) {
        const Site brick{column, row, slice};
        firstOfBrick[bricks.indexOf(brick) + 1] =
            watershed.label(pores, brick, squaredDistances, labels);
      }
    }
  });
  for (std::size_t brick = 1; brick < firstOfBrick.size(); ++brick) {
    if (firstOfBrick[brick] >= std::numeric_limits<std::int32_t>::max() - firstOfBrick[brick - 1]) {
      throw Error(
          "The scan has more than two thousand million pore bodies. Use a part of the scan.");
    }
    firstOfBrick[brick] += firstOfBrick[brick - 1];
  }
  volumes.resize(count());
  std::size_t number = 0;
  for (int slice = 0; slice < pores.size().slices; ++slice) {
    for (int row = 0; row < pores.size().rows; ++row) {
      forEachPore(pores.mask(), row, slice, [&](Site pore) { ++volumes[cellOf(pore, number++)]; });
    }
  }
}

}  // namespace latticegas
