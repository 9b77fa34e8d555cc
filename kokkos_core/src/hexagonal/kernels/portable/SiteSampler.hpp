#pragma once

#include "hexagonal/kernels/FirstOrderRule.hpp"
#include "hexagonal/kernels/portable/PairEnergy.hpp"
#include "hexagonal/kernels/portable/Tiling.hpp"
#include "hexagonal/kernels/vector/SiteKernels.hpp"

namespace latticegas {

/// A sweep's work on one site.
///
/// A rule's energy is w E_pairs + (1 - w) E1, where E1 is that of order 1. The heat bath draws by
/// all of it. Metropolis proposes by E1, which Hastings' correction then cancels from the test.
struct SiteSampler {
  using Fields = Kokkos::View<LatticeVector**, Kokkos::LayoutRight, Device::memory_space>;
  static constexpr int shareBits = 28;
  /// For one thread. A GPU has threads enough to wait on.
  static constexpr int mostTilesAtOnce = std::is_same_v<Device, Host> ? OutcomeDraw::mostAtOnce : 1;

  CollisionData data;
  PairEnergy pairs;  ///< Times w.
  Boltzmann boltzmann;
  Sampler sampler;
  bool startsFromIncoming;
  SiteKernels vector;
  // These are unset where order 1 plays no part.
  FirstOrderRule firstOrder{};
  Fields fields{};
  std::int64_t shareOfFirstOrder = 0;  ///< In the unit of `pairs`, times 2^`shareBits`.

  /// Known when compiling for a GPU, whose kernels are then free of calls through pointers.
  [[nodiscard]] KOKKOS_FUNCTION bool hasVector() const {
    return std::is_same_v<Device, Host> && vector.gatherPairs != nullptr;
  }

  KOKKOS_FUNCTION void start(RandomStream random, Site site) const {
    SiteState state = data.lattice.particles.at(site);
    if (fields.data() != nullptr) {
      fields(site.row, site.column) =
          hasVector() ? vector.firstOrderField(firstOrder, site) : firstOrder.fieldAt(site);
    }
    if (!startsFromIncoming) {
      const std::uint32_t draw =
          random.block(Purpose::CollisionLeading, site.column, site.row).v[0];
      state = data.table().members[propose(data.table().classOf[state.code()], site, draw)].state;
    }
    data.outgoing.set(site, state);
  }

  /// What an update of one site needs besides its draw.
  struct Update {
    Site site;
    int present;
    Channels bouncing;
    std::uint32_t acceptance;
    std::int32_t sums[PairCouplings::sumCount];
    PairEnergy::Footprint own;
    PairEnergy::Footprint chosen;
  };

  /// Sweeps some tiles of a phase side by side. They do not interact, and a processor can overlap
  /// the long chains of their updates only if it is given one stage of all at a time.
  KOKKOS_FUNCTION Tally sweepTiles(RandomStream random, int sweep, const Tiling& tiling, int phase,
                                   std::int64_t firstTile, int count) const {
    Tiling::Cursor cursors[mostTilesAtOnce];
    for (int tile = 0; tile < count; ++tile) {
      cursors[tile] = tiling.begin(phase, firstTile + tile);
    }
    Tally tally;
    Update updates[mostTilesAtOnce];
    OutcomeDraw draws[mostTilesAtOnce];
    while (count > 0) {
      int begun = 0;
      for (int tile = count - 1; tile >= 0; --tile) {
        begun += survey(tiling.next(cursors[tile]), updates[begun], draws[begun]) ? 1 : 0;
        if (cursors[tile].isDone()) {
          cursors[tile] = cursors[--count];
        }
      }
      for (int index = 0; index < begun; ++index) {
        Update& update = updates[index];
        pairs.footprint(data.table(), update.present, update.bouncing, update.own);
      }
      for (int index = 0; index < begun; ++index) {
        gather(updates[index]);
      }
      for (int index = 0; index < begun; ++index) {
        prepareDraw(random, sweep, updates[index], draws[index]);
      }
      if (hasVector() && sampler == Sampler::HeatBath) {
        vector.drawOutcomes(pairs.outcomes(), boltzmann, draws, begun);
      }
      for (int index = 0; index < begun; ++index) {
        decide(updates[index], draws[index], tally);
      }
      for (int index = 0; index < begun; ++index) {
        const Update& update = updates[index];
        pairs.replace(update.site, update.own, update.chosen);
      }
    }
    return tally;
  }

