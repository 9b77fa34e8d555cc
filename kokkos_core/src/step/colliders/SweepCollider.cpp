#include <optional>

#include "rules/Boltzmann.hpp"
#include "rules/Rules.hpp"
#include "step/colliders/Collider.hpp"
#include "step/colliders/FirstOrderField.hpp"
#include "step/colliders/PairEnergy.hpp"
#include "step/colliders/Tiling.hpp"

namespace latticegas {

/// A rule's energy is E = E1 + weight (E_pairs - E1), with E1 that of order 1. These factors bring
/// its parts to one unit.
struct EnergyMix {
  double unit;
  std::int64_t firstOrder;
  std::int64_t weightedPairs;
  std::int64_t weightedFirstOrder;

  EnergyMix(double firstOrderUnit, double pairUnit, double weight)
      : unit(std::max(firstOrderUnit, pairUnit) * std::max(1.0, std::abs(weight)) / 0x1p22),
        firstOrder(std::llround(firstOrderUnit / unit)),
        weightedPairs(std::llround(weight * pairUnit / unit)),
        weightedFirstOrder(std::llround(weight * firstOrderUnit / unit)) {}
};

/// The work on one site.
struct SiteSampler {
  using Energy = Boltzmann::Energy;
  using Fields = Kokkos::View<LatticeVector**, Kokkos::LayoutRight, Device::memory_space>;

  CollisionData data;
  PairEnergy pairs;
  Fields firstOrderFields;  // Unallocated where order 1 plays no part.
  EnergyMix mix;
  Boltzmann boltzmann;
  Sampler sampler;
  bool startsFromIncoming;

  [[nodiscard]] KOKKOS_FUNCTION LatticeVector firstOrderField(Site site) const {
    return firstOrderFields.data() != nullptr ? firstOrderFields(site.row, site.column)
                                              : LatticeVector{};
  }

  [[nodiscard]] KOKKOS_FUNCTION Energy firstOrder(int member, LatticeVector field) const {
    return FirstOrderField::energy(data.table().members[member], field);
  }

  [[nodiscard]] KOKKOS_FUNCTION Energy
  beyondFirstOrder(int member, LatticeVector field, const PairEnergy::Surroundings& felt) const {
    return mix.weightedPairs * pairs.of(data.table(), member, felt) -
           mix.weightedFirstOrder * firstOrder(member, field);
  }

  [[nodiscard]] KOKKOS_FUNCTION int drawFirstOrder(CollisionTable::Span span, LatticeVector field,
                                                   std::uint32_t draw) const {
    return boltzmann.draw(span, draw, [&](int k) { return mix.firstOrder * firstOrder(k, field); });
  }

  /// Metropolis starts from one of its own proposals, and the heat bath from any outcome.
  KOKKOS_FUNCTION void start(RandomStream random, Site site) const {
    SiteState state = data.lattice.particles.at(site);
    if (!startsFromIncoming) {
      const CollisionTable& table = data.table();
      const LatticeVector field =
          sampler == Sampler::Metropolis ? firstOrderField(site) : LatticeVector{};
      state = table
                  .members[drawFirstOrder(table.classOf[state.code()], field,
                                          random.collisionDraw(site))]
                  .state;
    }
    data.outgoing.set(site, state);
  }

  struct Tally {
    std::uint64_t proposed = 0;
    std::uint64_t accepted = 0;
  };

