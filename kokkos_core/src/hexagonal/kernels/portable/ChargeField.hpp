#pragma once

#include "core/runtime/Runtime.hpp"
#include "hexagonal/kernels/Window.hpp"
#include "hexagonal/rules/Couplings.hpp"

namespace latticegas {

/// Owns the charges of a periodic lattice, and the couplings by which a site feels those round it.
class ChargeField {
 public:
  ChargeField(const Couplings& couplings, Size size);

  [[nodiscard]] KOKKOS_FUNCTION const Window& window() const { return window_; }

  /// Whether a site and its neighbours have no images in the margins.
  [[nodiscard]] KOKKOS_FUNCTION bool isInner(Site site) const {
    return site.column > margin_.columns && site.column + 1 < size_.columns - margin_.columns &&
           site.row > margin_.rows && site.row + 1 < size_.rows - margin_.rows;
  }

  /// Sets a slot, and its images.
  KOKKOS_FUNCTION void set(Site site, int slot, int charge) const {
    const int firstColumn = firstImage(site.column, size_.columns, margin_.columns);
    for (int row = firstImage(site.row, size_.rows, margin_.rows); row < size_.rows + margin_.rows;
         row += size_.rows) {
      for (int column = firstColumn; column < size_.columns + margin_.columns;
           column += size_.columns) {
        window_.slotsOf({column, row})[slot] = static_cast<std::int8_t>(charge);
      }
    }
  }

  /// Brings the images of a row up to date, after its own slots were written directly on the host.
  void copyToImages(int row) const;

 private:
  KOKKOS_FUNCTION static int firstImage(int index, int period, int margin) {
    while (index >= period - margin) {
      index -= period;
    }
    return index;
  }

  Size size_;
  Size margin_;
  DeviceArray<std::int8_t> charges_;
  DeviceArray<std::ptrdiff_t> chunks_;
  DeviceArray<std::int16_t> couplings_;
  Window window_{};
};

}  // namespace latticegas
