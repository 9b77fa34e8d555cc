#include <optional>

#include "core/runtime/Launch.hpp"
#include "hexagonal/kernels/Stepper.hpp"
#include "hexagonal/kernels/portable/Collisions.hpp"
#include "hexagonal/kernels/portable/FirstOrderField.hpp"
#include "hexagonal/kernels/portable/SiteSampler.hpp"
#include "hexagonal/kernels/portable/Tiles.hpp"
#include "hexagonal/kernels/portable/Tiling.hpp"
#include "hexagonal/rules/Rules.hpp"

namespace latticegas {
namespace {

bool needsFirstOrder(const Rule& rule) {
  return rule.charge == Charge::Color &&
         (rule.sampler == Sampler::Metropolis || rule.higherOrderWeight != 1);
}

SiteSampler makeSampler(const BytePlanes& outgoing, int ownRows, const Rule& rule,
                        const CollisionTable& table, const VectorKernels* vector,
                        PairEnergy::Storage& storage) {
  const PairCouplings pairs = pairCouplings(rule, hexagonalMoves(), outgoing.size);
  const Couplings first = firstOrderCouplings(rule.potential, maxChannelCount);
  const double share = needsFirstOrder(rule)
                           ? (rule.sampler == Sampler::HeatBath ? 1 : 0) - rule.higherOrderWeight
                           : 0;
  const double largestOfFirstOrder = std::abs(share) * first.largestSum() * first.unit / pairs.unit;
  // The shift is capped at 60 bits below, since beyond that all of the pair energy is rounded away
  // anyway.
  const int spareBits = spareBitsOf(pairs.largestSum() + largestOfFirstOrder);
  const double unit = std::ldexp(pairs.unit, spareBits);
  SiteSampler sampler{outgoing,
                      ownRows,
                      nullptr,
                      {pairs, std::min(spareBits, 60), rule.charge, table, outgoing.size, storage},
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

/// Samples the joint Boltzmann weight of all sites' outcomes by Monte Carlo sweeps.
///
/// A rank sweeps every tile that has a site in its own rows, so two ranks do the same work on a
/// tile that they share. They exchange outcomes when the sweep moves on to other rows of tiles.
class SweepStepper final : public Stepper {
 public:
  SweepStepper(const VectorKernels* vector, const DeviceLattice& lattice, Halo& halo, Gas gas,
               const Rule& rule)
      : lattice_(lattice),
        outgoing_(gas, lattice.size),
        table_(makeCollisionTable(gas, rule)),
        onHost_(makeSampler(lattice.planesWith(outgoing_), lattice.rows.ownRows, rule, *table_,
                            vector, storage_)),
        halo_(halo),
        sweeps_(rule.sweeps),
        reach_(reachOf(rule)),
        tally_("LatticeGas::Step::tally", 2 * tallyShards) {
    onHost_.table = copies_.of(table_.get());
    if (needsFirstOrder(rule)) {
      onHost_.firstOrder = firstOrder_.emplace(rule, *table_, lattice.size).rule();
      fields_ = DeviceArray<LatticeVector>("LatticeGas::Step::fields", outgoing_.water.size());
      onHost_.fields = fields_.data();
    }
    sampler_ = copies_.of(&onHost_);
  }

  void step(const Device& space, RandomStream random) override {
    clearCounters(space, tally_);
    start(space, random);
    outgoing_.fillHalo(space, halo_);
    collect(space, {0, lattice_.size.rows});
    for (int sweep = 0; sweep < sweeps_; ++sweep) {
      const Tiling tiling(lattice_.size.columns, lattice_.rows, reach_,
                          RandomStream{random.seed, random.step}.block(Purpose::Tiling, sweep, 0));
      for (int phase = 0; phase < Tiling::phaseCount; ++phase) {
        if (phase % 2 == 0 && sweep + phase > 0 && lattice_.rows.depth > 0) {
          // Charges from the halo also land in this rank's first and last row.
          collect(space, {lattice_.rows.ownRows - 1, 2 * lattice_.rows.depth + 2});
        }
        sweepTiles(space, random, sweep, tiling, phase);
        if (phase % 2 == 1) {
          outgoing_.fillHalo(space, halo_);
        }
      }
    }
    TileKernel<NoCollision>(lattice_, outgoing_, lattice_.particles, {}, random)
        .launch("LatticeGas::Step::propagate", space);
  }

  [[nodiscard]] Tally tally(const Device& space) const override {
    const auto counts = Kokkos::create_mirror_view(tally_);
    Kokkos::deep_copy(space, counts, tally_);
    waitFor(space);
    Tally sum;
    for (int shard = 0; shard < tallyShards; ++shard) {
      sum.proposed += counts(shard);
      sum.accepted += counts(tallyShards + shard);
    }
    return sum;
  }

  // These are public because CUDA allows no lambda for the device in a private function.
  void start(const Device& space, RandomStream random) const {
    const SiteSampler* const sampler = sampler_;
    const BytePlanes incoming = lattice_.planes();
    if (firstOrder_) {
      firstOrder_->readCharges(space, incoming);
    }
    forEachSite(
        "LatticeGas::Step::startSweeps", space, lattice_.size,
        KOKKOS_LAMBDA(Site site) { sampler->start(random, site, incoming.at(site)); });
  }

  void collect(const Device& space, Rows rows) const {
    const SiteSampler* const sampler = sampler_;
    forEachOctet(
        "LatticeGas::Step::collectCharges", space, lattice_.size, rows,
        KOKKOS_LAMBDA(const OctetPlace& place) {
          sampler->pairs.collect(sampler->outgoing, place);
        });
  }

  void sweepTiles(const Device& space, RandomStream random, int sweep, const Tiling& tiling,
                  int phase) const {
    const SiteSampler* const sampler = sampler_;
    const auto& totals = tally_;
    const std::int64_t tiles = tiling.tileCount(phase);
    // Every thread gets the same number of shares, and no share exceeds `maxTilesAtOnce` tiles.
    const std::int64_t threads = space.concurrency();  // NOLINT(readability-static-*)
    const std::int64_t perRound = threads * SiteSampler::maxTilesAtOnce;
    const std::int64_t shares =
        hasGpuShapes() ? tiles : std::min(tiles, (tiles + perRound - 1) / perRound * threads);
    if (shares == 0) {
      return;
    }
    shareItems(
        "LatticeGas::Step::sweep", space, shares, KOKKOS_LAMBDA(std::int64_t share) {
          const std::int64_t larger = tiles % shares;
          const Tally tally =
              sampler->sweepTiles(random, sweep, tiling, phase,
                                  share * (tiles / shares) + (share < larger ? share : larger),
                                  static_cast<int>(tiles / shares) + (share < larger ? 1 : 0));
          addAtomically(&totals(share % tallyShards), tally.proposed);
          addAtomically(&totals(tallyShards + share % tallyShards), tally.accepted);
        });
  }

 private:
  // Several, so that a GPU's threads do not contend for one counter.
  static constexpr int tallyShards = 64;

  const DeviceLattice& lattice_;
  ParticlePlanes outgoing_;
  std::unique_ptr<const CollisionTable> table_;
  PairEnergy::Storage storage_;
  DeviceArray<LatticeVector> fields_;
  SiteSampler onHost_;
  DeviceCopies copies_;
  const SiteSampler* sampler_;
  Halo& halo_;
  std::optional<FirstOrderField> firstOrder_;
  int sweeps_;
  double reach_;
  DeviceArray<std::int64_t> tally_;  // Proposed, then accepted.
};

std::unique_ptr<Stepper> makeSweepStepper(const VectorKernels* vector, const DeviceLattice& lattice,
                                          Halo& halo, Gas gas, const Rule& rule) {
  return std::make_unique<SweepStepper>(vector, lattice, halo, gas, rule);
}

}  // namespace latticegas
