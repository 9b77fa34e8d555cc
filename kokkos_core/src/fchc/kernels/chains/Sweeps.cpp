#include "fchc/kernels/chains/Sweeps.hpp"

#include <latticegas/Machine.hpp>

#include "core/potentials/PotentialRules.hpp"
#include "core/state/ParticlePaths.hpp"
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
  const ParticlePaths paths(Model(), embedded);
  forEachOnHost("LatticeGas::Lattice::findWalls", size.rows * size.slices, [&](int line) {
    for (Site site = startOfLine(size, line); site.column < size.columns; ++site.column) {
      bouncing[size.indexOf(site)] = paths.bouncing(site);
    }
  });
  return bouncing;
}

void takeSites(const Device& space, const Planes& planes, const SiteSampler* sampler, Size own) {
  forEachVoxel(
      "LatticeGas::Step::takeSites", space, own, KOKKOS_LAMBDA(Site site) {
        sampler->outgoing[sampler->size.indexOf(site)] = {
            reversedChannels(planes.at(site)),
            planes.oil != nullptr ? reversedChannels(planes.ofOil().at(site)) : 0};
      });
}

/// Each thread writes one word, and leaves its particles reversed.
void returnSites(const Device& space, const Planes& planes, const SiteSampler* sampler, Size own) {
  forEachVoxel(
      "LatticeGas::Step::returnSites", space, {own.rows, planes.words, own.slices},
      KOKKOS_LAMBDA(Site word) {
        Site site{word.row * sitesPerWord, word.column, word.slice};
        for (int bit = 0; bit < sitesPerWord && site.column < own.columns; ++bit, ++site.column) {
          const ColoredSite outcome = sampler->outgoing[sampler->size.indexOf(site)];
          planes.toggle(site, planes.at(site) ^ reversedChannels(outcome.particles));
          if (planes.oil != nullptr) {
            planes.ofOil().toggle(site, planes.ofOil().at(site) ^ reversedChannels(outcome.oil));
          }
        }
      });
}

/// Fills the slots in a range of slices, which may wrap round the end of the lattice.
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
          sampler->work.record(box, counts);
        }
      });
}

LATTICEGAS_FLATTEN void sweepBoxes(const SiteSampler& sampler, const PhaseOfSweep& now,
                                   std::int64_t first, std::int64_t end) {
  ChainBatch batch(sampler.work.runOnCpu, *sampler.work.rule, now.random, now.sweep);
  MoveCounts counts;
  for (std::int64_t box = first; box < end; ++box) {
    if (Site place; now.order.find(now.phase, box, place) && sampler.canChange(place)) {
      sampler.prepare(now.random, now.sweep, place, batch.add());
    }
    if (batch.isFull() || box + 1 == end) {
      batch.run(counts, [&](const ChainSite& site) { sampler.store(site); });
    }
  }
  sampler.work.record(first, counts);
}

/// Calls `body(PhaseOfSweep)` for each phase that has the same slice as `now`.
template <typename Body>
void forPhasesOfSlice(PhaseOfSweep now, const Body& body) {
  const Size box = now.order.largestBox();
  for (now.phase.row = 0; now.phase.row < box.rows; ++now.phase.row) {
    for (now.phase.column = 0; now.phase.column < box.columns; ++now.phase.column) {
      body(now);
    }
  }
}

void sweepSliceOnCpu(const SiteSampler& sampler, const PhaseOfSweep& first) {
  constexpr int minBoxesPerThread = 16;  // Fewer sites would not fill the widest vector.
  const std::int64_t boxes = first.order.boxCount();
  const auto threads =
      static_cast<int>(std::clamp<std::int64_t>(boxes / minBoxesPerThread, 1, threadCount()));
  const int layers = first.order.layerCount();
  if (layers % threads == 0 || layers > 8 * threads) {
    // Layers of boxes do not interact during these phases, so threads that have whole layers need
    // no barrier.
    forEachOnHost("LatticeGas::Step::sweepLayers", threads, [&](int thread) {
      const auto startOf = [&](int share) { return boxes / layers * (layers * share / threads); };
      forPhasesOfSlice(first, [&](const PhaseOfSweep& now) {
        sweepBoxes(sampler, now, startOf(thread), startOf(thread + 1));
      });
    });
    return;
  }
  forPhasesOfSlice(first, [&](const PhaseOfSweep& now) {
    forEachOnHost("LatticeGas::Step::sweepBoxes", threads, [&](int thread) {
      sweepBoxes(sampler, now, boxes * thread / threads, boxes * (thread + 1) / threads);
    });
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
  for (int slice = 0; slice < order.largestBox().slices; ++slice) {
    const PhaseOfSweep first{order, {0, 0, slice}, random, number};
    if (hasGpuShapes()) {
      const auto launch = onHost_.work.energy == ChainRule::Pairs
                              ? sweepSites<ChainRule::Pairs>
                              : sweepSites<ChainRule::PairsAndWalls>;
      forPhasesOfSlice(first, [&](const PhaseOfSweep& now) { launch(space, sampler_, now); });
    } else {
      sweepSliceOnCpu(onHost_, first);
    }
    if (slices.depth > 0) {
      fillHalo(space);
      // The charges of the halo also land on this rank's first and last slice.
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
