#pragma once

#include "hexagonal/kernels/portable/OctetCharges.hpp"
#include "hexagonal/rules/Outcomes.hpp"

namespace latticegas {

/// The outgoing charges of all sites at the present point of a sweep, and the energy that they give
/// to an outcome. `PairCouplings` explains the slots and sums.
class PairEnergy {
 public:
  /// What an outcome adds to the slots, and so to its own site's sums.
  struct Footprint {
    std::int32_t ownSums[pairSumCount];
    std::int8_t charges[maxChannelCount];  ///< By the channel whose velocity they move with.
  };

  /// Owns what it points to.
  struct Storage {
    ChargeField::Storage ofField;
    DeviceArray<Outcomes> outcomes;
    DeviceArray<Footprint> footprints;
  };

  /// Energies are given in the couplings' unit times 2^`spareBits`.
  PairEnergy(const PairCouplings& couplings, int spareBits, Charge charge,
             const CollisionTable& table, Size size, Storage& storage)
      : field_(couplings, size, storage.ofField),
        size_(size),
        charge_(charge),
        spareBits_(spareBits) {
    for (int move = 0; move < maxChannelCount; ++move) {
      std::copy_n(couplings.self[move].begin(), maxChannelCount, self_[move]);
    }
    std::vector<Outcomes> outcomes{makeOutcomes(table, charge)};
    std::vector<Footprint> footprints;
    for (int member = 0; member < CollisionTable::maxStateCount; ++member) {
      outcomes[0].selfEnergy[member] = selfEnergy(table.members[member].state, 0);
      footprints.push_back(footprintOf(table.members[member].state, 0));
    }
    storage.footprints = toDevice("LatticeGas::Step::footprints", footprints);
    storage.outcomes = toDevice("LatticeGas::Step::outcomes", outcomes);
    footprints_ = storage.footprints.data();
    outcomes_ = storage.outcomes.data();
  }

  [[nodiscard]] KOKKOS_FUNCTION const Window& window() const { return field_.window(); }
  [[nodiscard]] KOKKOS_FUNCTION const Outcomes& outcomes() const { return *outcomes_; }

