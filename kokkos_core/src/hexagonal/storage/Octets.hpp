#pragma once

#include "core/Bits.hpp"
#include "core/runtime/Inlining.hpp"
#include "hexagonal/storage/BytePlanes.hpp"

// The portable kernels take eight neighbouring sites of a row at once, as the bytes of one integer
// (SIMD within a register).

namespace latticegas {

using Octet = std::uint64_t;
constexpr int sitesPerOctet = sizeof(Octet);

LATTICEGAS_INLINE int byteOf(Octet octet, int site) {
  return static_cast<int>(octet >> 8 * site & 0xff);
}

/// Sets each byte that is not 0 to 0xff. No byte may have its highest bit set.
LATTICEGAS_INLINE Octet nonzeroByteMask(Octet octet) {
  return ((octet + 0x7f * lowBits) >> 7 & lowBits) * 0xff;
}

/// Reverses each moving particle, and drops those at rest.
LATTICEGAS_INLINE Octet reversedChannels(Octet channels) {
  return (channels & 7 * lowBits) << 3 | (channels >> 3 & 7 * lowBits);
}

LATTICEGAS_HOST_DEVICE constexpr int octetsPerRow(Size size) {
  return (size.columns + sitesPerOctet - 1) / sitesPerOctet;
}

/// Where an octet lies on a periodic lattice. The last of a row may reach into the padding.
struct OctetPlace {
  Size size;
  int row;
  int index;

  [[nodiscard]] LATTICEGAS_INLINE Site site(int which) const {
    return {index * sitesPerOctet + which, row};
  }
  [[nodiscard]] LATTICEGAS_INLINE OctetPlace moved(int rows, int octets) const {
    return {size, wrap(row + rows, size.rows), wrap(index + octets, octetsPerRow(size))};
  }
  /// The index of its last byte that is a site, and not padding.
  [[nodiscard]] LATTICEGAS_INLINE int last() const {
    const int left = size.columns - 1 - index * sitesPerOctet;
    return left < sitesPerOctet ? left : sitesPerOctet - 1;
  }
  [[nodiscard]] LATTICEGAS_INLINE Octet sites() const {
    return ~Octet{0} >> 8 * (sitesPerOctet - 1 - last());
  }
};

/// A plane that is null holds zeros.
LATTICEGAS_INLINE Octet octetAt(const std::uint8_t* plane, int pitch, const OctetPlace& place) {
  return plane != nullptr ? reinterpret_cast<const Octet*>(
                                plane + static_cast<std::size_t>(place.row) * pitch)[place.index]
                          : 0;
}

LATTICEGAS_INLINE void setOctet(std::uint8_t* plane, int pitch, const OctetPlace& place,
                                Octet octet) {
  reinterpret_cast<Octet*>(plane + static_cast<std::size_t>(place.row) * pitch)[place.index] =
      octet;
}

/// Eight `SiteState`s.
struct OctetState {
  Octet water = 0;
  Octet oil = 0;

  LATTICEGAS_INLINE static OctetState at(const BytePlanes& planes, const OctetPlace& place) {
    return {octetAt(planes.water, planes.pitch, place), octetAt(planes.oil, planes.pitch, place)};
  }

  [[nodiscard]] LATTICEGAS_INLINE Octet occupied() const { return water | oil; }
  [[nodiscard]] LATTICEGAS_INLINE SiteState site(int which) const {
    return {static_cast<Channels>(byteOf(water, which)), static_cast<Channels>(byteOf(oil, which))};
  }
};

/// Charges are biased by this, so that all bytes can be added and subtracted at once without a
/// borrow.
constexpr int chargeBias = 16;

/// The biased charges of an octet's particles, plus those of the walls at its place.
LATTICEGAS_INLINE Octet biasedCharges(OctetState state, Charge charge, const BytePlanes& planes,
                                      const OctetPlace& place) {
  const Octet ofWalls =
      (octetAt(planes.wallCharges, planes.pitch, place) ^ chargeBias * lowBits) & 0x1f * lowBits;
  if (charge == Charge::Color) {
    return ofWalls + countBitsOfBytes(state.water) - countBitsOfBytes(state.oil);
  }
  return ofWalls + (charge == Charge::Mass ? countBitsOfBytes(state.occupied())
                                           : state.occupied() >> restChannel & lowBits);
}

/// The same charges as signed bytes.
LATTICEGAS_INLINE Octet chargesOf(OctetState state, Charge charge, const BytePlanes& planes,
                                  const OctetPlace& place) {
  return (biasedCharges(state, charge, planes, place) + (0x80 - chargeBias) * lowBits) ^
         0x80 * lowBits;
}

/// The last octet of a row, shifted so that its last site lies just before the row's first site.
LATTICEGAS_INLINE Octet beforeFirst(Size size, Octet last) {
  return last << 8 * (-size.columns & (sitesPerOctet - 1));
}

/// The last octet of a row, with the first sites in place of its padding.
LATTICEGAS_INLINE Octet paddedWith(Size size, Octet last, Octet first) {
  const int bits = 8 * (size.columns % sitesPerOctet);
  return bits == 0 ? last : (last & ~(~Octet{0} << bits)) | first << bits;
}

/// The 3 x 3 octets round one, in rows that continue without a gap where the lattice wraps.
struct OctetsAround {
  Octet at[3][3];  ///< From below to above, and from left to right.

  /// Reads them with `valueAt(OctetPlace)`.
  template <typename ValueAt>
  LATTICEGAS_INLINE static OctetsAround of(const OctetPlace& place, const ValueAt& valueAt) {
    OctetsAround round{};
    LATTICEGAS_UNROLL
    for (int row = 0; row < 3; ++row) {
      Octet* const octets = round.at[row];
      LATTICEGAS_UNROLL
      for (int aside = 0; aside < 3; ++aside) {
        octets[aside] = valueAt(place.moved(row - 1, aside - 1));
      }
      if (place.index == 0) {
        octets[0] = beforeFirst(place.size, octets[0]);
      }
      if (place.index + 1 == octetsPerRow(place.size)) {
        octets[1] = paddedWith(place.size, octets[1], octets[2]);
      }
    }
    return round;
  }

  /// For each site of the middle octet, the byte of the neighbour that a channel leads to.
  [[nodiscard]] LATTICEGAS_INLINE Octet along(int channel, bool isOddRow) const {
    const Octet* const row = at[1 + velocity(channel).y];
    const int columns = (velocity(channel).x + (isOddRow ? 1 : 0)) >> 1;
    if (columns == 0) {
      return row[1];
    }
    return columns < 0 ? row[1] << 8 | row[0] >> 56 : row[1] >> 8 | row[2] << 56;
  }

  /// If these are the outcomes of one fluid, the particles that propagation brings to the middle
  /// octet when no site is solid.
  [[nodiscard]] LATTICEGAS_INLINE Octet arrivals(bool isOddRow) const {
    Octet arrived = at[1][1] & lowBits << restChannel;
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      arrived |= along(opposite(channel), isOddRow) & lowBits << channel;
    }
    return arrived;
  }
};

/// Adds bounce-back to the arrivals. A solid neighbour is empty, so the channel that it feeds is
/// still free for the particle that was sent towards it.
LATTICEGAS_INLINE Octet bounced(Octet arrived, Octet sent, Octet walls) {
  return (arrived | (reversedChannels(sent) & walls)) &
         ~((walls >> solidBitIndex & lowBits) * 0xff);
}

}  // namespace latticegas
