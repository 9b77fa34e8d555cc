#pragma once

#include "hexagonal/kernels/FirstOrderRule.hpp"
#include "hexagonal/kernels/portable/PairEnergy.hpp"
#include "hexagonal/kernels/portable/Tiling.hpp"
#include "hexagonal/kernels/vector/SiteKernels.hpp"

namespace latticegas {

/// A sweep's work on one site. It holds raw pointers, and kernels read it from the device's memory.
///
/// A rule's energy is w E_pairs + (1 - w) E1, where E1 is the energy of order 1. The heat bath
/// (Gibbs sampler) draws by the whole energy. Metropolis proposes by E1, and the correction of
/// Hastings, Biometrika 57, 97 (1970), then takes E1 out of the acceptance test.
struct SiteSampler {
  static constexpr int shareBits = 28;
  /// The tiles that one thread interleaves. A GPU has enough threads to hide latency without that.
  static constexpr int maxTilesAtOnce = deviceIsHost ? OutcomeDraw::maxAtOnce : 1;

  BytePlanes outgoing;
  int ownRows;
  const CollisionTable* table;
  PairEnergy pairs;  ///< Its energies include the factor w.
  Boltzmann boltzmann;
  Sampler sampler;
  bool startsFromIncoming;
  SiteKernels vector;
  // These are unset where order 1 plays no part.
  FirstOrderRule firstOrder{};
  LatticeVector* fields = nullptr;  ///< Laid out as a plane is.
  /// The factor of E1 in the unit of `pairs`, times 2^`shareBits`.
  std::int64_t shareOfFirstOrder = 0;

  /// On a GPU this is false at compile time, so its kernels have no calls through pointers.
  [[nodiscard]] KOKKOS_FUNCTION bool hasVector() const {
    return deviceIsHost && vector.gatherPairs != nullptr;
  }

  KOKKOS_FUNCTION void start(RandomStream random, Site site, SiteState state) const {
    if (fields != nullptr) {
      fields[outgoing.indexOf(site)] =
          hasVector() ? vector.firstOrderField(firstOrder, site) : firstOrder.fieldAt(site);
    }
    if (!startsFromIncoming) {
      const std::uint32_t draw =
          random.block(Purpose::CollisionLeading, site.column, site.row).v[0];
      state = table->members[propose(table->classOf[state.code()], site, draw)].state;
    }
    outgoing.set(site, state);
  }

  /// What an update of one site needs besides its draw.
  struct Update {
    Site site;
    int present;
    Channels bouncing;
    std::uint32_t acceptance;
    std::int32_t sums[pairSumCount];
    PairEnergy::Footprint own;
    PairEnergy::Footprint chosen;
  };

  /// Sweeps some tiles of a phase side by side. They do not interact, and a processor can overlap
  /// the long dependency chains of their updates only if it runs one stage for all of them at a
  /// time.
  KOKKOS_FUNCTION Tally sweepTiles(RandomStream random, int sweep, const Tiling& tiling, int phase,
                                   std::int64_t firstTile, int count) const {
    Tiling::Cursor cursors[maxTilesAtOnce];
    for (int tile = 0; tile < count; ++tile) {
      cursors[tile] = tiling.begin(phase, firstTile + tile);
    }
    Tally tally;
    Update updates[maxTilesAtOnce];
    OutcomeDraw draws[maxTilesAtOnce];
    while (count > 0) {
      int begun = 0;
      for (int tile = count - 1; tile >= 0; --tile) {
        const int free = maxTilesAtOnce > 1 ? begun : 0;
        begun += beginUpdate(tiling.next(cursors[tile]), updates[free], draws[free]) ? 1 : 0;
        if (cursors[tile].isDone()) {
          cursors[tile] = cursors[--count];
        }
      }
      // The constant bound keeps a GPU's one update in registers.
      const auto forAllBegun = [&](const auto& stage) {
        for (int index = 0; index < maxTilesAtOnce && index < begun; ++index) {
          stage(updates[index], draws[index]);
        }
      };
      forAllBegun([&](Update& update, OutcomeDraw& /*draw*/) {
        pairs.footprint(*table, update.present, update.bouncing, update.own);
      });
      forAllBegun([&](Update& update, OutcomeDraw& /*draw*/) { gather(update); });
      forAllBegun(
          [&](Update& update, OutcomeDraw& draw) { prepareDraw(random, sweep, update, draw); });
      if (hasVector() && sampler == Sampler::HeatBath) {
        vector.drawOutcomes(pairs.outcomes(), boltzmann, draws, begun);
      }
      forAllBegun([&](Update& update, OutcomeDraw& draw) { decide(update, draw, tally); });
      forAllBegun([&](Update& update, OutcomeDraw& /*draw*/) {
        pairs.replace(update.site, update.own, update.chosen);
      });
    }
    return tally;
  }