  /// Fills the slots of an octet, once all sites have an outcome. It may run on all octets in
  /// parallel.
  LATTICEGAS_FLATTEN KOKKOS_FUNCTION void collect(const BytePlanes& outgoing,
                                                  const OctetPlace& place) const {
    if (window().slotsPerSite == 1) {
      const Octet walls = octetAt(outgoing.walls, outgoing.pitch, place);
      const auto arrivals = [&](const Channels* plane) {
        const OctetsAround sent = OctetsAround::of(
            place, [&](const OctetPlace& other) { return octetAt(plane, outgoing.pitch, other); });
        return bounced(sent.arrivals(place.row % 2 != 0), sent.at[1][1], walls);
      };
      setCharges(
          field_, place,
          chargesOf({arrivals(outgoing.water), arrivals(outgoing.oil)}, charge_, outgoing, place));
      return;
    }
    for (int which = 0; which <= place.last(); ++which) {
      const Site site = place.site(which);
      const MovingCharges moves = movesOf(outgoing.at(site), outgoing.bouncing(site));
      LATTICEGAS_UNROLL
      for (int slot = 0; slot < maxChannelCount; ++slot) {
        field_.set(site, slot,
                   moves.charge[slot] + (slot == restChannel ? outgoing.wallChargeAt(site) : 0));
      }
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION void footprint(const CollisionTable& table, int member,
                                             Channels bouncing, Footprint& result) const {
    if (bouncing == 0) {
      result = footprints_[member];
    } else {
      result = footprintOf(table.members[member].state, bouncing);
    }
  }

  /// Replaces the charges of a site's outcome by those of another.
  KOKKOS_FUNCTION void replace(Site site, const Footprint& before, const Footprint& after) const {
    const Window plane = window();
    const bool lands = plane.slotsPerSite == 1;
    const auto change = [&](int move) { return after.charges[move] - before.charges[move]; };
    if (field_.isInner(site)) {
      // Most sites are inner ones, so a path without periodic images pays.
      std::int8_t* const own = plane.slotsOf(site);
      const std::ptrdiff_t above = plane.pitch + (site.row & 1);
      const std::ptrdiff_t below = -plane.pitch + (site.row & 1);
      const std::ptrdiff_t landings[] = {1, above, above - 1, -1, below - 1, below, 0};
      LATTICEGAS_UNROLL_ON_GPU
      for (int move = 0; move < maxChannelCount; ++move) {
        std::int8_t& slot = own[lands ? landings[move] : move];
        slot = static_cast<std::int8_t>(slot + change(move));
      }
      return;
    }
    LATTICEGAS_UNROLL_ON_GPU
    for (int move = 0; move < maxChannelCount; ++move) {
      const Site target = lands ? neighbor(size_, site, move) : site;
      const int slot = lands ? 0 : move;
      field_.set(target, slot, plane.slotsOf(target)[slot] + change(move));
    }
  }

  /// Finds the energy of a unit charge in each channel, from the sums of a site minus what its
  /// present outcome adds to them.
  KOKKOS_FUNCTION void channelEnergies(const std::int32_t* sums, const Footprint& own,
                                       Channels bouncing, ChannelEnergies& unitEnergies) const {
    unitEnergies = {};
    if (charge_ == Charge::RestParticles) {
      unitEnergies.of[restChannel] = scaledDown(sums[0] - own.ownSums[0], spareBits_);
      return;
    }
    LATTICEGAS_UNROLL_ON_GPU
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      unitEnergies.of[channel] = sums[channel] - own.ownSums[channel];
    }
    LATTICEGAS_UNROLL_ON_GPU
    for (int channel = 0; channel < movingChannelCount && (spareBits_ | bouncing) != 0; ++channel) {
      unitEnergies.of[channel] =
          occupation(bouncing, channel) != 0 ? 0 : scaledDown(unitEnergies.of[channel], spareBits_);
    }
  }

  [[nodiscard]] KOKKOS_FUNCTION std::int32_t selfEnergy(SiteState state, Channels bouncing) const {
    const MovingCharges moves = movesOf(state, bouncing);
    std::int64_t twice = 0;
    LATTICEGAS_UNROLL_ON_GPU
    for (int i = 0; i < maxChannelCount; ++i) {
      LATTICEGAS_UNROLL_ON_GPU
      for (int j = 0; j < maxChannelCount; ++j) {
        twice += moves.charge[i] * moves.charge[j] * self_[i][j];
      }
    }
    return scaledDown(twice, spareBits_ + 1);
  }

 private:
  /// Charges by the channel whose velocity they move with. A particle that bounces back stays, like
  /// one at rest.
  struct MovingCharges {
    int charge[maxChannelCount];
  };

  [[nodiscard]] KOKKOS_FUNCTION MovingCharges movesOf(SiteState state, Channels bouncing) const {
    const Channels counted = charge_ == Charge::RestParticles ? 1 << restChannel : 0x7f;
    const Channels negative = charge_ == Charge::Color ? state.oil : 0;
    const Channels positive = state.occupied() & counted & ~negative;
    const Channels staying = bouncing | 1 << restChannel;
    MovingCharges moves{};
    LATTICEGAS_UNROLL_ON_GPU
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      moves.charge[channel] =
          occupation(positive & ~staying, channel) - occupation(negative & ~staying, channel);
    }
    moves.charge[restChannel] =
        particleCount(positive & staying) - particleCount(negative & staying);
    return moves;
  }

  [[nodiscard]] KOKKOS_FUNCTION Footprint footprintOf(SiteState state, Channels bouncing) const {
    const MovingCharges moves = movesOf(state, bouncing);
    Footprint result{};
    LATTICEGAS_UNROLL_ON_GPU
    for (int move = 0; move < maxChannelCount; ++move) {
      result.charges[move] = static_cast<std::int8_t>(moves.charge[move]);
      const std::int64_t ofStaying = self_[restChannel][move];
      LATTICEGAS_UNROLL_ON_GPU
      for (int sum = 0; sum < pairSumCount; ++sum) {
        const std::int64_t coupling =
            charge_ == Charge::RestParticles ? ofStaying : self_[sum][move] - ofStaying;
        result.ownSums[sum] += static_cast<std::int32_t>(moves.charge[move] * coupling);
      }
    }
    return result;
  }

  ChargeField field_;
  Size size_;
  Charge charge_;
  int spareBits_;
  std::int64_t self_[maxChannelCount][maxChannelCount];
  const Outcomes* outcomes_;
  const Footprint* footprints_;  // By member, for a site away from walls.
};

}  // namespace latticegas
