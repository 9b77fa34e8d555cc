#pragma once

#include "core/runtime/Runtime.hpp"
#include "fchc/flow/Layout.hpp"

namespace latticegas::fchc {

/// The momentum in blocks of a sample, summed over samples in time. The mirror image is folded onto
/// the sample, which halves the variance.
class VelocitySums {
 public:
  /// Blocks are 1, 2 or 4 sites wide: the finest size at which the sums stay small compared with
  /// the lattice.
  explicit VelocitySums(const SampleBoundaries& sample);

  [[nodiscard]] int blockSize() const { return blockSize_; }
  [[nodiscard]] Size grid() const { return grid_; }

  /// Adds the present state to one of two sets of sums, whose difference shows the noise.
  void add(const Device& space, const Planes& planes, int set);

  /// By set, block and axis of the sample, for this rank's slices.
  [[nodiscard]] const std::vector<std::int32_t>& read(const Device& space);
  void write(const Device& space, const std::vector<std::int32_t>& sums);
  void clear(const Device& space);

 private:
  Layout layout_;
  int blockSize_ = 1;
  Size grid_;
  std::vector<std::int32_t> sums_;
  DeviceArray<std::int32_t> onDevice_;
};

}  // namespace latticegas::fchc
