#include "hexagonal/observables/CensusSums.hpp"

#include <algorithm>

#include "core/blocks/Counters.hpp"

namespace latticegas {
namespace {

constexpr int counterAt(std::size_t offset) {
  return static_cast<int>(offset / sizeof(std::int64_t));
}

Kokkos::View<std::int64_t*, Kokkos::HostSpace> countersOf(std::vector<Census>& blocks) {
  static_assert(counterAt(sizeof(Census)) == BlockRow::countersPerBlock);
  return Kokkos::View<std::int64_t*, Kokkos::HostSpace>(
      reinterpret_cast<std::int64_t*>(blocks.data()), blocks.size() * BlockRow::countersPerBlock);
}

}  // namespace

CensusSums::CensusSums(const Device& space, DeviceLattice lattice, const StateInfo& info,
                       int blockSize, const VectorKernels* vector)
    : space_(space),
      lattice_(std::move(lattice)),
      info_(info),
      blockSize_(blockSize),
      vector_(vector),
      touched_(info, blockSize, sizeof(Census)),
      blocks_(touched_.grid().siteCount()),
      counters_(Kokkos::create_mirror_view_and_copy(Device::memory_space(), countersOf(blocks_))) {}

void CensusSums::countBits(const Plane& plane, int firstBit, int bitCount, int firstCounter) const {
  const TouchedBlocks touched = touched_;
  const Size grid = touched.grid();
  const int blockSize = blockSize_;
  std::int64_t* const counters = counters_.data() + firstCounter;
  if (vector_ != nullptr) {
    const auto count = firstBit == 0 ? vector_->countChannels : vector_->countSolids;
    forEachOnHost("LatticeGas::Observables::countBlockRows", grid.rows, [&](int blockRow) {
      const Rows rows = touched.layersOf(blockRow);
      count({&plane(rows.first, 0), plane.extent(1), info_.size.columns, rows.count, blockSize,
             counters + grid.indexOf({0, blockRow}) * BlockRow::countersPerBlock});
    });
    return;
  }
  // A thread walks up one column of a block, so that neighbouring threads read neighbouring bytes.
  forEachSite(
      "LatticeGas::Observables::countColumns", space_, {info_.size.columns, grid.rows},
      KOKKOS_LAMBDA(Site strip) {
        const Rows rows = touched.layersOf(strip.row);
        int counts[maxChannelCount] = {};
        for (int row = rows.first; row < rows.first + rows.count; ++row) {
          const int bits = plane(row, strip.column) >> firstBit;
          for (int bit = 0; bit < maxChannelCount; ++bit) {
            counts[bit] += bits >> bit & 1;
          }
        }
        const std::size_t block = grid.indexOf({strip.column / blockSize, strip.row});
        for (int bit = 0; bit < bitCount; ++bit) {
          Kokkos::atomic_add(counters + block * BlockRow::countersPerBlock + bit,
                             std::int64_t{counts[bit]});
        }
      });
}

void CensusSums::add() {
  countBits(lattice_.particles.water, 0, maxChannelCount, counterAt(offsetof(Census, water)));
  if (info_.gas.hasOil()) {
    countBits(lattice_.particles.oil, 0, maxChannelCount, counterAt(offsetof(Census, oil)));
  }
  ++samples_;
}

void CensusSums::add(const BlockSums& others, int factor) {
  const auto& same = dynamic_cast<const CensusSums&>(others);
  addMultiple(space_, counters_, same.counters_, factor);
  samples_ += factor * same.samples_;
}

BlockMoments CensusSums::finish() { return momentsOf(finishByChannel(), info_.ranks, samples_); }

std::vector<Census> CensusSums::finishByChannel() {
  if (lattice_.walls.data() != nullptr) {
    countBits(lattice_.walls, solidBitIndex, 1, counterAt(offsetof(Census, solidSites)));
  }
  Kokkos::deep_copy(space_, countersOf(blocks_), counters_);
  space_.fence();
  const Size grid = touched_.grid();
  for (int row = 0; row < grid.rows; ++row) {
    for (int column = 0; column < grid.columns; ++column) {
      Census& block = blocks_[grid.indexOf({column, row})];
      const std::int64_t width = std::min(blockSize_, info_.size.columns - column * blockSize_);
      block.fluidSites = samples_ * (width * touched_.layersOf(row).count - block.solidSites);
      block.solidSites *= samples_;
    }
  }
  touched_.complete(info_, blocks_);
  return std::move(blocks_);
}

}  // namespace latticegas
