#pragma once

#include <numeric>

#include "core/Bits.hpp"
#include "core/runtime/Launch.hpp"
#include "fchc/kernels/BitCounters.hpp"
#include "fchc/kernels/Tile.hpp"

namespace latticegas::fchc {

/// Sums the momentum along one axis in every step, after the kicks. Most of its noise is correlated
/// over only a few steps, so occasional samples would need a much longer run.
class FlowMeter {
 public:
  /// A meter that is switched off.
  FlowMeter() = default;
  explicit FlowMeter(int axis) : counters_("LatticeGas::Step::flowMeter", counterCount) {
    for (int channel = 0, forwards = 0; channel < channelsPerSite; ++channel) {
      if (component(channel, axis) > 0) {
        forwards_[forwards++] = static_cast<std::uint8_t>(channel);
      }
    }
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE bool isOn() const { return counters_.data() != nullptr; }

  template <typename Word>
  [[nodiscard]] LATTICEGAS_KERNEL int momentumOfTile(const Bits* channel0,
                                                     std::ptrdiff_t pitch) const {
    // At each site, the forward particles plus the backward holes number 6 more than the momentum.
    int momentum = -6 * sitesPerWord * rowsPerTile;
    for (int part = 0; part < rowsPerTile; part += rowsIn<Word>) {
      BitCounters<Word, 4> counts;
      LATTICEGAS_UNROLL
      for (const int channel : forwards_) {
        counts.add(load<Word>(channel0 + channel * pitch + part),
                   ~load<Word>(channel0 + reversed(channel) * pitch + part));
      }
      momentum += counts.total();
    }
    return momentum;
  }

  [[nodiscard]] LATTICEGAS_KERNEL int momentumOfHalfWord(const Bits* channel0, std::ptrdiff_t pitch,
                                                         int half) const {
    int momentum = 0;
    LATTICEGAS_UNROLL_ON_GPU
    for (const int channel : forwards_) {
      momentum += countBits(load<HalfWord>(channel0 + channel * pitch, half)) -
                  countBits(load<HalfWord>(channel0 + reversed(channel) * pitch, half));
    }
    return momentum;
  }

  /// The halo is recorded by the rank that owns it. A GPU's threads in one slice pass different
  /// places, so that they do not contend for a counter.
  KOKKOS_FUNCTION void record(std::int64_t momentum, const Planes& planes, int slice,
                              unsigned place = 0) const {
    if (slice < planes.slices.ownRows) {
      addAtomically(&counters_((slice * countersPerSlice + place) % counterCount), momentum);
    }
  }

  /// The sum on this rank since the last call, once the work on `space` is done.
  [[nodiscard]] std::int64_t collect(const Device& space) const {
    waitFor(space);
    const auto onHost = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), counters_);
    const std::int64_t sum =
        std::accumulate(onHost.data(), onHost.data() + counterCount, std::int64_t{0});
    clearCounters(space, counters_);
    return sum;
  }

 private:
  static constexpr unsigned counterCount = 2048;
  static constexpr unsigned countersPerSlice = 32;  // Neighbouring slices then share no cache line.

  DeviceArray<std::int64_t> counters_;
  std::uint8_t forwards_[6] = {};
};

}  // namespace latticegas::fchc
