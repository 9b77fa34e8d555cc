#include "fchc/observables/CountSums.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#include "core/blocks/Counters.hpp"
#include "core/runtime/Launch.hpp"

namespace latticegas::fchc {
namespace {

/// A GPU's thread counts one row of one plane through the slices of a block. The planes of the oil
/// share a counter, so a thread takes three of those planes.
void countInRows(const Device& space, const BlockCounter& counter) {
  const Size grid = counter.touched.grid();
  const int rows = counter.planes.size.rows;
  const int together = counter.subject == BlockCounter::Subject::Oil ? 3 : 1;
  const int groups = counter.planeCount() / together;
  forEachItem(
      "LatticeGas::Observables::countRows", space,
      std::int64_t{rows} * groups * grid.columns * grid.slices, KOKKOS_LAMBDA(std::int64_t item) {
        const auto row = static_cast<int>(item % rows);
        const int first = static_cast<int>(item / rows % groups) * together;
        const std::int64_t column = item / rows / groups;
        const Site block{static_cast<int>(column % grid.columns), row / counter.touched.blockSize(),
                         static_cast<int>(column / grid.columns)};
        std::int64_t count = 0;
        for (int plane = first; plane < first + together; ++plane) {
          count += counter.countRow(block, plane, row);
        }
        addAtomically(counter.counterOf(block, first), count);
      });
}

void countPortably(const Device& space, const BlockCounter& counter) {
  if (hasGpuShapes()) {
    countInRows(space, counter);
    return;
  }
  forEachOnHost("LatticeGas::Observables::countWords", static_cast<int>(counter.itemCount()),
                [&](int item) { counter.count<Bits>(item); });
}

}  // namespace

CountSums::CountSums(const Device& space, const Planes& planes, const StateInfo& info,
                     int blockSize, const VectorKernels* vector)
    : space_(space),
      planes_(planes),
      info_(info),
      vector_(vector),
      touched_(info, blockSize, sizeof(Counts)),
      blocks_(reservedVector<Counts>(touched_.grid().siteCount())) {
  blocks_.resize(touched_.grid().siteCount());
  onDevice_ = mirrorOnDevice(blocks_);
}

void CountSums::count(BlockCounter::Subject subject) const {
  const BlockCounter counter{planes_, touched_, onDevice_.data(), subject};
  if (vector_ == nullptr) {
    countPortably(space_, counter);
    return;
  }
  forEachOnHost("LatticeGas::Observables::countVectors", static_cast<int>(counter.itemCount()),
                [&](int item) { vector_->count(counter, item); });
}

void CountSums::add() {
  count(BlockCounter::Subject::Channels);
  if (planes_.oil != nullptr) {
    count(BlockCounter::Subject::Oil);
  }
  ++samples_;
}

void CountSums::add(const BlockSums& others, int factor) {
  const auto& same = dynamic_cast<const CountSums&>(others);
  addMultiple(space_, onDevice_, same.onDevice_, factor);
  samples_ += factor * same.samples_;
}

std::vector<Counts> CountSums::finishCounts() {
  count(BlockCounter::Subject::Sites);
  copyBack(space_, onDevice_, blocks_);
  const Size grid = touched_.grid();
  const auto extent = [&](int axis, std::int64_t block) {
    return std::min<std::int64_t>(touched_.blockSize(),
                                  info_.size.along(axis) - block * touched_.blockSize());
  };
  auto block = blocks_.begin();
  for (int layer = 0; layer < grid.slices; ++layer) {
    for (int row = 0; row < grid.rows; ++row) {
      for (int column = 0; column < grid.columns; ++column, ++block) {
        const std::int64_t sites =
            extent(0, column) * extent(1, row) * touched_.layersOf(layer).count;
        block->solidSites = samples_ * (sites - block->fluidSites);
        block->fluidSites *= samples_;
      }
    }
  }
  touched_.complete(info_, blocks_);
  return std::move(blocks_);
}

BlockMoments CountSums::finish() { return momentsOf(finishCounts(), info_.ranks, samples_); }

std::vector<Census> CountSums::finishByChannel() {
  throw Error(
      "The lattice is FCHC, and a Census exists only in two dimensions. Call sumBlocks or "
      "finishSums.");
}

Counts countAll(const Device& space, const Planes& planes, const StateInfo& info,
                const VectorKernels* vector) {
  constexpr int blockSize = 32;  // Small enough for the threads to share.
  CountSums sums(space, planes, info, blockSize, vector);
  sums.add();
  return totalOfRanks(sums.finishCounts(), info.ranks);
}

}  // namespace latticegas::fchc