  /// Returns whether the site can change.
  KOKKOS_FORCEINLINE_FUNCTION bool beginUpdate(Site site, Update& update, OutcomeDraw& draw) const {
    const int code = outgoing.at(site).code();
    draw.span = table->classOf[code];
    if (draw.span.count == 1) {
      return false;
    }
    update.site = site;
    update.present = table->memberOf[code];
    update.bouncing = outgoing.bouncing(site);
    return true;
  }

  KOKKOS_FORCEINLINE_FUNCTION void gather(Update& update) const {
    if (hasVector()) {
      vector.gatherPairs(pairs.window(), update.site, update.sums);
    } else {
      pairs.window().gather<pairSumCount>(update.site, update.sums);
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION void prepareDraw(RandomStream random, int sweep, Update& update,
                                               OutcomeDraw& draw) const {
    const Site site = update.site;
    const RandomStream::Block words = random.block(Purpose::Sweep, sweep, site.column, site.row);
    draw.fraction = words.v[0];
    update.acceptance = words.v[1] % CollisionTable::fullWeight;
    pairs.channelEnergies(update.sums, update.own, update.bouncing, draw.unitEnergies);
    LATTICEGAS_UNROLL_ON_GPU
    for (int channel = 0; channel < movingChannelCount && fields != nullptr; ++channel) {
      const LatticeVector c = velocity(channel);
      const LatticeVector field = fields[outgoing.indexOf(site)];
      draw.unitEnergies.of[channel] -=
          scaledDown(shareOfFirstOrder * (c.x * field.x + 3 * c.y * field.y), shareBits);
    }
  }

  /// 1 if a move counts in the tally. A move that changes nothing does not, and one in the halo
  /// counts on another rank.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION int countOf(const Update& update,
                                                        const OutcomeDraw& draw) const {
    return update.site.row < ownRows && draw.member != update.present ? 1 : 0;
  }

  /// Draws an outcome unless SIMD code has done so, and stores it unless Metropolis rejects it.
  KOKKOS_FORCEINLINE_FUNCTION void decide(Update& update, OutcomeDraw& draw, Tally& tally) const {
    const auto energy = [&](int member) {
      return energyOf(member, draw.unitEnergies, update.bouncing);
    };
    if (sampler == Sampler::Metropolis) {
      draw.member = propose(draw.span, update.site, draw.fraction);
      if (update.acceptance >= boltzmann.weight(energy(draw.member) - energy(update.present))) {
        tally.proposed += countOf(update, draw);
        update.chosen = update.own;
        return;
      }
    } else if (!hasVector() || update.bouncing != 0) {
      draw.member = boltzmann.draw<CollisionTable::maxClassSize>(draw.span, draw.fraction, energy);
    }
    const int counts = countOf(update, draw);
    tally.proposed += counts;
    tally.accepted += counts;
    pairs.footprint(*table, draw.member, update.bouncing, update.chosen);
    outgoing.set(update.site, table->members[draw.member].state);
  }

  /// Proposes by the weights of order 1 for Metropolis, and otherwise uniformly.
  [[nodiscard]] KOKKOS_FUNCTION int propose(CollisionTable::Span span, Site site,
                                            std::uint32_t draw) const {
    if (sampler == Sampler::HeatBath || fields == nullptr) {
      return span.first + static_cast<int>(uniformIndex(draw, span.count));
    }
    const LatticeVector field = fields[outgoing.indexOf(site)];
    return hasVector() ? vector.drawFirstOrder(firstOrder, span, field, draw)
                       : firstOrder.draw(span, field, draw);
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int32_t selfEnergyOf(int member, Channels bouncing) const {
    return bouncing == 0 ? pairs.outcomes().selfEnergy[member]
                         : pairs.selfEnergy(table->members[member].state, bouncing);
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int32_t energyOf(int member,
                                                      const ChannelEnergies& unitEnergies,
                                                      Channels bouncing) const {
    return selfEnergyOf(member, bouncing) + pairs.outcomes().energy(member, unitEnergies);
  }
};

}  // namespace latticegas
