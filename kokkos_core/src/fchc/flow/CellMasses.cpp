#include "fchc/flow/CellMasses.hpp"

#include "core/runtime/Launch.hpp"
#include "fchc/kernels/BitCounters.hpp"

namespace latticegas::fchc {
namespace {

/// Sums the mass of each cell. A work item is the bricks along one word, whose cells no other item
/// touches.
struct CellMassCount {
  Planes planes;
  Layout layout;
  Size bricks;
  const std::size_t* poresBefore;
  const std::uint8_t* labels;
  const std::int32_t* firstOfBrick;
  std::int64_t* excesses;
  std::int64_t cellCount;

  LATTICEGAS_HOST_DEVICE void operator()(std::int64_t item) const {
    constexpr int side = Cells::brickSide;
    const auto word = static_cast<int>(item % planes.words);
    const Site brick{word * sitesPerWord / side,
                     static_cast<int>(item / planes.words % bricks.rows),
                     static_cast<int>(item / planes.words / bricks.rows)};
    const Size size = layout.sample;
    for (int slice = brick.slice * side; slice < (brick.slice + 1) * side && slice < size.slices;
         ++slice) {
      for (int copy = 0; copy < layout.copies; ++copy) {
        for (int row = brick.row * side; row < (brick.row + 1) * side && row < size.rows; ++row) {
          countWord(
              layout.placeOf(planes, row, slice, copy), word, copy,
              labels + poresBefore[(std::int64_t{slice} * size.rows + row) * planes.words + word],
              firstOfBrick + bricks.indexOf(brick));
        }
      }
    }
  }

  LATTICEGAS_KERNEL void countWord(Site place, int word, int copy, const std::uint8_t* label,
                                   const std::int32_t* firstCells) const {
    Bits left = place.slice < 0 ? 0 : planes.fluidOf(place.slice, word)[place.row];
    if (left == 0) {
      return;
    }
    BitCounters<Bits, 5> masses;
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; channel += 2) {
      masses.add(planes.particlesOf(place.slice, word, channel)[place.row],
                 planes.particlesOf(place.slice, word, channel + 1)[place.row]);
    }
    for (; left != 0; left &= left - 1) {
      const int site = lowestBitOf(left);
      excesses[copy * cellCount + firstCells[site / Cells::brickSide] + *label++] +=
          masses.at(site) - channelsPerSite / 2;
    }
  }
};

}  // namespace

CellMasses::CellMasses(const Sample& sample)
    : layout_(sample.surroundings()),
      bricks_(sample.cells.bricks),
      cellCount_(sample.cells.count()),
      poresBefore_(mirrorOnDevice(sample.pores.poresBefore())),
      labels_(mirrorOnDevice(sample.cells.labels)),
      firstOfBrick_(mirrorOnDevice(sample.cells.firstOfBrick)) {}

std::vector<std::int64_t> CellMasses::excesses(const Device& space, const Planes& planes) const {
  std::vector<std::int64_t> excesses(static_cast<std::size_t>(layout_.copies) * cellCount_);
  const DeviceArray<std::int64_t> onDevice = mirrorOnDevice(excesses);
  forEachItem("LatticeGas::Flow::weighCells", space,
              std::int64_t{planes.words} * bricks_.rows * bricks_.slices,
              CellMassCount{planes, layout_, bricks_, poresBefore_.data(), labels_.data(),
                            firstOfBrick_.data(), onDevice.data(), cellCount_});
  copyBack(space, onDevice, excesses);
  return excesses;
}

}  // namespace latticegas::fchc
