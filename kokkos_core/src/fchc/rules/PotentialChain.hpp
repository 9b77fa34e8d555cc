#pragma once

#include "core/Bits.hpp"
#include "core/potentials/Boltzmann.hpp"
#include "core/potentials/Couplings.hpp"
#include "fchc/rules/Particles.hpp"

namespace latticegas::fchc {

/// The 18 displacements of the 24 channels, and none.
Moves distinctMoves();

/// A Metropolis chain at one site for the energy w E_pairs + (1 - w) E1, where E1 is that of
/// order 1. It is one block without pointers.
struct PotentialChain {
  static constexpr int moveCount = 19;
  static constexpr int staying = moveCount - 1;
  static constexpr int paddedCount = 20;

  /// What a site feels, its own charges included.
  struct Felt {
    std::int32_t ofMove[paddedCount];  ///< As the sums of `PairCouplings`.
    std::int32_t firstOrder[3];
  };

  /// Which part of a step's chain to run at a site.
  struct Leg {
    const RandomStream& random;
    int sweep;
    std::uint32_t index;  ///< Within its slice.
    int slice;
  };

  LikePairs like;
  std::uint8_t moveOf[channelsPerSite];
  /// What a unit charge with a move adds to the sums of its own site.
  std::int32_t ownSums[moveCount][paddedCount] = {};
  bool hasPairs;
  bool hasFirstOrder;
  int chargeOfOil;
  int sweeps;
  // To the unit of `boltzmann`: from half of that of the pairs, and from that of order 1.
  double scaleOfPairs = 0;
  double scaleOfFirstOrder = 0;
  Boltzmann boltzmann;

  /// `pairs` is null at order 1.
  PotentialChain(const Rule& rule, const PairCouplings* pairs, const Couplings& firstOrder);

  [[nodiscard]] LATTICEGAS_KERNEL bool isMixed(ColoredSite site) const {
    return chargeOfOil < 0 && site.oil != 0 && site.oil != site.particles;
  }
  [[nodiscard]] LATTICEGAS_KERNEL bool canChange(ColoredSite site) const {
    return hasPairs ? massOf(site.particles) > 1 : isMixed(site);
  }
  [[nodiscard]] LATTICEGAS_KERNEL int chargeIn(ColoredSite site, Occupancy channels) const {
    return massOf(site.particles & channels) + (chargeOfOil - 1) * massOf(site.oil & channels);
  }

  /// Adds the moves that had room to `tally[0]`, and those that were made to `tally[1]`.
  LATTICEGAS_HOST_DEVICE ColoredSite run(ColoredSite site, Occupancy bouncing, Felt felt,
                                         const Leg& leg, std::int64_t* tally) const {
    std::uint8_t places[channelsPerSite] = {};
    Particles chain{places, 0, static_cast<std::uint32_t>(massOf(site.oil)), site.particles};
    for (const Occupancy fluid : {site.oil, site.particles ^ site.oil}) {
      for (Occupancy left = fluid; left != 0; left &= left - 1) {
        places[chain.mass++] = static_cast<std::uint8_t>(lowestBitOf(left));
      }
    }
    Landscape landscape{felt, {}, {}};
    const std::int64_t span = survey(bouncing, landscape);
    // One colour has far fewer outcomes, and only their smaller energies of higher order.
    const int rounds = Particles::movesPerSweep / (isMixed(site) ? 2 : 8);
    // With pairs a leg is a sweep, and without them all.
    const int first = leg.sweep * rounds;
    const int all = sweeps * rounds;
    for (int round = first; round < (hasPairs ? first + rounds : all); ++round) {
      // The first half cools down, or a cold chain would stay in the first hollow that it finds.
      const std::int64_t slack = 2 * round < all ? span * (all - 2 * round) / all : 0;
      const RandomStream::Block draws =
          leg.random.block(Purpose::Sweep, round, leg.index, leg.slice);
      tryMove(chain, landscape, draws.v[0], draws.v[1], slack, tally);
      tryMove(chain, landscape, draws.v[2], draws.v[3], slack, tally);
    }
    return chain.site();
  }

