#pragma once

#include "core/pores/Sample.hpp"
#include "core/runtime/Runtime.hpp"
#include "fchc/flow/Layout.hpp"

namespace latticegas::fchc {

/// Measures the mass in each cell of a sample's pore network. The sample must outlive it.
class CellMasses {
 public:
  explicit CellMasses(const Sample& sample);

  /// For each cell, this rank's particles in excess of 12 per site. The cells of the mirror image
  /// follow those of the sample.
  [[nodiscard]] std::vector<std::int64_t> excesses(const Device& space, const Planes& planes) const;

 private:
  Layout layout_;
  Size bricks_;
  int cellCount_;
  DeviceArray<std::size_t> poresBefore_;
  DeviceArray<std::uint8_t> labels_;
  DeviceArray<std::int32_t> firstOfBrick_;
};

}  // namespace latticegas::fchc
