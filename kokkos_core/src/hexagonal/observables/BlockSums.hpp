#pragma once

#include "core/blocks/Blocks.hpp"
#include "hexagonal/kernels/vector/VectorKernels.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// Adds up the censuses of blocks over states, where the lattice lives.
class BlockSums {
 public:
  /// `vector` may be null.
  BlockSums(const StateInfo& info, int blockSize, const VectorKernels* vector);

  /// Allocates and transfers nothing.
  void add(const Device& space, const DeviceLattice& lattice);

  [[nodiscard]] std::vector<Census> finish(const Device& space, const DeviceLattice& lattice) &&;

  /// Adds how many sites have each of `bitCount` bits from `firstBit` to the counters from
  /// `firstCounter`. Public because CUDA allows no lambda for the device in a private function.
  void countBits(const Device& space, const Plane& plane, int firstBit, int bitCount,
                 int firstCounter) const;

 private:
  StateInfo info_;
  int blockSize_;
  const VectorKernels* vector_;
  TouchedBlocks touched_;
  std::vector<Census> blocks_;
  DeviceArray<std::int64_t> counters_;  // On CPUs, the memory of `blocks_`.
  std::int64_t samples_ = 0;
};

}  // namespace latticegas