  /// Returns whether the site can change.
  KOKKOS_FORCEINLINE_FUNCTION bool survey(Site site, Update& update, OutcomeDraw& draw) const {
    const int code = data.outgoing.at(site).code();
    draw.span = data.table().classOf[code];
    if (draw.span.count == 1) {
      return false;
    }
    update.site = site;
    update.present = data.table().memberOf[code];
    update.bouncing = data.lattice.bouncing(site);
    return true;
  }

  KOKKOS_FORCEINLINE_FUNCTION void gather(Update& update) const {
    if (hasVector()) {
      vector.gatherPairs(pairs.window(), update.site, update.sums);
    } else {
      pairs.window().gather<PairCouplings::sumCount>(update.site, update.sums);
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION void prepareDraw(RandomStream random, int sweep, Update& update,
                                               OutcomeDraw& draw) const {
    const Site site = update.site;
    const RandomStream::Block words = random.block(Purpose::Sweep, sweep, site.column, site.row);
    draw.fraction = words.v[0];
    update.acceptance = words.v[1] % CollisionTable::fullWeight;
    pairs.channelEnergies(update.sums, update.own, update.bouncing, draw.felt);
    for (int channel = 0; channel < movingChannelCount && fields.data() != nullptr; ++channel) {
      const LatticeVector c = velocity(channel);
      const LatticeVector field = fields(site.row, site.column);
      draw.felt.of[channel] -=
          scaledDown(shareOfFirstOrder * (c.x * field.x + 3 * c.y * field.y), shareBits);
    }
  }

  /// Makes the draw unless vector code has, and takes its outcome unless Metropolis refuses it.
  KOKKOS_FORCEINLINE_FUNCTION void decide(Update& update, OutcomeDraw& draw, Tally& tally) const {
    const auto energy = [&](int member) { return energyOf(member, draw.felt, update.bouncing); };
    const int counts = update.site.row < data.lattice.rows.ownRows ? 1 : 0;
    tally.proposed += counts;
    if (sampler == Sampler::Metropolis) {
      draw.member = propose(draw.span, update.site, draw.fraction);
      if (update.acceptance >= boltzmann.weight(energy(draw.member) - energy(update.present))) {
        update.chosen = update.own;
        return;
      }
    } else if (!hasVector() || update.bouncing != 0) {
      draw.member = boltzmann.draw(draw.span, draw.fraction, energy);
    }
    tally.accepted += counts;
    pairs.footprint(data.table(), draw.member, update.bouncing, update.chosen);
    data.outgoing.set(update.site, data.table().members[draw.member].state);
  }

  /// By order 1 for Metropolis, and otherwise evenly.
  [[nodiscard]] KOKKOS_FUNCTION int propose(CollisionTable::Span span, Site site,
                                            std::uint32_t draw) const {
    if (sampler == Sampler::HeatBath || fields.data() == nullptr) {
      return span.first + static_cast<int>(std::uint64_t{draw} * span.count >> 32);
    }
    const LatticeVector field = fields(site.row, site.column);
    return hasVector() ? vector.drawFirstOrder(firstOrder, span, field, draw)
                       : firstOrder.draw(span, field, draw);
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int32_t selfEnergyOf(int member, Channels bouncing) const {
    return bouncing == 0 ? pairs.outcomes().selfEnergy[member]
                         : pairs.selfEnergy(data.table().members[member].state, bouncing);
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int32_t energyOf(int member, const ChannelEnergies& felt,
                                                      Channels bouncing) const {
    return selfEnergyOf(member, bouncing) + pairs.outcomes().energy(member, felt);
  }
};

}  // namespace latticegas
