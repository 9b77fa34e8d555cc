#include "fchc/observables/CountSums.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#include "core/blocks/Counters.hpp"

namespace latticegas::fchc {
namespace {

void countPortably(const Device& space, const BlockCounter& counter) {
  forEachItem(
      "LatticeGas::Observables::countWords", space, counter.itemCount(),
      KOKKOS_LAMBDA(std::int64_t item) { counter.count<Bits>(item); });
}

}  // namespace

CountSums::CountSums(const DeviceLattice& lattice, const StateInfo& info, int blockSize,
                     const VectorKernels* vector)
    : lattice_(lattice),
      info_(info),
      vector_(vector),
      touched_(info, blockSize, sizeof(Counts)),
      blocks_(roomFor<Counts>(touched_.grid().siteCount())) {
  blocks_.resize(touched_.grid().siteCount());
  onDevice_ = seenFromDevice(blocks_);
}

void CountSums::count(bool countsSites) const {
  const BlockCounter counter{lattice_.planes(), touched_, onDevice_.data(), countsSites};
  if (vector_ == nullptr) {
    countPortably(lattice_.space(), counter);
    return;
  }
  forEachOnHost("LatticeGas::Observables::countVectors", static_cast<int>(counter.itemCount()),
                [&](int item) { vector_->count(counter, item); });
}

void CountSums::add() {
  count(false);
  ++samples_;
}

void CountSums::add(const BlockSums& others, int factor) {
  const auto& same = dynamic_cast<const CountSums&>(others);
  addMultiple(lattice_.space(), onDevice_, same.onDevice_, factor);
  samples_ += factor * same.samples_;
}

std::vector<Counts> CountSums::finishCounts() {
  count(true);
  copyBack(lattice_.space(), onDevice_, blocks_);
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

Counts countAll(const DeviceLattice& lattice, const StateInfo& info, const VectorKernels* vector) {
  constexpr int blockSize = 32;  // Small enough for the threads to share.
  CountSums sums(lattice, info, blockSize, vector);
  sums.add();
  return totalOfRanks(sums.finishCounts(), info.ranks);
}

}  // namespace latticegas::fchc
