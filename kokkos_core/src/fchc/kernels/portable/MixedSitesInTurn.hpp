#pragma once

#include "fchc/kernels/portable/Pieces.hpp"
#include "fchc/storage/Colors.hpp"

namespace latticegas::fchc {

/// The bits of one site in planes that a collision has left reversed. Other threads may change
/// other sites of its word meanwhile.
class SiteInPlanes {
 public:
  LATTICEGAS_KERNEL SiteInPlanes(const Planes& planes, Site site)
      : channel0_(reinterpret_cast<HalfWord*>(
                      planes.particlesOf(site.slice, site.column / sitesPerWord) + site.row) +
                  site.column / sitesPerHalfWord % 2),
        pitch_(2 * planes.pitch),
        bit_(site.column % sitesPerHalfWord) {}

  [[nodiscard]] LATTICEGAS_KERNEL Occupancy read() const {
    Occupancy channels = 0;
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      channels |= (*wordOf(channel) >> bit_ & 1) << channel;
    }
    return channels;
  }

  /// Adding a bit that is clear, or subtracting one that is set, carries into no other.
  LATTICEGAS_KERNEL void change(Occupancy from, Occupancy to) const {
    for (Occupancy left = from ^ to; left != 0; left &= left - 1) {
      const int channel = lowestBitOf(left);
      addAtomically(wordOf(channel), ((to >> channel & 1) != 0 ? 1 : ~HalfWord{0}) << bit_);
    }
  }

 private:
  static constexpr int sitesPerHalfWord = sitesPerWord / 2;

  [[nodiscard]] LATTICEGAS_KERNEL HalfWord* wordOf(int channel) const {
    return channel0_ + std::ptrdiff_t{reversed(channel)} * pitch_;
  }

  HalfWord* channel0_;
  int pitch_;
  int bit_;
};

/// Queues `body(Site)` for each mixed site, with the load balanced for a GPU.
///
/// A word has from 0 to 64 mixed sites, and threads that each took a word would wait for the
/// busiest. So some warps share a tile, and take its mixed sites round-robin.
template <int ThreadsPerTile, typename Body>
void forEachMixedSite(const char* label, const Device& space, const Planes& planes,
                      const Colors& colors, const Body& body) {
  forEachPiece(
      label, space, planes, planes.tilesPerPanel() * ThreadsPerTile,
      KOKKOS_LAMBDA(int slice, int word, int piece) {
        const Bits* const mixed = colors.of(planes, slice, word, Colors::IsMixed);
        int row = piece / ThreadsPerTile * rowsPerTile;
        const int end = row + rowsPerTile;
        // The thread's next site comes after `skipped` mixed sites, counted from the start of
        // `row`.
        for (int skipped = piece % ThreadsPerTile;; skipped += ThreadsPerTile) {
          for (; row < end && skipped >= countBits(mixed[row]); ++row) {
            skipped -= countBits(mixed[row]);
          }
          if (row == end) {
            return;
          }
          body(Site{word * sitesPerWord + nthSetBit(skipped, mixed[row]), row, slice});
        }
      });
}

}  // namespace latticegas::fchc
