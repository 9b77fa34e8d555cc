#pragma once

#include "core/Engine.hpp"
#include "core/blocks/Blocks.hpp"
#include "hexagonal/kernels/vector/VectorKernels.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

class CensusSums final : public BlockSums {
 public:
  /// `vector` may be null.
  CensusSums(const Device& space, const DeviceLattice& lattice, const StateInfo& info,
             int blockSize, const VectorKernels* vector);

  void add() override;
  void add(const BlockSums& others, int factor) override;
  [[nodiscard]] BlockMoments finish() override;
  [[nodiscard]] std::vector<Census> finishByChannel() override;

  /// Adds how many sites have each of `bitCount` bits from `firstBit` to the counters from
  /// `firstCounter`. Public because CUDA allows no lambda for the device in a private function.
  void countBits(const Plane& plane, int firstBit, int bitCount, int firstCounter) const;

 private:
  Device space_;
  const DeviceLattice& lattice_;
  StateInfo info_;
  int blockSize_;
  const VectorKernels* vector_;
  TouchedBlocks touched_;
  std::vector<Census> blocks_;
  DeviceArray<std::int64_t> counters_;  // On CPUs, the memory of `blocks_`.
  std::int64_t samples_ = 0;
};

}  // namespace latticegas
