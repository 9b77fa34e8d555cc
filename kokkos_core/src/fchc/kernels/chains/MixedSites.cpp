#include "fchc/kernels/chains/MixedSites.hpp"

#include <latticegas/Machine.hpp>

#include "fchc/kernels/portable/MixedSitesInTurn.hpp"

namespace latticegas::fchc {
namespace {

/// `particles` are in the channels by which they would leave, and not reversed as in the planes.
LATTICEGAS_KERNEL void prepareMixedSite(const Planes& planes, const Colors& colors,
                                        const ChainWork& work, const RandomStream& random,
                                        Site place, Occupancy particles, ChainSite& site) {
  std::int32_t field[firstOrderSumCount] = {};
  if (work.firstOrder.charges != nullptr) {
    work.gatherFirstOrder(place, field);
  } else {
    const auto [x, y, z] = fieldAt(planes, colors, place).along;
    field[0] = x;
    field[1] = y;
    field[2] = z;
  }
  ColoredSite held{particles, 0};
  for (int missing = oilMassOf(particles, colors.waterLessOilAt(planes, place)); missing > 0;
       --missing, particles &= particles - 1) {
    held.oil |= particles & ~(particles - 1);
  }
  site.place = place;
  site.held = held;
  site.bouncing = 0;  // Order 1 ignores bounce-back.
  const auto index = static_cast<std::uint32_t>(planes.size.indexOf({place.column, place.row}));
  work.rule->prepare(site, MixedSite::draws(random, 0, index, place.slice), field, nullptr);
}

void sampleInTurn(const Device& space, const Planes& planes, const Colors& colors,
                  const ChainWork& work, RandomStream random) {
  // A chain takes so long that each site is worth a thread.
  forEachMixedSite<rowsPerTile * sitesPerWord>(
      "LatticeGas::Step::sampleMixedSites", space, planes, colors, KOKKOS_LAMBDA(Site place) {
        if (place.slice >= planes.slices.ownRows) {
          return;
        }
        const SiteInPlanes particles(planes, place);
        const SiteInPlanes oil(planes.ofOil(), place);
        const Occupancy before = particles.read();
        ChainSite site;  // NOLINT(cppcoreguidelines-pro-type-member-init)
        prepareMixedSite(planes, colors, work, random, place, before, site);
        MoveCounts counts;
        runAlone<ChainRule::FirstOrder>(*work.rule, random, 0, site, counts);
        particles.change(before, site.held.particles);
        oil.change(oil.read(), site.held.oil);
        work.record(static_cast<std::int64_t>(planes.size.indexOf(place)), counts);
      });
}

/// Samples the mixed sites in a range of words, which are numbered row by row through the panels.
/// Those sites must have no oil in the planes yet.
LATTICEGAS_FLATTEN MoveCounts sampleWords(const Planes& planes, const Colors& colors,
                                          const ChainWork& work, const RandomStream& random,
                                          std::int64_t first, std::int64_t end) {
  MoveCounts counts;
  ChainBatch batch(work.runOnCpu, *work.rule, random, 0);
  const auto store = [&](const ChainSite& site) {
    planes.toggle(site.place, planes.at(site.place) ^ reversedChannels(site.held.particles));
    planes.ofOil().toggle(site.place, reversedChannels(site.held.oil));
  };
  for (std::int64_t index = first; index < end; ++index) {
    const auto row = static_cast<int>(index % planes.size.rows);
    const auto word = static_cast<int>(index / planes.size.rows % planes.words);
    const auto slice = static_cast<int>(index / planes.size.rows / planes.words);
    for (Bits left = colors.of(planes, slice, word, Colors::IsMixed)[row]; left != 0;
         left &= left - 1) {
      const Site place{word * sitesPerWord + lowestBitOf(left), row, slice};
      prepareMixedSite(planes, colors, work, random, place, reversedChannels(planes.at(place)),
                       batch.add());
      if (batch.isFull()) {
        batch.run(counts, store);
      }
    }
  }
  batch.run(counts, store);
  return counts;
}

}  // namespace

void sampleMixedSites(const Device& space, const Planes& planes, const Colors& colors,
                      const ChainWork& work, RandomStream random) {
  if (hasGpuShapes()) {
    sampleInTurn(space, planes, colors, work, random);
    return;
  }
  // Mixed sites crowd where the fluids meet, so there are several pieces for each thread.
  const std::int64_t words = planes.panel(planes.slices.ownRows, 0) * planes.size.rows;
  const int pieces = threadCount() > 1 ? 16 * threadCount() : 1;
  forEachOnHost<Kokkos::Dynamic>("LatticeGas::Step::sampleWords", pieces, [&](int piece) {
    work.record(piece, sampleWords(planes, colors, work, random, words * piece / pieces,
                                   words * (piece + 1) / pieces));
  });
}

}  // namespace latticegas::fchc
