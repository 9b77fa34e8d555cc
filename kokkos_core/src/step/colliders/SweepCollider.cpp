#include <optional>

#include "rules/Rules.hpp"
#include "step/colliders/FirstOrderField.hpp"
#include "step/colliders/SiteSampler.hpp"
#include "step/colliders/Tiling.hpp"

namespace latticegas {
namespace {

bool needsFirstOrder(const Rule& rule) {
  return rule.charge == Charge::Color &&
         (rule.sampler == Sampler::Metropolis || rule.higherOrderWeight != 1);
}

SiteSampler makeSampler(const CollisionData& data, const Rule& rule, const CollisionTable& table,
                        Kernel kernel) {
  const PairCouplings pairs = pairCouplings(rule, data.lattice.size);
  const Couplings first = firstOrderCouplings(rule.potential);
  const double share = needsFirstOrder(rule)
                           ? (rule.sampler == Sampler::HeatBath ? 1 : 0) - rule.higherOrderWeight
                           : 0;
  const double largestOfFirstOrder = std::abs(share) * first.largestSum() * first.unit / pairs.unit;
  // Past 60 bits, all of the pairs' part is rounded away anyway.
  const int spareBits = spareBitsOf(pairs.largestSum() + largestOfFirstOrder);
  const double unit = std::ldexp(pairs.unit, spareBits);
  SiteSampler sampler{data,
                      {pairs, std::min(spareBits, 60), rule.charge, table, data.lattice.size},
                      {unit, rule.temperature},
                      rule.sampler,
                      rule.charge == Charge::RestParticles,
                      siteKernelsFor(kernel)};
  if (largestOfFirstOrder > 0) {
    sampler.shareOfFirstOrder =
        std::llround(std::ldexp(share * first.scaledUnit() / 4 / unit, SiteSampler::shareBits));
  }
  return sampler;
}

}  // namespace

/// Samples the joint weight of all sites' outcomes by sweeps.
class SweepCollider final : public Collider {
 public:
  SweepCollider(const CollisionData& data, const Rule& rule, const CollisionTable& table,
                Kernel kernel)
      : sampler_(makeSampler(data, rule, table, kernel)),
        sweeps_(rule.sweeps),
        reach_(reachOf(rule)),
        tally_("LatticeGas::Step::tally", 2) {
    if (const Size size = data.lattice.size; needsFirstOrder(rule)) {
      sampler_.firstOrder = firstOrder_.emplace(rule, table, size).rule();
      sampler_.fields = SiteSampler::Fields("LatticeGas::Step::fields", size.rows, size.columns);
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
      firstOrder_->readCharges(space, sampler.data.lattice);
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

std::unique_ptr<Collider> makeSweepCollider(const CollisionData& data, const Rule& rule,
                                            const CollisionTable& table, Kernel kernel) {
  return std::make_unique<SweepCollider>(data, rule, table, kernel);
}

}  // namespace latticegas
