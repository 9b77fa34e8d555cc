#pragma once

#include "core/Engine.hpp"
#include "fchc/kernels/vector/VectorKernels.hpp"

namespace latticegas::fchc {

class CountSums final : public BlockSums {
 public:
  /// `vector` may be null.
  CountSums(const Device& space, const Planes& planes, const StateInfo& info, int blockSize,
            const VectorKernels* vector);

  void add() override;
  void add(const BlockSums& others, int factor) override;
  [[nodiscard]] BlockMoments finish() override;
  [[nodiscard]] std::vector<Census> finishByChannel() override;

 private:
  void count(BlockCounter::Subject subject) const;
  [[nodiscard]] std::vector<Counts> finishCounts();

  friend Counts countAll(const Device& space, const Planes& planes, const StateInfo& info,
                         const VectorKernels* vector);

  Device space_;
  Planes planes_;
  StateInfo info_;
  const VectorKernels* vector_;
  TouchedBlocks touched_;
  std::vector<Counts> blocks_;
  DeviceArray<Counts> onDevice_;  // On CPUs, the memory of `blocks_`.
  std::int64_t samples_ = 0;
};

/// Counts the present state over all ranks.
Counts countAll(const Device& space, const Planes& planes, const StateInfo& info,
                const VectorKernels* vector);

}  // namespace latticegas::fchc