 private:
  struct Landscape {
    Felt felt;
    std::uint8_t moves[channelsPerSite];
    std::int32_t heights[channelsPerSite];  ///< Of order 1, which takes no notice of walls.
  };

  /// A product that is cut to a whole number at once is the same on every back end.
  LATTICEGAS_KERNEL static std::int64_t times(std::int64_t value, double factor) {
    return static_cast<std::int64_t>(static_cast<double>(value) * factor);
  }

  /// Returns the spread of the energies of a unit charge.
  LATTICEGAS_KERNEL std::int64_t survey(Occupancy bouncing, Landscape& landscape) const {
    std::int64_t lowest = INT64_MAX;
    std::int64_t highest = INT64_MIN;
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      std::int64_t along = 0;
      for (int axis = 0; axis < 3; ++axis) {
        along -= component(channel, axis) * std::int64_t{landscape.felt.firstOrder[axis]};
      }
      landscape.heights[channel] = static_cast<std::int32_t>(times(along, scaleOfFirstOrder));
      landscape.moves[channel] = (bouncing >> channel & 1) != 0 ? staying : moveOf[channel];
      const std::int64_t energy =
          landscape.heights[channel] +
          times(2 * std::int64_t{landscape.felt.ofMove[landscape.moves[channel]]}, scaleOfPairs);
      lowest = energy < lowest ? energy : lowest;
      highest = energy > highest ? energy : highest;
    }
    return highest - lowest;
  }

  /// A charge that changes its move.
  struct Hop {
    int charge;
    int from;
    int to;
  };

  /// What one hop adds to the energy of another.
  [[nodiscard]] LATTICEGAS_KERNEL std::int64_t between(Hop a, Hop b) const {
    const auto along = [&](int move) {
      return std::int64_t{ownSums[move][b.to]} - ownSums[move][b.from];
    };
    return a.charge * b.charge * (along(a.to) - along(a.from));
  }

  /// A rise below a random part of `slack` is always accepted.
  LATTICEGAS_KERNEL void tryMove(Particles& chain, Landscape& landscape, std::uint32_t choice,
                                 std::uint32_t luck, std::int64_t slack,
                                 std::int64_t* tally) const {
    const Particles::Move move = chain.propose(like, choice);
    if (!move.hasRoom()) {
      return;
    }
    const std::uint8_t* const moves = landscape.moves;
    const Hop a{move.one < chain.oilMass ? chargeOfOil : 1, moves[move.from.one],
                moves[move.to.one]};
    const Hop b{move.other < chain.oilMass ? chargeOfOil : 1, moves[move.from.other],
                moves[move.to.other]};
    const auto climb = [](const std::int32_t* levels, Hop hop) {
      return hop.charge * (std::int64_t{levels[hop.to]} - levels[hop.from]);
    };
    std::int64_t rise = climb(landscape.heights, {a.charge, move.from.one, move.to.one}) +
                        climb(landscape.heights, {b.charge, move.from.other, move.to.other});
    std::int32_t* const sums = landscape.felt.ofMove;
    if (hasPairs) {
      rise += times(
          2 * (climb(sums, a) + climb(sums, b) + between(a, b)) + between(a, a) + between(b, b),
          scaleOfPairs);
    }
    ++tally[0];
    if (luck / (0x100000000 / Boltzmann::fullWeight) >=
            boltzmann.weight(static_cast<std::int32_t>(rise)) &&
        rise >= (slack * luck >> 32)) {
      return;
    }
    ++tally[1];
    chain.make(move);
    if (hasPairs) {
      const auto row = [&](Hop hop, int sign) {
        return ownSums[hop.charge == sign ? hop.to : hop.from];
      };
      const std::int32_t* const added[] = {row(a, 1), row(b, 1)};
      const std::int32_t* const removed[] = {row(a, -1), row(b, -1)};
      LATTICEGAS_VECTOR_LOOP
      for (int sum = 0; sum < paddedCount; ++sum) {
        sums[sum] += added[0][sum] - removed[0][sum] + added[1][sum] - removed[1][sum];
      }
    }
  }
};

}  // namespace latticegas::fchc
