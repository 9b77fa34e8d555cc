#pragma once

#include "core/potentials/Couplings.hpp"
#include "core/potentials/Window.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// The charges of a periodic lattice, with a margin of periodic images, and the couplings by which
/// a site interacts with the charges round it.
class ChargeField {
 public:
  /// Owns what a field points to.
  struct Storage {
    DeviceArray<std::int8_t> charges;
    DeviceArray<std::ptrdiff_t> chunks;
    DeviceArray<std::int16_t> couplings;
    DeviceArray<Window::Shape> shapes;
  };

  ChargeField() = default;
  ChargeField(const Couplings& couplings, Size size, Storage& storage);

  [[nodiscard]] KOKKOS_FUNCTION const Window& window() const { return window_; }

  /// Whether a site and its neighbours have no images in the margins.
  [[nodiscard]] KOKKOS_FUNCTION bool isInner(Site site) const {
    return site.column > margin_.columns && site.column + 1 < size_.columns - margin_.columns &&
           site.row > margin_.rows && site.row + 1 < size_.rows - margin_.rows &&
           (margin_.slices == 0 ||
            (site.slice > margin_.slices && site.slice + 1 < size_.slices - margin_.slices));
  }

  /// Sets a slot of a site, and of its periodic images.
  KOKKOS_FUNCTION void set(Site site, int slot, int charge) const {
    const Site first{firstImage(site.column, size_.columns, margin_.columns),
                     firstImage(site.row, size_.rows, margin_.rows),
                     firstImage(site.slice, size_.slices, margin_.slices)};
    for (int slice = first.slice; slice < size_.slices + margin_.slices; slice += size_.slices) {
      for (int row = first.row; row < size_.rows + margin_.rows; row += size_.rows) {
        for (int column = first.column; column < size_.columns + margin_.columns;
             column += size_.columns) {
          window_.slotsOf({column, row, slice})[slot] = static_cast<std::int8_t>(charge);
        }
      }
    }
  }

  /// The same for a whole row of a flat lattice with one slot per site. It runs only on a CPU.
  void setRow(int row, const std::int8_t* charges) const;

 private:
  KOKKOS_FUNCTION static int firstImage(int index, int period, int margin) {
    while (index >= period - margin) {
      index -= period;
    }
    return index;
  }

  Size size_;
  Size margin_{0, 0, 0};
  Window window_{};
};

}  // namespace latticegas
