#pragma once

#include <cmath>

#include "core/potentials/Couplings.hpp"
#include "fchc/rules/MixedSite.hpp"
#include "fchc/rules/Tables.hpp"

namespace latticegas::fchc {

/// The 18 distinct displacements of the 24 channels, and last the zero vector.
Moves distinctMoves();

constexpr int displacementCount = 18;

/// A site before or after its Markov chain. Its energies are in the unit of a `ChainRule`.
struct ChainSite {
  Site place;
  std::uint32_t keys[2];  ///< They turn the shared random numbers into the site's own.
  /// At order 1, only the amount of oil matters, since the chain starts by shuffling the colours.
  ColoredSite held;
  Occupancy bouncing;
  float slope[3];  ///< A unit charge with the velocity c has the energy c.slope, at order 1.
  /// The pair energy of a unit charge, by displacement. It includes the site's own charges.
  float fields[displacementCount];
  float energyRange;  ///< An estimate of the range of a unit charge's energy.
  int stages;         ///< The length of its chain in each sweep, in stages.
};

/// The stationary distribution of the Markov chains by which Rothman-Keller and the potentials draw
/// from a class: the weight exp(-E / T) with E = w E_pairs + (1 - w) E1. Here E1 is the energy of
/// order 1, and w is the rule's `higherOrderWeight`.
struct ChainRule {
  enum Energy { FirstOrder, Pairs, PairsAndWalls };
  static constexpr int staying = displacementCount;
  /// A pass tries every move once. A stage is a part of a pass, during which the annealing
  /// temperature is constant.
  static constexpr int stagesPerPass = 12;
  static constexpr int movesPerStage = Tables::chainMoveCount / stagesPerPass;

  struct alignas(16) Velocity {
    float x;
    float y;
    float z;

    [[nodiscard]] LATTICEGAS_KERNEL float dot(float alongX, float alongY, float alongZ) const {
      return x * alongX + y * alongY + z * alongZ;
    }
  };

  const Tables* tables = nullptr;
  Energy energy = FirstOrder;
  bool feelsColor = true;  ///< Otherwise every particle has the charge 1.
  int sweeps = 0;
  float temperature = 0;
  // These convert the sums of the couplings to the unit of energy.
  float scaleOfFirstOrder = 0;
  float scaleOfPairs = 0;
  float rangeOfOwnPairs = 0;
  Velocity velocities[channelsPerSite] = {};
  std::uint8_t displacementOf[channelsPerSite] = {};
  /// What a unit charge adds to the fields of its own site, if it changes its displacement from the
  /// first index to the second.
  float hops[displacementCount + 1][displacementCount][displacementCount] = {};

  /// `unitOfFirstOrder` is the unit of the field F, whose energy is -J.F. `pairs` is null at order
  /// 1.
  ChainRule(const Rule& rule, double unitOfFirstOrder, const PairCouplings* pairs, bool hasWalls);

  [[nodiscard]] LATTICEGAS_KERNEL bool isMixed(ColoredSite site) const {
    return feelsColor && site.oil != 0 && site.oil != site.particles;
  }
  [[nodiscard]] LATTICEGAS_KERNEL int chargeIn(ColoredSite site, Occupancy channels) const {
    return massOf(site.particles & channels) - (feelsColor ? 2 * massOf(site.oil & channels) : 0);
  }
  [[nodiscard]] LATTICEGAS_KERNEL int chargeOf(ColoredSite site, int channel) const {
    return static_cast<int>(site.particles >> channel & 1) -
           (feelsColor ? 2 * static_cast<int>(site.oil >> channel & 1) : 0);
  }

  /// Sets the keys, energies and chain length of a site whose particles are already set, from the
  /// sums of the couplings. `ofPairs` is null at order 1.
  LATTICEGAS_KERNEL void prepare(ChainSite& site, const RandomStream::Block& draws,
                                 const std::int32_t* ofFirstOrder,
                                 const std::int32_t* ofPairs) const {
    site.keys[0] = draws.v[0] | 1;
    site.keys[1] = draws.v[1];
    float sum = 0;
    float least = HUGE_VALF;
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      site.slope[axis] = -scaled(ofFirstOrder[axis], scaleOfFirstOrder);
      const float steepness = std::fabs(site.slope[axis]);
      sum += steepness;
      least = steepness < least ? steepness : least;
    }
    site.energyRange = 2 * (sum - least);
    if (ofPairs != nullptr) {
      LATTICEGAS_UNROLL
      for (int index = 0; index < displacementCount; ++index) {
        site.fields[index] = scaled(ofPairs[index], scaleOfPairs);
      }
      site.energyRange += rangeOfPairs(site);
    }
    site.stages = stagesFor(site);
  }

 private:
  /// Truncating to whole numbers preserves the ties between outcomes, which matter at T = 0.
  LATTICEGAS_KERNEL static float scaled(std::int32_t sum, float scale) {
    return static_cast<float>(static_cast<std::int32_t>(static_cast<float>(sum) * scale));
  }

  /// Leaves out the site's own charges, because a chain whose length depended on its initial state
  /// would not preserve the Boltzmann weights. With one colour and no wall, momentum conservation
  /// cancels the part of the energy that is odd in the velocity.
  [[nodiscard]] LATTICEGAS_KERNEL float rangeOfPairs(const ChainSite& site) const {
    float outer[displacementCount];
    LATTICEGAS_UNROLL
    for (int index = 0; index < displacementCount; ++index) {
      outer[index] = site.fields[index];
    }
    for (Occupancy left = site.held.particles & ~site.bouncing; left != 0; left &= left - 1) {
      const int channel = lowestBitOf(left);
      const auto charge = static_cast<float>(chargeOf(site.held, channel));
      const float* const row = hops[staying][displacementOf[channel]];
      LATTICEGAS_UNROLL
      for (int index = 0; index < displacementCount; ++index) {
        outer[index] -= charge * row[index];
      }
    }
    const bool feelsOddPart = site.bouncing != 0 || isMixed(site.held);
    float lowest = site.bouncing != 0 ? 0 : HUGE_VALF;
    float highest = -lowest;
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const float own = outer[displacementOf[channel]];
      const float level = feelsOddPart ? own : (own + outer[displacementOf[reversed(channel)]]) / 2;
      lowest = level < lowest ? level : lowest;
      highest = level > highest ? level : highest;
    }
    return highest - lowest + rangeOfOwnPairs;
  }

  /// A cold site rejects most moves, and at a site with few particles most moves find nothing to
  /// move, so both need longer chains. docs/particulate.md gives the bias that remains at these
  /// lengths.
  [[nodiscard]] LATTICEGAS_KERNEL int stagesFor(const ChainSite& site) const {
    constexpr float fewest = stagesPerPass / 2.0;
    constexpr float most = 8 * stagesPerPass;
    const float needed = 3 + 4 * site.energyRange / temperature;
    const auto stages = static_cast<int>(needed < fewest ? fewest : needed < most ? needed : most);
    return massOf(site.held.particles) <= 4 ? 4 * stages : stages;
  }
};

}  // namespace latticegas::fchc
