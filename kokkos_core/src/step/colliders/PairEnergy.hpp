#pragma once

#include "step/colliders/ChargeField.hpp"
#include "step/colliders/Collider.hpp"

namespace latticegas {

/// The outgoing charges of all sites as a sweep has them so far, and the energy that they give to
/// an outcome. `PairCouplings` explains the slots and sums.
class PairEnergy {
 public:
  /// What all outcomes of a site have in common.
  struct Surroundings {
    int sums[PairCouplings::sumCount];
    Channels bouncing;
  };

  PairEnergy(const PairCouplings& couplings, Charge charge, Size size)
      : field_(couplings, size),
        size_(size),
        charge_(charge),
        self_(couplings.self),
        outcomes_("LatticeGas::Step::outcomes", CollisionTable::maxStateCount) {}

  /// Must come before all else.
  void tabulateOutcomes(const Device& space, const CollisionData& data) const {
    const PairEnergy self = *this;
    Kokkos::parallel_for(
        "LatticeGas::Step::tabulateOutcomes",
        Kokkos::RangePolicy<Device>(space, 0, CollisionTable::maxStateCount),
        KOKKOS_LAMBDA(int member) {
          self.outcomes_(member) = self.describe(data.table().members[member].state, 0);
        });
  }

  /// Fills a site's slots, once all sites have an outcome. It may run on all sites at once.
  KOKKOS_FUNCTION void collect(const CollisionData& data, Site site) const {
    if (field_.slotsPerSite() == 1) {
      field_.charge(site) =
          static_cast<std::int8_t>(data.lattice.arrivals(data.outgoing, site).charge(charge_) +
                                   data.lattice.wallChargeAt(site));
      return;
    }
    for (int slot = 0; slot < maxChannelCount; ++slot) {
      field_.charge(site, slot) = 0;
    }
    field_.charge(site, restChannel) = data.lattice.wallChargeAt(site);
    deposit(site, data.outgoing.at(site), data.lattice.bouncing(site), 1);
  }

  /// Adds the charges of an outcome, or with a sign of -1 takes them out.
  KOKKOS_FUNCTION void deposit(Site site, SiteState outcome, Channels bouncing, int sign) const {
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      const int move = moveOf(channel, bouncing);
      std::int8_t& slot = field_.slotsPerSite() == 1 ? field_.charge(neighbor(size_, site, move))
                                                     : field_.charge(site, move);
      slot = static_cast<std::int8_t>(slot + sign * outcome.charge(charge_, channel));
    }
  }

  /// The site's own charges must have been taken out.
  [[nodiscard]] KOKKOS_FUNCTION Surroundings around(Site site, Channels bouncing) const {
    int sums[PairCouplings::sumCount] = {};
    field_.gather(site, sums);
    Surroundings felt{{}, bouncing};
    for (int sum = 0; sum < PairCouplings::sumCount; ++sum) {
      felt.sums[sum] = sums[sum];
    }
    return felt;
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int64_t of(const CollisionTable& table, int member,
                                                const Surroundings& felt) const {
    const Outcome outcome = felt.bouncing == 0
                                ? outcomes_(member)
                                : describe(table.members[member].state, felt.bouncing);
    std::int64_t energy = outcome.selfEnergy;
    for (int move = 0; move < maxChannelCount; ++move) {
      energy += std::int64_t{2} * outcome.charges[move] * felt.sums[move];
    }
    return energy;
  }

  struct Outcome {
    std::int64_t selfEnergy;
    std::int8_t charges[maxChannelCount];  ///< By the channel whose velocity they move with.
  };

 private:
  /// A particle that bounces stays on its site, like one at rest.
  KOKKOS_FUNCTION static int moveOf(int channel, Channels bouncing) {
    return occupation(bouncing, channel) != 0 ? int{restChannel} : channel;
  }

  [[nodiscard]] KOKKOS_FUNCTION Outcome describe(SiteState state, Channels bouncing) const {
    Outcome outcome{};
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      outcome.charges[moveOf(channel, bouncing)] += state.charge(charge_, channel);
    }
    for (int i = 0; i < maxChannelCount; ++i) {
      for (int j = 0; j < maxChannelCount; ++j) {
        outcome.selfEnergy += outcome.charges[i] * outcome.charges[j] * self_.values[i][j];
      }
    }
    return outcome;
  }

  ChargeField<PairCouplings::sumCount> field_;
  Size size_;
  Charge charge_;
  PairCouplings::Self self_;
  DeviceArray<Outcome> outcomes_;  // By member, for sites away from walls.
};

}  // namespace latticegas
