#pragma once

#include "core/Bits.hpp"
#include "core/potentials/Sources.hpp"

namespace latticegas {

/// The dipoles of a site, in four bits per channel: 0 for none, or else the angle plus 1.
///
/// A collision draws them anew and depends only on their sum. So a kick, which comes before it, may
/// move a particle of surfactant to another channel without moving its dipole.
struct Dipoles {
  std::uint32_t digits = 0;

  /// Returns -1 if the channel has no dipole.
  [[nodiscard]] LATTICEGAS_KERNEL int angle(int channel) const {
    return static_cast<int>(digits >> 4 * channel & 0xf) - 1;
  }
  LATTICEGAS_KERNEL void set(int channel, int angle) {
    digits = (digits & ~(0xfU << 4 * channel)) | static_cast<std::uint32_t>(angle + 1)
                                                     << 4 * channel;
  }

  LATTICEGAS_KERNEL void addTo(Slots& slots) const {
    for (Dipoles left = *this; left.digits != 0;) {
      const int channel = lowestBitOf(left.digits) / 4;
      slots.addDipole(angle(channel));
      left.set(channel, -1);
    }
  }
};

}  // namespace latticegas
