#include <optional>

#include "hexagonal/kernels/portable/FirstOrderField.hpp"
#include "hexagonal/kernels/portable/SiteSampler.hpp"
#include "hexagonal/kernels/portable/Tiling.hpp"
#include "hexagonal/rules/Rules.hpp"

namespace latticegas {
namespace {

bool needsFirstOrder(const Rule& rule) {
  return rule.charge == Charge::Color &&
         (rule.sampler == Sampler::Metropolis || rule.higherOrderWeight != 1);
}

SiteSampler makeSampler(const CollisionData& data, const Rule& rule, const CollisionTable& table,
                        const VectorKernels* vector) {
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
                      vector != nullptr ? vector->ofSites : SiteKernels{}};
  if (largestOfFirstOrder > 0) {
    sampler.shareOfFirstOrder =
        std::llround(std::ldexp(share * first.scaledUnit() / 4 / unit, SiteSampler::shareBits));
  }
  return sampler;
}

}  // namespace

/// Samples the joint weight of all sites' outcomes by sweeps.
///
/// A rank sweeps every tile that has a site in its own rows, so two ranks do the same work on one
/// that they share. They trade outcomes when the sweep moves on to other rows of tiles.
class SweepCollider final : public Collider {
 public:
  SweepCollider(const CollisionData& data, const Rule& rule, const CollisionTable& table,
                const VectorKernels* vector, Halo& halo)
      : sampler_(makeSampler(data, rule, table, vector)),
        halo_(halo),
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
    const DeviceLattice& lattice = sampler_.data.lattice;
    start(space, random);
    sampler_.data.outgoing.fillHalo(space, halo_);
    collect(space, {0, lattice.size.rows});
    for (int sweep = 0; sweep < sweeps_; ++sweep) {
      const Tiling tiling(lattice.size.columns, lattice.rows, reach_,
                          RandomStream{random.seed, random.step}.block(Purpose::Tiling, sweep, 0));
      for (int phase = 0; phase < Tiling::phaseCount; ++phase) {
        if (phase % 2 == 0 && sweep + phase > 0 && lattice.rows.depth > 0) {
          // Charges from the halo land in the first and last own row too.
          collect(space, {lattice.rows.ownRows - 1, 2 * lattice.rows.depth + 2});
        }
        sweepTiles(space, random, sweep, tiling, phase);
        if (phase % 2 == 1) {
          sampler_.data.outgoing.fillHalo(space, halo_);
        }
      }
    }
  }

  [[nodiscard]] Tally tally(const Device& space) const override {
    std::int64_t counts[2];
    Kokkos::deep_copy(space, Kokkos::View<std::int64_t*, Kokkos::HostSpace>(counts, 2), tally_);
    space.fence();
    return {counts[0], counts[1]};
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
  }

  /// For rows that may run past the last and on from the first.
  void collect(const Device& space, Rows rows) const {
    const SiteSampler& sampler = sampler_;
    const Size size = sampler.data.lattice.size;
    forEachSite(
        "LatticeGas::Step::collectCharges", space, {size.columns, rows.count},
        KOKKOS_LAMBDA(Site site) {
          sampler.pairs.collect(sampler.data,
                                {site.column, wrap(rows.first + site.row, size.rows)});
        });
  }

  void sweepTiles(const Device& space, RandomStream random, int sweep, const Tiling& tiling,
                  int phase) const {
    const SiteSampler& sampler = sampler_;
    const auto& totals = tally_;
    const std::int64_t tiles = tiling.tileCount(phase);
    // Every thread gets as many shares, and no share is too large.
    const std::int64_t threads = space.concurrency();  // NOLINT(readability-static-*)
    const std::int64_t perRound = threads * SiteSampler::mostTilesAtOnce;
    const std::int64_t shares = std::min(tiles, (tiles + perRound - 1) / perRound * threads);
    if (shares == 0) {
      return;
    }
    Kokkos::parallel_for(
        "LatticeGas::Step::sweep", Kokkos::RangePolicy<Device>(space, 0, shares),
        KOKKOS_LAMBDA(std::int64_t share) {
          const std::int64_t larger = tiles % shares;
          const Tally tally =
              sampler.sweepTiles(random, sweep, tiling, phase,
                                 share * (tiles / shares) + (share < larger ? share : larger),
                                 static_cast<int>(tiles / shares) + (share < larger ? 1 : 0));
          Kokkos::atomic_add(&totals(0), tally.proposed);
          Kokkos::atomic_add(&totals(1), tally.accepted);
        });
  }

 private:
  SiteSampler sampler_;
  Halo& halo_;
  std::optional<FirstOrderField> firstOrder_;
  int sweeps_;
  double reach_;
  DeviceArray<std::int64_t> tally_;  // Proposed, then accepted.
};

std::unique_ptr<Collider> makeSweepCollider(const CollisionData& data, const Rule& rule,
                                            const CollisionTable& table,
                                            const VectorKernels* vector, Halo& halo) {
  return std::make_unique<SweepCollider>(data, rule, table, vector, halo);
}

}  // namespace latticegas
