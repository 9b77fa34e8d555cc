#pragma once

#include "core/Bits.hpp"
#include "fchc/kernels/Tile.hpp"
#include "fchc/rules/TwoFluids.hpp"

// The collision of two fluids. All particles collide without regard to colour. Those of a site that
// had one colour then get it back, a word at a time, and only the mixed sites are taken one by one.

namespace latticegas::fchc {

/// Applies Pair exchange, with the viscosity of each site's majority colour.
template <typename Word>
LATTICEGAS_KERNEL void exchangePairs(const Planes& planes, const TwoFluids& fluids,
                                     const PairExchange& rule, const Tile& tile, int row,
                                     int half = 0) {
  const int slice = tile.first.slice;
  const int word = tile.first.column / sitesPerWord;
  Bits* const particles = planes.particlesOf(slice, word) + row;
  if (fluids.viscousGates == 0) {
    rule.collide<Word>(particles, {}, half);
    return;
  }
  const Word isOil =
      load<Word>(fluids.colors.of(planes, slice, word, Colors::IsMostlyOil) + row, half);
  // The number of gates is rounded at random, by the low bits of the draw whose high bits pick the
  // isometry.
  const int gates =
      (fluids.viscousGates + static_cast<int>(tile.draws.v[0] % TwoFluids::partsPerGate)) /
      TwoFluids::partsPerGate;
  rule.collide<Word>(
      particles, ViscosityGateMask<Word>{gates, {~Word{}, fluids.isOilViscous ? ~isOil : isOil}},
      half);
}

/// Gives sites of one colour their colour back. Mixed sites are left without oil.
template <typename Word>
LATTICEGAS_KERNEL void colorPureSites(const Planes& planes, const Colors& colors, int slice,
                                      int word, int row) {
  const Word isOil = load<Word>(colors.of(planes, slice, word, Colors::IsAllOil) + row);
  const Bits* const particles = planes.particlesOf(slice, word) + row;
  Bits* const oil = planes.oilOf(slice, word) + row;
  LATTICEGAS_UNROLL
  for (std::ptrdiff_t channel = 0; channel < channelsPerSite; ++channel) {
    store(oil + channel * planes.pitch, load<Word>(particles + channel * planes.pitch) & isOil);
  }
}

/// The 24 channels of one word side by side, so that SIMD code can extract a site in a few
/// instructions.
template <typename Word>
struct WordByChannel {
  static constexpr int width = rowsIn<Word>;

  Word parts[channelsPerSite / width];

  WordByChannel() = default;

  /// Reads planes that a collision has left reversed.
  LATTICEGAS_KERNEL WordByChannel(const Bits* channel0, std::ptrdiff_t pitch) {
    Bits words[channelsPerSite];
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      words[channel] = channel0[reversed(channel) * pitch];
    }
    LATTICEGAS_UNROLL
    for (int first = 0; first < channelsPerSite; first += width) {
      parts[first / width] = load<Word>(words + first);
    }
  }

  /// A compiler would clear the whole struct as bytes, which is slow for so few.
  LATTICEGAS_KERNEL void clear() {
    LATTICEGAS_UNROLL
    for (Word& part : parts) {
      part = Word{};
    }
  }

  LATTICEGAS_KERNEL void toggleIn(Bits* channel0, std::ptrdiff_t pitch) const {
    Bits words[channelsPerSite];
    LATTICEGAS_UNROLL
    for (int first = 0; first < channelsPerSite; first += width) {
      store(words + first, parts[first / width]);
    }
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      channel0[reversed(channel) * pitch] ^= words[channel];
    }
  }

  [[nodiscard]] LATTICEGAS_KERNEL Occupancy at(int bit) const {
    Word spread{};
    LATTICEGAS_UNROLL
    for (int first = 0; first < channelsPerSite; first += width) {
      spread = spread | (parts[first / width] >> bit & 1) << first;
    }
    Bits lanes[width];
    store(lanes, spread);
    Bits site = 0;
    LATTICEGAS_UNROLL
    for (int lane = 0; lane < width; ++lane) {
      site |= lanes[lane] << lane;
    }
    return static_cast<Occupancy>(site);
  }

  LATTICEGAS_KERNEL void toggle(int bit, Occupancy channels) {
    const Word spread = shiftedByRow<Word>(channels);
    LATTICEGAS_UNROLL
    for (int first = 0; first < channelsPerSite; first += width) {
      parts[first / width] = parts[first / width] ^ (spread >> first & 1) << bit;
    }
  }
};

/// Collides the mixed sites of the word that starts at `first`. Call it after `colorPureSites`.
template <typename Word, typename Collision>
LATTICEGAS_KERNEL void collideMixedSites(const Planes& planes, const Colors& colors,
                                         const Collision& collision, const RandomStream& random,
                                         Site first) {
  const int word = first.column / sitesPerWord;
  Bits mixed = colors.of(planes, first.slice, word, Colors::IsMixed)[first.row];
  if (mixed == 0) {
    return;
  }
  Bits* const particlesAt = planes.particlesOf(first.slice, word) + first.row;
  Bits* const oilAt = planes.oilOf(first.slice, word) + first.row;
  const WordByChannel<Word> particles(particlesAt, planes.pitch);
  WordByChannel<Word> turned{};
  WordByChannel<Word> oil{};
  const Stencil y(planes, colors, 1, first.row);
  const Stencil z(planes, colors, 2, first.slice);
  const auto firstIndex =
      static_cast<std::uint32_t>(planes.size.indexOf({first.column, first.row}));
  for (; mixed != 0; mixed &= mixed - 1) {
    const int bit = lowestBitOf(mixed);
    const Stencil x(planes, colors, 0, first.column + bit);
    const Occupancy before = particles.at(bit);
    const int charge = colors.waterLessOilAt(planes, {first.column + bit, first.row, first.slice});
    const ColoredSite after =
        collision({before, oilMassOf(before, charge), fieldAt(colors, x, y, z), random,
                   firstIndex + bit, first.slice});
    turned.toggle(bit, before ^ after.particles);
    oil.toggle(bit, after.oil);
  }
  turned.toggleIn(particlesAt, planes.pitch);
  oil.toggleIn(oilAt, planes.pitch);
}

/// The same, with the rule that `fluids` selects.
template <typename Word>
LATTICEGAS_KERNEL void colorMixedSites(const Planes& planes, const TwoFluids& fluids,
                                       const RandomStream& random, Site first) {
  if (fluids.mixedSites == MixedSites::BySplitCollision) {
    collideMixedSites<Word>(planes, fluids.colors, fluids.split, random, first);
  } else if (fluids.mixedSites == MixedSites::AtRandom) {
    collideMixedSites<Word>(planes, fluids.colors, RandomColors{}, random, first);
  }
}

}  // namespace latticegas::fchc
