#pragma once

#include "core/potentials/ChargeField.hpp"
#include "fchc/kernels/vector/Gather.hpp"
#include "fchc/rules/PotentialChain.hpp"

namespace latticegas::fchc {

/// A sweep's work on one site of an `Embedding`, which has a word for each site. It holds bare
/// pointers, and kernels read it from the device's memory.
struct SiteSampler {
  Size size;
  int ownSlices;
  ColoredSite* outgoing;
  const Occupancy* bouncing;
  const std::int8_t* wallCharges;
  const PotentialChain* chain;
  // Each is set if the chain has that part.
  ChargeField pairs{};
  ChargeField firstOrder{};
  GatherMoves gatherByVector = nullptr;

  [[nodiscard]] KOKKOS_FUNCTION int chargeAt(Site site) const {
    return wallCharges[size.indexOf(site)] +
           chain->chargeIn(outgoing[size.indexOf(site)], fullSite);
  }

  /// Fills the slots of a site, once all sites have an outcome. It may run on all at once.
  KOKKOS_FUNCTION void collect(Site site) const {
    const std::size_t here = size.indexOf(site);
    int charges[PotentialChain::moveCount] = {};
    charges[lands() ? 0 : PotentialChain::staying] =
        wallCharges[here] + chain->chargeIn(outgoing[here], bouncing[here]);
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const std::size_t from = lands() ? size.indexOf(ahead(site, reversed(channel))) : here;
      charges[lands() ? 0 : chain->moveOf[channel]] +=
          chain->chargeIn(outgoing[from], Occupancy{1} << channel & ~bouncing[from]);
    }
    for (int slot = 0; slot < pairs.window().slotsPerSite; ++slot) {
      pairs.set(site, slot, charges[slot]);
    }
  }

  KOKKOS_FUNCTION void update(const RandomStream& random, int sweep, Site site,
                              std::int64_t* tally) const {
    const std::size_t here = size.indexOf(site);
    const ColoredSite before = outgoing[here];
    if (!chain->canChange(before)) {
      return;
    }
    PotentialChain::Felt felt{};
    if (deviceIsHost && chain->hasPairs && gatherByVector != nullptr) {
      gatherByVector(pairs.window(), site, felt.ofMove);
    } else if (chain->hasPairs) {
      pairs.window().gather<PotentialChain::staying>(site, felt.ofMove);
    }
    if (chain->hasFirstOrder && chain->isMixed(before)) {
      firstOrder.window().gather<3>(site, felt.firstOrder);
    }
    std::int64_t moves[2] = {};
    const auto index = static_cast<std::uint32_t>(size.indexOf({site.column, site.row}));
    outgoing[here] =
        chain->run(before, bouncing[here], felt, {random, sweep, index, site.slice}, moves);
    if (chain->hasPairs) {
      replace(site, before, outgoing[here]);
    }
    // A rank also sweeps parts of its halo.
    for (int kind = 0; kind < 2 && site.slice < ownSlices; ++kind) {
      tally[kind] += moves[kind];
    }
  }

 private:
  /// Whether the only slot has the charge that will arrive: see `PairCouplings`.
  [[nodiscard]] KOKKOS_FUNCTION bool lands() const { return pairs.window().slotsPerSite == 1; }

  [[nodiscard]] KOKKOS_FUNCTION Site ahead(Site site, int channel) const {
    return {wrap(site.column + component(channel, 0), size.columns),
            wrap(site.row + component(channel, 1), size.rows),
            wrap(site.slice + component(channel, 2), size.slices)};
  }

  KOKKOS_FUNCTION void replace(Site site, ColoredSite before, ColoredSite after) const {
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const Occupancy own = Occupancy{1} << channel;
      if (const int change = chain->chargeIn(after, own) - chain->chargeIn(before, own);
          change != 0) {
        const bool stays = (bouncing[size.indexOf(site)] & own) != 0;
        const Site target = lands() && !stays ? ahead(site, channel) : site;
        const int slot = lands() ? 0 : stays ? PotentialChain::staying : chain->moveOf[channel];
        pairs.set(target, slot, pairs.window().slotsOf(target)[slot] + change);
      }
    }
  }
};

}  // namespace latticegas::fchc
