#pragma once

#include "step/FirstOrderRule.hpp"
#include "step/colliders/PairEnergy.hpp"
#include "step/simd/SiteKernels.hpp"

namespace latticegas {

/// A sweep's work on one site.
///
/// A rule's energy is w E_pairs + (1 - w) E1, where E1 is that of order 1. The heat bath draws by
/// all of it. Metropolis proposes by E1, which Hastings' correction then cancels from the test.
struct SiteSampler {
  using Fields = Kokkos::View<LatticeVector**, Kokkos::LayoutRight, Device::memory_space>;
  static constexpr int shareBits = 28;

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

  KOKKOS_FUNCTION void update(RandomStream random, int sweep, Site site, Tally& tally) const {
    const CollisionTable& table = data.table();
    const int code = data.outgoing.at(site).code();
    const CollisionTable::Span span = table.classOf[code];
    if (span.count == 1) {
      return;
    }
    const int present = table.memberOf[code];
    const Channels bouncing = data.lattice.bouncing(site);
    const PairEnergy::Footprint own = pairs.footprint(table, present, bouncing);
    const RandomStream::Block draws = random.block(Purpose::Sweep, sweep, site.column, site.row);
    const ChannelEnergies felt = energiesAt(site, own, bouncing);
    const int proposal = sampler == Sampler::HeatBath
                             ? drawOutcome(span, felt, bouncing, draws.v[0])
                             : propose(span, site, draws.v[0]);
    const int counts = site.row < data.lattice.rows.ownRows ? 1 : 0;
    tally.proposed += counts;
    if (sampler == Sampler::Metropolis) {
      const std::int32_t rise =
          energyOf(proposal, felt, bouncing) - energyOf(present, felt, bouncing);
      if (draws.v[1] % CollisionTable::fullWeight >= boltzmann.weight(rise)) {
        return;
      }
    }
    tally.accepted += counts;
    pairs.replace(site, own, pairs.footprint(table, proposal, bouncing));
    data.outgoing.set(site, table.members[proposal].state);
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

  [[nodiscard]] KOKKOS_FUNCTION ChannelEnergies energiesAt(Site site,
                                                           const PairEnergy::Footprint& own,
                                                           Channels bouncing) const {
    std::int32_t sums[PairCouplings::sumCount];
    if (hasVector()) {
      vector.gatherPairs(pairs.window(), site, sums);
    } else {
      pairs.window().gather<PairCouplings::sumCount>(site, sums);
    }
    ChannelEnergies felt = pairs.channelEnergies(sums, own, bouncing);
    for (int channel = 0; channel < movingChannelCount && fields.data() != nullptr; ++channel) {
      const LatticeVector c = velocity(channel);
      const LatticeVector field = fields(site.row, site.column);
      felt.of[channel] -=
          scaledDown(shareOfFirstOrder * (c.x * field.x + 3 * c.y * field.y), shareBits);
    }
    return felt;
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int32_t selfEnergyOf(int member, Channels bouncing) const {
    return bouncing == 0 ? pairs.outcomes().selfEnergy[member]
                         : pairs.selfEnergy(data.table().members[member].state, bouncing);
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int32_t energyOf(int member, const ChannelEnergies& felt,
                                                      Channels bouncing) const {
    return selfEnergyOf(member, bouncing) + pairs.outcomes().energy(member, felt);
  }

  [[nodiscard]] KOKKOS_FUNCTION int drawOutcome(CollisionTable::Span span,
                                                const ChannelEnergies& felt, Channels bouncing,
                                                std::uint32_t draw) const {
    if (hasVector() && bouncing == 0) {
      return vector.drawOutcome(pairs.outcomes(), boltzmann, span, felt, draw);
    }
    return boltzmann.draw(span, draw, [&](int member) { return energyOf(member, felt, bouncing); });
  }
};

}  // namespace latticegas
