#include "fchc/flow/Start.hpp"

#include <cmath>

#include "core/runtime/Launch.hpp"
#include "fchc/flow/Layout.hpp"

namespace latticegas::fchc {
namespace {

/// Calls `body(row, slice, copy, place)` for each row of the sample and its image on this rank.
template <typename Body>
void forEachOwnRow(const char* label, const Sample& sample, const Planes& planes,
                   const Body& body) {
  const Layout layout(sample.surroundings());
  for (int copy = 0; copy < layout.copies; ++copy) {
    forEachOnHost(label, layout.sample.slices, [&](int slice) {
      for (int row = 0; row < layout.sample.rows; ++row) {
        if (const Site place = layout.placeOf(planes, row, slice, copy); place.slice >= 0) {
          body(row, slice, copy, place);
        }
      }
    });
  }
}

/// Fills or empties channels at random, so that a half-full site gains `excess` particles on
/// average. About half of the tries succeed.
void addParticles(double excess, RandomStream::Block draws, const Planes& planes, Site site) {
  constexpr int maxTries = 12;
  const double wanted = -channelsPerSite * std::log1p(-std::min(std::abs(excess) / 12, 0.5));
  const int tries = std::min(static_cast<int>(wanted + std::ldexp(draws.v[3], -32)), maxTries);
  for (int tried = 0; tried < tries; ++tried) {
    const std::uint64_t product = std::uint64_t{draws.v[tried % 3]} * channelsPerSite;
    draws.v[tried % 3] = static_cast<std::uint32_t>(product);
    if (const auto channel = static_cast<int>(product >> 32);
        planes.holds(site, channel) != (excess > 0)) {
      planes.toggle(site, Occupancy{1} << channel);
    }
  }
}

}  // namespace

void drawHalfFilledRow(const Bits* fluid, const RandomStream& random, const Planes& planes,
                       Site place) {
  for (int word = 0; word < planes.words; ++word) {
    for (int channel = 0; channel < channelsPerSite; channel += 2) {
      const RandomStream::Block coins =
          fluid[word] == 0
              ? RandomStream::Block{}
              : random.block(Purpose::Coin, channel, place.row * planes.words + word, place.slice);
      planes.particlesOf(place.slice, word, channel)[place.row] =
          (Bits{coins.v[0]} << 32 | coins.v[1]) & fluid[word];
      planes.particlesOf(place.slice, word, channel + 1)[place.row] =
          (Bits{coins.v[2]} << 32 | coins.v[3]) & fluid[word];
    }
  }
}

void writeFluidPlane(const Sample& sample, const Planes& planes) {
  forEachOwnRow("LatticeGas::Flow::carvePores", sample, planes,
                [&](int row, int slice, int /*copy*/, Site place) {
                  for (int word = 0; word < planes.words; ++word) {
                    planes.fluidOf(place.slice, word)[place.row] =
                        sample.pores.mask().wordsOf(row, slice)[word];
                  }
                });
}

void fillUnderPressure(const Sample& sample, double acceleration,
                       const std::vector<double>& pressures, const RandomStream& random,
                       const Planes& planes) {
  const auto fillRow = [&](int row, int slice, int copy, Site place) {
    drawHalfFilledRow(sample.pores.mask().wordsOf(row, slice), random, planes, place);
    // 24 is the density over the squared speed of sound. In the mirror image, the pressure has the
    // opposite sign.
    const double massPerPressure = (copy == 0 ? 24 : -24) * acceleration;
    std::size_t number = sample.pores.numberOf({0, row, slice});
    forEachPore(sample.pores.mask(), row, slice, [&](Site pore) {
      const auto index = static_cast<std::uint32_t>(planes.size.indexOf({pore.column, place.row}));
      addParticles(massPerPressure * pressures[sample.cells.cellOf(pore, number++)],
                   random.block(Purpose::Fill, index, place.slice), planes,
                   {pore.column, place.row, place.slice});
    });
  };
  forEachOwnRow("LatticeGas::Flow::fill", sample, planes, fillRow);
}

}  // namespace latticegas::fchc
