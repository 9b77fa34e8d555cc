#pragma once

#include "fchc/rules/Particles.hpp"

namespace latticegas::fchc {

struct RothmanKellerTables {
  /// The most by which a move can raise the sum of c.F over the oil: two particles that turn round,
  /// in a field of 12 full sites along each of two axes.
  static constexpr int greatestRise = 2 * 2 * 2 * 12 * channelsPerSite * Colors::unitsPerCharge;

  LikePairs like;
  /// The chance to accept each rise, times 2^31.
  std::uint32_t chances[greatestRise + 1];

  explicit RothmanKellerTables(double temperature);
};

/// Draws from the class with the weight exp(J.F / T), by a Metropolis chain. The momentum is fixed,
/// so only the oil's flux counts.
struct RothmanKeller {
  const RothmanKellerTables* tables = nullptr;
  int sweeps = 0;

  LATTICEGAS_HOST_DEVICE ColoredSite operator()(const MixedSite& site) const {
    int heights[channelsPerSite];  // c.F
    int span = 0;
    std::uint8_t places[channelsPerSite];  // Of the particles, with the oil first.
    std::uint32_t mass = 0;
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const auto [x, y, z] = site.field.along;
      heights[channel] =
          x * component(channel, 0) + y * component(channel, 1) + z * component(channel, 2);
      span = heights[channel] > span ? heights[channel] : span;
      places[mass] = static_cast<std::uint8_t>(channel);
      mass += site.particles >> channel & 1;
    }
    Particles chain{places, mass, static_cast<std::uint32_t>(site.oilMass), site.particles};
    const int rounds = sweeps * Particles::movesPerSweep / 2;
    for (int round = 0; round < rounds; ++round) {
      // The first half cools down, or a cold chain would stay in the first hollow that it finds.
      const std::int64_t slack = std::int64_t{2} * span * (rounds - 2 * round) / rounds;
      const RandomStream::Block draws = site.draws(round);
      tryMove(chain, heights, draws.v[0], draws.v[1], slack);
      tryMove(chain, heights, draws.v[2], draws.v[3], slack);
    }
    return chain.site();
  }

 private:
  /// A rise below a random part of `slack` is always accepted.
  LATTICEGAS_KERNEL void tryMove(Particles& chain, const int* heights, std::uint32_t choice,
                                 std::uint32_t luck, std::int64_t slack) const {
    const Particles::Move move = chain.propose(tables->like, choice);
    const int rise = static_cast<int>(move.one < chain.oilMass) *
                         (heights[move.to.one] - heights[move.from.one]) +
                     static_cast<int>(move.other < chain.oilMass) *
                         (heights[move.to.other] - heights[move.from.other]);
    const bool isLucky = luck / 2 < tables->chances[rise > 0 ? rise : 0];
    const bool isWithinSlack = rise < (slack * luck >> 32);
    if (move.hasRoom() && (isLucky || isWithinSlack)) {
      chain.make(move);
    }
  }
};

}  // namespace latticegas::fchc
