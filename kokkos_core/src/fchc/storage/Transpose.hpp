#pragma once

#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

/// A bit matrix of one word in each of some rows, arranged either by channel or by site. By site,
/// entry k of a row holds its sites k and k + 32.
template <int RowCount>
struct SquareOfBits {
  static constexpr int entryCount = 32;

  Bits entries[entryCount][RowCount] = {};

  /// Turns either form into the other, by recursive block swaps (Warren, Hacker's Delight, chapter
  /// 7).
  LATTICEGAS_HOST_DEVICE void transpose() {
    exchange<16>(0x0000ffff0000ffff);
    exchange<8>(0x00ff00ff00ff00ff);
    exchange<4>(0x0f0f0f0f0f0f0f0f);
    exchange<2>(0x3333333333333333);
    exchange<1>(0x5555555555555555);
  }

  LATTICEGAS_HOST_DEVICE void setSites(int row, const Occupancy* sites) {
    for (int entry = 0; entry < entryCount; ++entry) {
      entries[entry][row] = sites[entry] | Bits{sites[entry + entryCount]} << entryCount;
    }
  }

  LATTICEGAS_HOST_DEVICE void getSites(int row, Occupancy* sites) const {
    for (int entry = 0; entry < entryCount; ++entry) {
      sites[entry] = static_cast<Occupancy>(entries[entry][row]);
      sites[entry + entryCount] = static_cast<Occupancy>(entries[entry][row] >> entryCount);
    }
  }

 private:
  /// Swaps the off-diagonal quarters of each square of twice this side.
  template <int Side>
  LATTICEGAS_HOST_DEVICE void exchange(Bits lowHalves) {
    for (int square = 0; square < entryCount; square += 2 * Side) {
      for (int entry = square; entry < square + Side; ++entry) {
        for (int row = 0; row < RowCount; ++row) {
          const Bits unlike =
              (entries[entry][row] >> Side ^ entries[entry + Side][row]) & lowHalves;
          entries[entry][row] ^= unlike << Side;
          entries[entry + Side][row] ^= unlike;
        }
      }
    }
  }
};

}  // namespace latticegas::fchc
