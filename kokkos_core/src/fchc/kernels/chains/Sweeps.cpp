#include "fchc/kernels/chains/Sweeps.hpp"

#include <latticegas/Machine.hpp>

#include "core/potentials/PotentialRules.hpp"
#include "core/state/Flights.hpp"
#include "fchc/Model.hpp"
#include "fchc/kernels/chains/SweepOrder.hpp"
#include "fchc/kernels/chains/Voxels.hpp"

namespace latticegas::fchc {
namespace {

std::vector<Occupancy> bouncingChannelsOf(const StateView& embedded) {
  const Size size = embedded.info.size;
  std::vector<Occupancy> bouncing(size.siteCount());
  if (!embedded.hasSolids()) {
    return bouncing;
  }
  const Flights flights(Model(), embedded);
  forEachOnHost("LatticeGas::Lattice::findWalls", size.rows * size.slices, [&](int line) {
    for (Site site = startOfLine(size, line); site.column < size.columns; ++site.column) {
      bouncing[size.indexOf(site)] = flights.bouncing(site);
    }
  });
  return bouncing;
}

void takeSites(const Device& space, const Planes& planes, const SiteSampler* sampler, Size own) {
  forEachVoxel(
      "LatticeGas::Step::takeSites", space, own, KOKKOS_LAMBDA(Site site) {
        sampler->outgoing[sampler->size.indexOf(site)] = {
            turnedRound(planes.at(site)),
            planes.oil != nullptr ? turnedRound(planes.ofOil().at(site)) : 0};
      });
}

/// A thread has a word, and leaves its particles reversed.
void returnSites(const Device& space, const Planes& planes, const SiteSampler* sampler, Size own) {
  forEachVoxel(
      "LatticeGas::Step::returnSites", space, {own.rows, planes.words, own.slices},
      KOKKOS_LAMBDA(Site word) {
        Site site{word.row * sitesPerWord, word.column, word.slice};
        for (int bit = 0; bit < sitesPerWord && site.column < own.columns; ++bit, ++site.column) {
          const ColoredSite outcome = sampler->outgoing[sampler->size.indexOf(site)];
          planes.toggle(site, planes.at(site) ^ turnedRound(outcome.particles));
          if (planes.oil != nullptr) {
            planes.ofOil().toggle(site, planes.ofOil().at(site) ^ turnedRound(outcome.oil));
          }
        }
      });
}

/// Of so many slices from the first on, round the end of the lattice.
void collectMoves(const Device& space, const SiteSampler* sampler, Size size, Rows slices) {
  forEachVoxel(
      "LatticeGas::Step::collectMoves", space, {size.columns, size.rows, slices.count},
      KOKKOS_LAMBDA(Site site) {
        sampler->collect({site.column, site.row, wrap(slices.first + site.slice, size.slices)});
      });
}

/// One phase of one sweep.
struct PhaseOfSweep {
  SweepOrder order;
  Site phase;
  RandomStream random;
  int sweep;
};

template <ChainRule::Energy Energy>
void sweepSites(const Device& space, const SiteSampler* sampler, const PhaseOfSweep& now) {
  forEachItem(
      "LatticeGas::Step::sweepSites", space, now.order.boxCount(), KOKKOS_LAMBDA(std::int64_t box) {
        if (Site place; now.order.find(now.phase, box, place) && sampler->canChange(place)) {
          ChainSite site;  // NOLINT(cppcoreguidelines-pro-type-member-init)
          sampler->prepare(now.random, now.sweep, place, site);
          MoveCounts counts;
          runAlone<Energy>(*sampler->work.rule, now.random, now.sweep, site, counts);
          sampler->store(site);
          sampler->work.book(box, counts);
        }
      });
}

LATTICEGAS_FLATTEN void sweepBatch(const SiteSampler& sampler, const PhaseOfSweep& now,
                                   std::int64_t firstBox, std::int64_t endBox) {
  ChainBatch batch(sampler.work.runOnCpu, *sampler.work.rule, now.random, now.sweep);
  for (std::int64_t box = firstBox; box < endBox; ++box) {
    if (Site place; now.order.find(now.phase, box, place) && sampler.canChange(place)) {
      sampler.prepare(now.random, now.sweep, place, batch.add());
    }
  }
  MoveCounts counts;
  batch.run(counts, [&](const ChainSite& site) { sampler.store(site); });
  sampler.work.book(firstBox, counts);
}

void sweepBatches(const SiteSampler& sampler, const PhaseOfSweep& now) {
  constexpr int leastBatch = 16;  // Fewer sites would not fill the widest vector.
  const std::int64_t boxes = now.order.boxCount();
  const std::int64_t perThread = (boxes - 1) / threadCount() + 1;
  const std::int64_t size = std::min<std::int64_t>(
      ChainBatch::capacity, (perThread + leastBatch - 1) / leastBatch * leastBatch);
  if (boxes <= size) {
    sweepBatch(sampler, now, 0, boxes);
    return;
  }
  forEachOnHost<Kokkos::Dynamic>(
      "LatticeGas::Step::sweepBatches", static_cast<int>((boxes - 1) / size + 1), [&](int batch) {
        sweepBatch(sampler, now, batch * size, std::min(boxes, (batch + 1) * size));
      });
}

}  // namespace

Sweeps::Sweeps(const Embedding& embedding, Charges& charges, const Rule& rule,
               const PairCouplings& pairs, const ChainWork& work)
    : halo_(charges.halo()),
      reach_(reachOf(rule.potential)),
      count_(rule.sweeps),
      bouncing_(bouncingChannelsOf(embedding.view())),
      outgoing_("LatticeGas::Step::outgoing", bouncing_.size()),
      onHost_{charges.size(),
              outgoing_.data(),
              copies_.of(bouncing_),
              charges.ofWallsOnDevice(),
              work,
              ChargeField(pairs, charges.size(), storage_),
              PackedWindow(pairs, packedStorage_)},
      sampler_(copies_.of(&onHost_)) {
  halo_.reserve(onHost_.size.indexOf({0, 0, 1}) * sizeof(ColoredSite));
}

void Sweeps::fillHalo(const Device& space) {
  halo_.fill(space, {reinterpret_cast<std::uint8_t*>(outgoing_.data()), nullptr},
             onHost_.size.indexOf({0, 0, 1}) * sizeof(ColoredSite));
}

void Sweeps::sweep(const Device& space, RandomStream random, int number) {
  const RowMap& slices = halo_.rows();
  const SweepOrder order(onHost_.size, slices, reach_,
                         RandomStream{random.seed, random.step}.block(Purpose::Tiling, number, 0));
  const Size box = order.largestBox();
  for (int line = 0; line < box.rows * box.slices; ++line) {
    for (Site phase = startOfLine(box, line); phase.column < box.columns; ++phase.column) {
      const PhaseOfSweep now{order, phase, random, number};
      if (!hasGpuShapes()) {
        sweepBatches(onHost_, now);
      } else if (onHost_.work.energy == ChainRule::Pairs) {
        sweepSites<ChainRule::Pairs>(space, sampler_, now);
      } else {
        sweepSites<ChainRule::PairsAndWalls>(space, sampler_, now);
      }
    }
    // Until here, the slices that changed were too far apart to feel each other.
    if ((line + 1) % box.rows == 0 && slices.depth > 0) {
      fillHalo(space);
      // The charges of the halo also land on the first and the last of the own slices.
      const int count = std::min(2 * slices.depth + 2, slices.rowCount());
      collectMoves(space, sampler_, onHost_.size, {slices.ownRows - 1, count});
    }
  }
}

void Sweeps::sample(const Device& space, const Planes& planes, RandomStream random) {
  const Size own{planes.size.columns, planes.size.rows, planes.slices.ownRows};
  random.rows = halo_.rows();
  takeSites(space, planes, sampler_, own);
  fillHalo(space);
  collectMoves(space, sampler_, onHost_.size, {0, onHost_.size.slices});
  for (int number = 0; number < count_; ++number) {
    sweep(space, random, number);
  }
  returnSites(space, planes, sampler_, own);
}

}  // namespace latticegas::fchc
