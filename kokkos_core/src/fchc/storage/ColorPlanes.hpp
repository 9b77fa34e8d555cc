#pragma once

#include "fchc/storage/Colors.hpp"
#include "fchc/storage/DeviceLattice.hpp"

namespace latticegas::fchc {

/// Owns the `Colors` of a lattice of two fluids.
class ColorPlanes {
 public:
  /// Throws if they do not fit the memory.
  ColorPlanes(DeviceLattice& lattice, const StateView& state);
  /// Makes colours whose walls are neutral.
  explicit ColorPlanes(const DeviceLattice& lattice);

  [[nodiscard]] const Colors& colors() const { return colors_; }

  /// Calls `write` with the colours in the host's memory, to set the charges of solid sites.
  void writeWallCharges(const Device& space, const std::function<void(const Colors&)>& write) const;

  /// Writes into a state the wall charges as they are rounded here, if there are any.
  void readWallCharges(State& state) const;

 private:
  Planes planes_;
  bool hasWallCharges_ = false;
  DeviceArray<Bits> words_;
  Colors colors_;
};

}  // namespace latticegas::fchc
