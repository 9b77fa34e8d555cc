#pragma once

#include <cmath>

#include "core/ledger/Ledger.hpp"
#include "fchc/kernels/Tile.hpp"

namespace latticegas::fchc {

/// The kicks that a force has given and lost in some tiles.
struct Kicks {
  int along[3] = {};
  int lost = 0;
};

/// Accelerates the gas by rare kicks, each of two units of momentum along an axis. Channels are
/// picked at random, and if one holds a particle, its site gets a kick.
///
/// A kick that tried only one move would fail more often where the gas is already fast, and so act
/// as a friction. This one tries all moves that the site allows, and then the nearest sites of the
/// pore.
class BodyForce {
 public:
  /// The fluid on which the force acts.
  enum class On : std::uint8_t { All, Water, Oil };

  BodyForce() = default;
  explicit BodyForce(Vector acceleration, On on = On::All) : on_(on) {
    for (int axis = 0; axis < 3; ++axis) {
      constexpr double channelsPerTile = channelsPerSite * sitesPerWord * rowsPerTile;
      picksPerTile_[axis] =
          std::llround(std::ldexp(std::abs(acceleration.along(axis)) * channelsPerTile / 2, 32));
      isBackwards_[axis] = acceleration.along(axis) < 0;
    }
  }

  /// A force that is the same on every fluid site, as if each were half full, and whose kicks are
  /// repeated in the next step.
  ///
  /// Even bounce-back walls conserve the staggered momentum: the momentum along an axis, signed by
  /// the parities of step and position (Zanetti, Phys. Rev. A 40, 1539, 1989). Single kicks give it
  /// an unbounded random walk, which distorts the flow in millions of steps of a small lattice. The
  /// two kicks of a pair cancel in it.
  static BodyForce inPairs(Vector acceleration) {
    BodyForce force(acceleration.times(0.5));
    force.isInPairs_ = true;
    return force;
  }

  [[nodiscard]] bool acts() const {
    return (picksPerTile_[0] | picksPerTile_[1] | picksPerTile_[2]) != 0;
  }

  LATTICEGAS_KERNEL void apply(const Planes& planes, const Tables& tables,
                               const RandomStream& random, const Tile& tile, Kicks& kicks) const {
    if (isInPairs_ && random.step % 2 != 0) {
      const RandomStream before{random.seed, random.step - 1, random.rows};
      const Site first = tile.first;
      kick(planes, tables, before,
           Tile(planes, before, first.slice, first.column / sitesPerWord, first.row), kicks);
    } else {
      kick(planes, tables, random, tile, kicks);
    }
  }

  /// Kicks in the halo are recorded by the rank that owns it.
  KOKKOS_FUNCTION void record(const Kicks& kicks, const Planes& planes, int slice,
                              const Ledger& ledger) const {
    if (slice >= planes.slices.ownRows) {
      return;
    }
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      ledger.add(Budget::OfForce, axis, (isBackwards_[axis] ? -2 : 2) * kicks.along[axis], slice);
    }
    ledger.add(Budget::Kicks, 0, kicks.along[0] + kicks.along[1] + kicks.along[2], slice);
    ledger.add(Budget::Kicks, 1, kicks.lost, slice);
  }

