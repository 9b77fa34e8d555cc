#pragma once

#include <latticegas/Boundaries.hpp>

#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {

/// The colour field F = sum of c q(x + c) over the channels, in the unit of `Colors`.
struct Field {
  int along[3];
};

/// The charge and the colour flags of each site, which a step of two fluids computes first. They
/// are raw pointers to planes with the layout of `Planes`.
///
/// Eight planes hold the charge q in a byte per site: plane k has the columns k, 8 + k, and so on
/// of a word, which is the cheapest transpose from bits to bytes. A solid site keeps its wall's
/// charge.
struct Colors {
  /// Walls may have fractions of a particle's charge.
  static constexpr int unitsPerCharge = 4;
  enum Plane { IsAllOil = 8, IsMixed, IsMostlyOil, PlaneCount };
  /// Stands in for the charge of an open side, beyond which the charges of the outermost sites
  /// repeat.
  static constexpr int openSide = 1000;

  Bits* words = nullptr;
  int ofSides[mostSides] = {};

  /// Row 0 of a plane.
  [[nodiscard]] LATTICEGAS_KERNEL Bits* of(const Planes& planes, int slice, int word,
                                           int plane = 0) const {
    return words + (planes.panel(slice, word) * PlaneCount + plane) * planes.pitch;
  }

  /// The byte offset of a site's charge is the sum of this function over its three coordinates.
  LATTICEGAS_KERNEL static std::ptrdiff_t offsetOf(const Planes& planes, int axis, int place) {
    constexpr std::ptrdiff_t bytes = sizeof(Bits);
    if (axis == 0) {
      const auto column = static_cast<unsigned>(place);
      return (column / sitesPerWord * PlaneCount + column % 8) * bytes * planes.pitch +
             column / 8 % 8;
    }
    return bytes * (axis == 1 ? place : planes.panel(place, 0) * PlaneCount * planes.pitch);
  }

  [[nodiscard]] LATTICEGAS_KERNEL std::int8_t& chargeAt(const Planes& planes, Site site) const {
    return reinterpret_cast<std::int8_t*>(
        words)[offsetOf(planes, 0, site.column) + offsetOf(planes, 1, site.row) +
               offsetOf(planes, 2, site.slice)];
  }

  /// The colour of a fluid site, in particles.
  [[nodiscard]] LATTICEGAS_KERNEL int waterLessOilAt(const Planes& planes, Site site) const {
    return chargeAt(planes, site) / unitsPerCharge;
  }
};

/// The offsets of a site's charge and of its two neighbours' along one axis, for the colour field.
struct Stencil {
  static constexpr int noWall = Colors::openSide;

  std::ptrdiff_t offsets[3];
  /// Where a side takes a neighbour's place, the side's charge.
  int walls[3] = {noWall, noWall, noWall};

  LATTICEGAS_KERNEL Stencil(const Planes& planes, const Colors& colors, int axis, int place) {
    const int global = axis == 2 ? planes.slices.toGlobal(place) : place;
    const int last = (axis == 2 ? planes.slices.globalRows : planes.size.along(axis)) - 1;
    offsets[1] = Colors::offsetOf(planes, axis, place);
    LATTICEGAS_UNROLL
    for (int end = 0; end < 2; ++end) {
      if (global == end * last && !planes.wraps[axis]) {
        offsets[end + end] = offsets[1];
        walls[end + end] = colors.ofSides[2 * axis + end];
      } else {
        offsets[end + end] =
            Colors::offsetOf(planes, axis, wrap(place + 2 * end - 1, planes.size.along(axis)));
      }
    }
  }

  /// For a place that is neither the first nor the last.
  LATTICEGAS_KERNEL Stencil(std::ptrdiff_t before, std::ptrdiff_t own, std::ptrdiff_t after)
      : offsets{before, own, after} {}

  [[nodiscard]] LATTICEGAS_KERNEL bool meetsWall() const {
    return walls[0] != noWall || walls[2] != noWall;
  }
};

template <bool MeetsWall>
LATTICEGAS_KERNEL Field sumField(const Colors& colors, const Stencil& x, const Stencil& y,
                                 const Stencil& z) {
  const auto* const charges = reinterpret_cast<const std::int8_t*>(colors.words);
  const auto charge = [&](int channel) -> int {
    const int i = 1 + component(channel, 0);
    const int j = 1 + component(channel, 1);
    const int k = 1 + component(channel, 2);
    if constexpr (MeetsWall) {
      const int wall = x.walls[i] != Stencil::noWall   ? x.walls[i]
                       : y.walls[j] != Stencil::noWall ? y.walls[j]
                                                       : z.walls[k];
      if (wall != Stencil::noWall) {
        return wall;
      }
    }
    return charges[x.offsets[i] + y.offsets[j] + z.offsets[k]];
  };
  Field field{};
  LATTICEGAS_UNROLL
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    if (channel < reversed(channel)) {
      const int rise = charge(channel) - charge(reversed(channel));
      field.along[0] += component(channel, 0) * rise;
      field.along[1] += component(channel, 1) * rise;
      field.along[2] += component(channel, 2) * rise;
    }
  }
  return field;
}

LATTICEGAS_KERNEL Field fieldAt(const Colors& colors, const Stencil& x, const Stencil& y,
                                const Stencil& z) {
  return x.meetsWall() || y.meetsWall() || z.meetsWall() ? sumField<true>(colors, x, y, z)
                                                         : sumField<false>(colors, x, y, z);
}

LATTICEGAS_KERNEL Field fieldAt(const Planes& planes, const Colors& colors, Site site) {
  return fieldAt(colors, {planes, colors, 0, site.column}, {planes, colors, 1, site.row},
                 {planes, colors, 2, site.slice});
}

}  // namespace latticegas::fchc
