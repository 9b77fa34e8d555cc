#pragma once

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// The nodes of the pore network: cells within which the pressure soon evens out. The pores are cut
/// first into cubic bricks, and then at each throat within a brick.
struct Cells {
  static constexpr int brickSide = 8;

  Size bricks;
  std::vector<std::uint8_t> labels;  ///< For each pore, its cell's number within its brick.
  /// Each brick's first cell, and last the number of cells.
  std::vector<std::int32_t> firstOfBrick;
  std::vector<std::int32_t> volumes;  ///< The number of pores in each cell.

  Cells(const PoreSpace& pores, const std::vector<std::uint16_t>& squaredDistances);

  [[nodiscard]] int count() const { return firstOfBrick.back(); }

  LATTICEGAS_HOST_DEVICE static Site brickOf(Site site) {
    return {site.column / brickSide, site.row / brickSide, site.slice / brickSide};
  }
  [[nodiscard]] int cellOf(Site pore, std::size_t number) const {
    return firstOfBrick[bricks.indexOf(brickOf(pore))] + labels[number];
  }
};

/// Calls `visit(site, number)` for each pore of a brick.
template <typename Visitor>
void forEachPoreOfBrick(const PoreSpace& pores, Site brick, const Visitor& visit) {
  constexpr int side = Cells::brickSide;
  const int column = brick.column * side;
  const Site end{0, std::min(pores.size().rows, (brick.row + 1) * side),
                 std::min(pores.size().slices, (brick.slice + 1) * side)};
  for (int slice = brick.slice * side; slice < end.slice; ++slice) {
    for (int row = brick.row * side; row < end.row; ++row) {
      const PoreMask::Word word =
          pores.mask().wordsOf(row, slice)[column / PoreMask::columnsPerWord];
      PoreMask::Word left = word >> column % PoreMask::columnsPerWord & ((1U << side) - 1);
      for (std::size_t number = pores.numberOf({column, row, slice}); left != 0; left &= left - 1) {
        visit(Site{column + lowestBitOf(left), row, slice}, number++);
      }
    }
  }
}

}  // namespace latticegas
