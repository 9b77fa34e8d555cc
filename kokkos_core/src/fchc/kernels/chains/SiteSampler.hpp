#pragma once

#include "fchc/kernels/chains/ChainWork.hpp"
#include "fchc/kernels/chains/PackedWindow.hpp"

namespace latticegas::fchc {

/// A sweep's work on one site of an `Embedding`, which stores each site as a `ColoredSite`. It
/// holds raw pointers, and kernels read it from the device's memory.
struct SiteSampler {
  Size size;
  ColoredSite* outgoing;
  const Occupancy* bouncing;
  const std::int8_t* wallCharges;
  ChainWork work;
  ChargeField pairs;
  PackedWindow packed;

  /// Fills the slots of a site, once all sites have an outcome. It may run on all sites in
  /// parallel.
  KOKKOS_FUNCTION void collect(Site site) const {
    const ChainRule& rule = *work.rule;
    const std::size_t here = size.indexOf(site);
    const int staying = wallCharges[here] + rule.chargeIn(outgoing[here], bouncing[here]);
    if (lands()) {
      int charge = staying;
      LATTICEGAS_UNROLL
      for (int channel = 0; channel < channelsPerSite; ++channel) {
        charge += leaving(size.indexOf(ahead(site, reversed(channel))), channel);
      }
      pairs.set(site, 0, charge);
      return;
    }
    for (int channel = 0; channel < channelsPerSite;) {
      const int displacement = rule.displacementOf[channel];
      int charge = 0;
      for (; channel < channelsPerSite && rule.displacementOf[channel] == displacement; ++channel) {
        charge += leaving(here, channel);
      }
      pairs.set(site, displacement, charge);
    }
    pairs.set(site, ChainRule::staying, staying);
  }

  [[nodiscard]] KOKKOS_FUNCTION bool canChange(Site place) const {
    return massOf(outgoing[size.indexOf(place)].particles) > 1;
  }

  KOKKOS_FUNCTION void prepare(const RandomStream& random, int sweep, Site place,
                               ChainSite& site) const {
    site.place = place;
    site.held = outgoing[size.indexOf(place)];
    site.bouncing = work.energy == ChainRule::Pairs ? 0 : bouncing[size.indexOf(place)];
    std::int32_t ofPairs[displacementCount];
    gatherPairs(place, ofPairs);
    // Order 1 matters only at mixed sites: the flux of one colour is the momentum, which no move
    // changes.
    std::int32_t ofFirstOrder[firstOrderSumCount] = {};
    if (work.firstOrder.charges != nullptr && work.rule->isMixed(site.held)) {
      work.gatherFirstOrder(place, ofFirstOrder);
    }
    const auto index = static_cast<std::uint32_t>(size.indexOf({place.column, place.row}));
    work.rule->prepare(site, random.block(Purpose::Sweep, sweep, index, place.slice), ofFirstOrder,
                       ofPairs);
  }

  /// Stores a site's outcome after its chain has run, and updates the slots.
  KOKKOS_FUNCTION void store(const ChainSite& site) const {
    const ColoredSite before = outgoing[size.indexOf(site.place)];
    outgoing[size.indexOf(site.place)] = site.held;
    const auto changeOf = [&](int channel) {
      return work.rule->chargeOf(site.held, channel) - work.rule->chargeOf(before, channel);
    };
    if (lands() && site.bouncing == 0 && pairs.isInner(site.place)) {
      LATTICEGAS_UNROLL
      for (int channel = 0; channel < channelsPerSite; ++channel) {
        std::int8_t& slot = *pairs.window().slotsOf({site.place.column + component(channel, 0),
                                                     site.place.row + component(channel, 1),
                                                     site.place.slice + component(channel, 2)});
        slot = static_cast<std::int8_t>(slot + changeOf(channel));
      }
      return;
    }
    const Occupancy changed =
        (before.particles ^ site.held.particles) | (before.oil ^ site.held.oil);
    for (Occupancy left = changed; left != 0; left &= left - 1) {
      const int channel = lowestBitOf(left);
      const bool stays = (site.bouncing >> channel & 1) != 0;
      const Site target = lands() && !stays ? ahead(site.place, channel) : site.place;
      const int displacement = stays ? ChainRule::staying : work.rule->displacementOf[channel];
      const int slot = lands() ? 0 : displacement;
      pairs.set(target, slot, pairs.window().slotsOf(target)[slot] + changeOf(channel));
    }
  }

 private:
  KOKKOS_FUNCTION void gatherPairs(Site place, std::int32_t* sums) const {
#ifdef LATTICEGAS_ON_GPU
    pairs.window().gather<displacementCount>(place, sums);
#else
    packed.withBestOf(pairs.window(), place, [&](const Window& window, Site site) {
      if (work.gathers.ofPairs != nullptr) {
        work.gathers.ofPairs(window, site, sums);
      } else {
        window.gather<displacementCount>(site, sums);
      }
    });
#endif
  }

  /// Whether each site has a single slot, with the charge that will arrive there: see
  /// `PairCouplings`.
  [[nodiscard]] KOKKOS_FUNCTION bool lands() const { return pairs.window().slotsPerSite == 1; }

  [[nodiscard]] LATTICEGAS_KERNEL int leaving(std::size_t from, int channel) const {
    const ColoredSite held = outgoing[from];
    return work.rule->chargeOf({held.particles & ~bouncing[from], held.oil & ~bouncing[from]},
                               channel);
  }

  [[nodiscard]] LATTICEGAS_KERNEL Site ahead(Site site, int channel) const {
    return {wrap(site.column + component(channel, 0), size.columns),
            wrap(site.row + component(channel, 1), size.rows),
            wrap(site.slice + component(channel, 2), size.slices)};
  }
};

}  // namespace latticegas::fchc