  KOKKOS_FUNCTION void update(RandomStream random, int sweep, Site site, Tally& tally) const {
    const CollisionTable& table = data.table();
    SiteState state = data.outgoing.at(site);
    const CollisionTable::Span span = table.classOf[state.code()];
    if (span.count == 1) {
      return;
    }
    const Channels bouncing = data.lattice.bouncing(site);
    pairs.deposit(site, state, bouncing, -1);
    const PairEnergy::Surroundings felt = pairs.around(site, bouncing);
    const LatticeVector field = firstOrderField(site);
    const RandomStream::Block draws = random.block(Purpose::Sweep, sweep, site.column, site.row);

    int proposal = 0;
    bool accepted = true;
    if (sampler == Sampler::HeatBath) {
      proposal = boltzmann.draw(span, draws.v[0], [&](int k) {
        return mix.firstOrder * firstOrder(k, field) + beyondFirstOrder(k, field, felt);
      });
    } else {
      // Hastings' correction for the proposal cancels order 1 from the test.
      proposal = drawFirstOrder(span, field, draws.v[0]);
      const Energy rise = beyondFirstOrder(proposal, field, felt) -
                          beyondFirstOrder(table.memberOf(state), field, felt);
      accepted = draws.v[1] % CollisionTable::fullWeight < boltzmann.weight(rise);
    }
    ++tally.proposed;
    if (accepted) {
      ++tally.accepted;
      state = table.members[proposal].state;
      data.outgoing.set(site, state);
    }
    pairs.deposit(site, state, bouncing, 1);
  }
};

/// Samples the joint weight of all sites' outcomes by sweeps.
class SweepCollider final : public Collider {
 public:
  SweepCollider(const CollisionData& data, const Rule& rule, const Couplings& firstOrder,
                const PairCouplings& pairs, const EnergyMix& mix)
      : sampler_{data,
                 {pairs, rule.charge, data.lattice.size},
                 {},
                 mix,
                 {mix.unit, rule.temperature},
                 rule.sampler,
                 rule.charge == Charge::RestParticles},
        sweeps_(rule.sweeps),
        reach_(reachOf(rule)),
        tally_("LatticeGas::Step::tally", 2) {
    const Size size = data.lattice.size;
    const Device space;
    sampler_.pairs.tabulateOutcomes(space, data);
    space.fence();
    if (rule.charge == Charge::Color &&
        (rule.sampler == Sampler::Metropolis || rule.higherOrderWeight != 1)) {
      firstOrder_.emplace(firstOrder, rule.charge, size);
      sampler_.firstOrderFields =
          SiteSampler::Fields("LatticeGas::Step::firstOrderFields", size.rows, size.columns);
    }
  }

  void collide(const Device& space, RandomStream random) override {
    Kokkos::deep_copy(space, tally_, 0);
    start(space, random);
    for (int sweep = 0; sweep < sweeps_; ++sweep) {
      const Tiling tiling(sampler_.data.lattice.size, reach_,
                          random.block(Purpose::Tiling, sweep, 0));
      for (int phase = 0; phase < Tiling::phaseCount; ++phase) {
        sweepTiles(space, random, sweep, tiling, phase);
      }
    }
  }

  [[nodiscard]] double acceptanceRate(const Device& space) const override {
    const auto counts = Kokkos::create_mirror_view(tally_);
    Kokkos::deep_copy(space, counts, tally_);
    space.fence();
    return counts(0) > 0 ? static_cast<double>(counts(1)) / static_cast<double>(counts(0)) : 1;
  }

  // These are public because CUDA allows no lambda for the device in a private function.
  void start(const Device& space, RandomStream random) const {
    const SiteSampler& sampler = sampler_;
    const Size size = sampler.data.lattice.size;
    if (firstOrder_) {
      const FirstOrderField& field = *firstOrder_;
      field.readCharges(space, sampler.data.lattice);
      forEachSite(
          "LatticeGas::Step::firstOrderFields", space, size, KOKKOS_LAMBDA(Site site) {
            sampler.firstOrderFields(site.row, site.column) = field.at(site);
          });
    }
    forEachSite(
        "LatticeGas::Step::startSweeps", space, size,
        KOKKOS_LAMBDA(Site site) { sampler.start(random, site); });
    forEachSite(
        "LatticeGas::Step::collectCharges", space, size,
        KOKKOS_LAMBDA(Site site) { sampler.pairs.collect(sampler.data, site); });
  }

  void sweepTiles(const Device& space, RandomStream random, int sweep, const Tiling& tiling,
                  int phase) const {
    const SiteSampler& sampler = sampler_;
    const auto& totals = tally_;
    if (tiling.tileCount(phase) == 0) {
      return;
    }
    Kokkos::parallel_for(
        "LatticeGas::Step::sweep", Kokkos::RangePolicy<Device>(space, 0, tiling.tileCount(phase)),
        KOKKOS_LAMBDA(std::int64_t tile) {
          SiteSampler::Tally tally;
          tiling.scan(phase, tile, [&](Site site) { sampler.update(random, sweep, site, tally); });
          Kokkos::atomic_add(&totals(0), tally.proposed);
          Kokkos::atomic_add(&totals(1), tally.accepted);
        });
  }

 private:
  SiteSampler sampler_;
  std::optional<FirstOrderField> firstOrder_;
  int sweeps_;
  double reach_;
  DeviceArray<std::uint64_t> tally_;  // Proposed, then accepted.
};

std::unique_ptr<Collider> makeSweepCollider(const CollisionData& data, const Rule& rule) {
  const Couplings firstOrder = firstOrderCouplings(rule.potential);
  const PairCouplings pairs = pairCouplings(rule, data.lattice.size);
  return std::make_unique<SweepCollider>(
      data, rule, firstOrder, pairs,
      EnergyMix(firstOrder.unit, pairs.unit, rule.higherOrderWeight));
}

}  // namespace latticegas
