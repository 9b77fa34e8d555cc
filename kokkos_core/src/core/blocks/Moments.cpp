#include <latticegas/Moments.hpp>

#include "core/blocks/Blocks.hpp"
#include "core/state/Sites.hpp"

namespace latticegas {
namespace {

Vector vectorShareOf(Vector amount, std::int64_t count) {
  return {shareOf(amount.x, count), shareOf(amount.y, count), shareOf(amount.z, count)};
}

/// A population count, in a form that compilers vectorise.
template <typename Word>
int bitsIn(Word word) {
  word = static_cast<Word>(word - (word >> 1 & static_cast<Word>(0x55555555)));
  word = static_cast<Word>((word & static_cast<Word>(0x33333333)) +
                           (word >> 2 & static_cast<Word>(0x33333333)));
  word = static_cast<Word>((word + (word >> 4)) & static_cast<Word>(0x0f0f0f0f));
  return static_cast<int>((word + (word >> 8) + (word >> 16) + (word >> 24)) & 0xff);
}

}  // namespace

double Moments::density() const { return shareOf(mass(), fluidSites); }

double Moments::waterDensity() const { return shareOf(waterMass, fluidSites); }

double Moments::oilDensity() const { return shareOf(oilMass, fluidSites); }

double Moments::surfactantDensity() const { return shareOf(surfactantMass, fluidSites); }

Vector Moments::polarization() const { return vectorShareOf(dipole, fluidSites); }

Vector Moments::momentumDensity() const { return vectorShareOf(momentum, fluidSites); }

Vector Moments::meanVelocity() const { return vectorShareOf(momentum, mass()); }

double Moments::orderParameter() const { return shareOf(waterMass - oilMass, mass()); }

double Moments::solidFraction() const { return shareOf(solidSites, fluidSites + solidSites); }

void countParticles(const StateView& state, std::int8_t* color, std::uint8_t* mass) {
  forEachRun("LatticeGas::Observables::countParticles", state.info, [&](auto run) {
    const Channels* const water = run.of(state.water);
    const Channels* const oil = run.of(state.oil);
    std::int8_t* const colors = color + run.first;
    std::uint8_t* const masses = mass + run.first;
    for (int site = 0; site < run.count; ++site) {
      masses[site] = static_cast<std::uint8_t>(bitsIn(run.read(water, site)));
    }
    std::memcpy(colors, masses, run.count);
    for (int site = 0, count = state.oil != nullptr ? run.count : 0; site < count; ++site) {
      const int ofOil = bitsIn(run.read(oil, site));
      colors[site] = static_cast<std::int8_t>(colors[site] - ofOil);
      masses[site] = static_cast<std::uint8_t>(masses[site] + ofOil);
    }
    for (int site = 0; state.surfactant != nullptr && site < run.count; ++site) {
      masses[site] += particleCount(state.surfactant[run.first + site]);
    }
  });
}

}  // namespace latticegas
