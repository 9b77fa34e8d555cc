#pragma once

#include "core/Bits.hpp"
#include "core/runtime/Launch.hpp"
#include "fchc/kernels/Tile.hpp"

namespace latticegas::fchc {

/// Sums the momentum along one axis in every step, after the kicks. Most of its noise lasts only a
/// few steps, so that samples from now and then would need a much longer run.
class FlowMeter {
 public:
  /// One that is switched off.
  FlowMeter() = default;
  explicit FlowMeter(int axis) : pages_("LatticeGas::Step::flowMeter", pageCount * pageLength) {
    for (int channel = 0, forwards = 0; channel < channelsPerSite; ++channel) {
      if (component(channel, axis) > 0) {
        forwards_[forwards++] = static_cast<std::uint8_t>(channel);
      }
    }
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE bool isOn() const { return pages_.data() != nullptr; }

  [[nodiscard]] LATTICEGAS_KERNEL int momentumOfTile(const Bits* channel0,
                                                     std::ptrdiff_t pitch) const {
    int momentum = 0;
    LATTICEGAS_UNROLL_ON_GPU
    for (const int channel : forwards_) {
      LATTICEGAS_UNROLL
      for (int row = 0; row < rowsPerTile; ++row) {
        momentum += countBits(channel0[channel * pitch + row]) -
                    countBits(channel0[reversed(channel) * pitch + row]);
      }
    }
    return momentum;
  }

  /// The halo is booked by the rank that owns it.
  KOKKOS_FUNCTION void book(std::int64_t momentum, const Planes& planes, int slice) const {
    if (slice < planes.slices.ownRows) {
      addAtomically(&pages_(slice % pageCount * pageLength), momentum);
    }
  }

  /// The sum on this rank since the last call, once the work on `space` is done.
  [[nodiscard]] std::int64_t collect(const Device& space) const {
    waitFor(space);
    const auto onHost = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), pages_);
    std::int64_t sum = 0;
    for (int page = 0; page < pageCount; ++page) {
      sum += onHost(page * pageLength);
    }
    Kokkos::deep_copy(space, pages_, 0);
    return sum;
  }

 private:
  static constexpr int pageCount = 61;
  static constexpr int pageLength = 8;  // A cache line.

  DeviceArray<std::int64_t> pages_;
  std::uint8_t forwards_[6] = {};
};

}  // namespace latticegas::fchc
