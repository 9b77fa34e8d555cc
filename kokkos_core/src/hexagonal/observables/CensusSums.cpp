#include "hexagonal/observables/CensusSums.hpp"

#include <algorithm>

#include "core/blocks/Counters.hpp"
#include "core/runtime/Launch.hpp"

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

CensusSums::CensusSums(const Device& space, const DeviceLattice& lattice, const StateInfo& info,
                       int blockSize, const VectorKernels* vector)
    : space_(space),
      lattice_(lattice),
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
  // A thread walks up a strip of a block, so that neighbouring threads read neighbouring bytes. On
  // a CPU the strip is an octet wide if blocks allow, with a byte for the count of each column.
  const int width = blockSize % sitesPerOctet == 0 && !hasGpuShapes() ? sitesPerOctet : 1;
  const int columns = info_.size.columns;
  const std::uint8_t* const bytes = plane.data();
  const int pitch = paddedWidth(lattice_.size.columns);
  forEachCell(
      "LatticeGas::Observables::countColumns", space_, grid.rows, (columns + width - 1) / width,
      KOKKOS_LAMBDA(int blockRow, int strip) {
        constexpr int rowsPerSum = 255 / sitesPerOctet;
        const Rows rows = touched.layersOf(blockRow);
        const int column = strip * width;
        std::int64_t counts[maxChannelCount] = {};
        for (int done = 0; done < rows.count; done += rowsPerSum) {
          Octet sums[maxChannelCount] = {};
          for (int row = done; row < rows.count && row < done + rowsPerSum; ++row) {
            const OctetPlace place{{columns, 0}, rows.first + row, column / sitesPerOctet};
            const Octet sites = octetAt(bytes, pitch, place) & place.sites();
            const Octet own = width > 1 ? sites : byteOf(sites, column % sitesPerOctet);
            LATTICEGAS_UNROLL
            for (int bit = 0; bit < maxChannelCount; ++bit) {
              sums[bit] += own >> firstBit >> bit & lowBits;
            }
          }
          LATTICEGAS_UNROLL
          for (int bit = 0; bit < maxChannelCount; ++bit) {
            counts[bit] += sumOfBytes(sums[bit]);
          }
        }
        const std::size_t block = grid.indexOf({column / blockSize, blockRow});
        LATTICEGAS_UNROLL
        for (int bit = 0; bit < maxChannelCount; ++bit) {
          addAtomically(counters + block * BlockRow::countersPerBlock + bit,
                        bit < bitCount ? counts[bit] : 0);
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
  waitFor(space_);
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
