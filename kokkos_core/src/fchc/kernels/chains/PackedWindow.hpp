#pragma once

#include <cstring>

#include "core/potentials/ChargeField.hpp"

namespace latticegas::fchc {

/// The rows of a small sphere are short, so most of a `Window`'s chunks are padding. A CPU
/// therefore first copies the charges round a site end to end, which leaves a third of the
/// multiplications.
class PackedWindow {
 public:
  PackedWindow() = default;

  PackedWindow(Couplings couplings, ChargeField::Storage& storage) {
    if (couplings.slotsPerSite > 1 || couplings.offsets.size() > maxCharges) {
      return;
    }
    for (std::size_t index = 0; index < couplings.offsets.size(); ++index) {
      couplings.offsets[index] = {static_cast<int>(index), 0, 0};
    }
    inLine_ = ChargeField(couplings, {1, 1, 1}, storage).window();
  }

  /// Calls `gather(window, site)` with the cheapest window that gives the same sums as `window`
  /// does at `site`.
  template <typename Gather>
  void withBestOf(const Window& window, Site site, const Gather& gather) const {
    if (inLine_.chunkCount == 0) {
      gather(window, site);
      return;
    }
    std::int8_t charges[maxCharges + 2 * Window::chunkLength];
    std::int8_t* next = charges;
    const std::int8_t* const own = window.slotsOf(site);
    for (int chunk = 0; chunk < window.chunkCount; next += window.shapes[chunk++].length) {
      std::memcpy(next, own + window.chunks[chunk], Window::chunkLength);
    }
    std::memset(next, 0, Window::chunkLength);
    Window packed = inLine_;
    packed.charges = charges;
    gather(packed, Site{});
  }

 private:
  static constexpr std::size_t maxCharges = 4096;

  Window inLine_{};
};

}  // namespace latticegas::fchc