 private:
  LATTICEGAS_KERNEL void kick(const Planes& planes, const Tables& tables,
                              const RandomStream& random, const Tile& tile, Kicks& kicks) const {
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      if (const auto picks = static_cast<int>((picksPerTile_[axis] + tile.draws.v[1 + axis]) >> 32);
          picks > 0) {
        pick(planes, tables, random, tile, axis, picks, kicks);
      }
    }
  }

  /// The channels that change, or 0 if the site cannot take a kick.
  LATTICEGAS_KERNEL static Occupancy changeByKick(const Tables& tables, const Move* turns,
                                                  Occupancy site, std::uint32_t draw) {
    const auto changeBy = [](Move move, Occupancy state) {
      const Occupancy both = Occupancy{1} << move.from | Occupancy{1} << move.to;
      return (state & both) == Occupancy{1} << move.from ? both : 0;
    };
    const auto changeByAdding = [&](int channel, Occupancy state) {
      Occupancy change = 0;
      for (unsigned tried = 0; tried < Tables::movesPerVelocity && change == 0; ++tried) {
        change = changeBy(tables.adding[channel][(draw + tried) % Tables::movesPerVelocity], state);
      }
      return change;
    };
    const auto turn = [&](unsigned tried) {
      return turns[(draw / 8 + tried) % Tables::turnsPerAxis];
    };
    // All turns are tested at once, since a branch on the first possible one would be mispredicted.
    unsigned open = 0;
    LATTICEGAS_UNROLL
    for (unsigned index = 0; index < Tables::turnsPerAxis; ++index) {
      open |= (site >> turns[index].from & ~site >> turns[index].to & 1) << index;
    }
    if (open != 0) {
      const Move move = turn(
          lowestBitOf((open << Tables::turnsPerAxis | open) >> draw / 8 % Tables::turnsPerAxis));
      return Occupancy{1} << move.from | Occupancy{1} << move.to;
    }
    // No turn is possible, so try two moves that each add half of one: its final velocity, and
    // minus its initial velocity.
    for (unsigned tried = 0; tried < Tables::turnsPerAxis; ++tried) {
      const Occupancy first = changeByAdding(turn(tried).to, site);
      const Occupancy second = changeByAdding(reversed(turn(tried).from), site ^ first);
      if (first != 0 && second != 0) {
        return first ^ second;
      }
    }
    return 0;
  }

  /// Tries the sites of the same word, first to one side and then to the other, as far as they are
  /// fluid.
  LATTICEGAS_KERNEL bool kickNear(const Planes& planes, const Tables& tables, const Move* turns,
                                  Site site, std::uint32_t draw) const {
    const int firstColumn = site.column / sitesPerWord * sitesPerWord;
    int step = (draw & 1) != 0 ? 1 : -1;
    for (int side = 0; side < 2; ++side, step = -step) {
      for (Site near{site.column + side * step, site.row, site.slice};
           near.column >= firstColumn && near.column < firstColumn + sitesPerWord &&
           planes.isFluid(near);
           near.column += step) {
        if (const Occupancy change = changeByKick(tables, turns, planes.at(near), draw / 2);
            change != 0) {
          planes.toggle(near, change);
          // This matters only for later picks, since the collision recolours from the counts that
          // were taken before the kicks.
          if (on_ != On::All && (planes.ofOil().at(near) & change) != 0) {
            planes.ofOil().toggle(near, change);
          }
          return true;
        }
      }
    }
    return false;
  }

  [[nodiscard]] LATTICEGAS_KERNEL bool holdsForcedParticle(const Planes& planes, Site site,
                                                           int channel) const {
    return planes.holds(site, channel) &&
           (on_ == On::All || planes.ofOil().holds(site, channel) == (on_ == On::Oil));
  }

  /// One block of random numbers serves two picks.
  LATTICEGAS_SELDOM void pick(const Planes& planes, const Tables& tables,
                              const RandomStream& random, const Tile& tile, int axis, int picks,
                              Kicks& kicks) const {
    const Move* const turns = tables.turns[axis][isBackwards_[axis] ? 1 : 0];
    RandomStream::Block draws{};
    for (int number = 0; number < picks; ++number) {
      if (number % 2 == 0) {
        draws = random.block(on_ == On::Oil ? Purpose::OilForce : Purpose::Force,
                             3 * (number / 2) + axis, tile.index, tile.first.slice);
      }
      const std::uint32_t place = number % 2 == 0 ? draws.v[0] : draws.v[2];
      const Site site{tile.first.column + static_cast<int>(place % sitesPerWord),
                      tile.first.row + static_cast<int>(place / sitesPerWord % rowsPerTile),
                      tile.first.slice};
      // The plane of fluid sites is tested first, since it is more likely to be in the cache.
      if (planes.isFluid(site) &&
          (isInPairs_ ||
           holdsForcedParticle(
               planes, site,
               static_cast<int>(std::uint64_t{place >> 9} * channelsPerSite >> 23)))) {
        const bool isGiven =
            kickNear(planes, tables, turns, site, number % 2 == 0 ? draws.v[1] : draws.v[3]);
        kicks.along[axis] += isGiven ? 1 : 0;
        kicks.lost += isGiven ? 0 : 1;
      }
    }
  }

  std::uint64_t picksPerTile_[3] = {};  // The mean number, times 2^32.
  bool isBackwards_[3] = {};
  bool isInPairs_ = false;
  On on_ = On::All;
};

}  // namespace latticegas::fchc
