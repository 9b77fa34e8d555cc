#pragma once

#include "fchc/rules/ChainRule.hpp"

namespace latticegas::fchc {

/// `sum` plus `amount` times `factor`. An amount of charge is 0, 1 or 2 with a sign, so the product
/// is exact, and a processor that fuses the two operations gets the same bits.
template <bool Fuses>
LATTICEGAS_KERNEL float addAmount(float sum, float amount, float factor) {
  return Fuses ? std::fma(amount, factor, sum) : sum + amount * factor;
}

/// The part of a move's change in pair energy that is the same for all sites.
///
/// The move shifts amounts of charge between displacements. Without walls there are two amounts,
/// each of which hops from one displacement to another. With walls there are four, each of which is
/// added to or removed from one displacement, since a charge that bounces back stays.
template <bool HasWalls, bool Fuses>
struct PairsOfMove {
  static constexpr int amountCount = HasWalls ? 4 : 2;

  int to[amountCount];
  int from[amountCount];
  const float* rows[amountCount];  ///< What each unit amount adds to the fields.
  /// The energy of each amount with those before it, and with itself.
  float couplings[amountCount][amountCount];

  LATTICEGAS_KERNEL PairsOfMove(const ChainRule& rule, ChannelSwaps move) {
    const int ends[] = {rule.displacementOf[move.c], rule.displacementOf[move.d],
                        rule.displacementOf[move.a], rule.displacementOf[move.b]};
    LATTICEGAS_UNROLL
    for (int one = 0; one < amountCount; ++one) {
      to[one] = ends[one];
      from[one] = HasWalls ? ChainRule::staying : ends[one % 2 + 2];
      rows[one] = rule.hops[from[one]][to[one]];
      LATTICEGAS_UNROLL
      for (int other = 0; other <= one; ++other) {
        const float whole = rows[one][to[other]] - (HasWalls ? 0 : rows[one][from[other]]);
        couplings[one][other] = other == one ? whole / 2 : whole;
      }
    }
  }

  /// The change in pair energy in one lane. `fields` is indexed by displacement and lane.
  template <int Width>
  [[nodiscard]] LATTICEGAS_KERNEL float energyChange(const float* amounts,
                                                     const float (*fields)[Width], int lane) const {
    float sum = 0;
    LATTICEGAS_UNROLL
    for (int one = 0; one < amountCount; ++one) {
      float level = fields[to[one]][lane];
      if constexpr (!HasWalls) {
        level -= fields[from[one]][lane];
      }
      LATTICEGAS_UNROLL
      for (int other = 0; other <= one; ++other) {
        level = addAmount<Fuses>(level, amounts[other], couplings[one][other]);
      }
      sum = addAmount<Fuses>(sum, amounts[one], level);
    }
    return sum;
  }

  /// Updates the fields for the amounts that each lane has shifted.
  template <int Width>
  LATTICEGAS_KERNEL void addTo(float (*fields)[Width], const float (*amounts)[Width]) const {
    LATTICEGAS_UNROLL
    for (int field = 0; field < displacementCount; ++field) {
      float factors[amountCount];
      LATTICEGAS_UNROLL
      for (int one = 0; one < amountCount; ++one) {
        factors[one] = rows[one][field];
      }
      LATTICEGAS_LANE_LOOP
      for (int lane = 0; lane < Width; ++lane) {
        float sum = fields[field][lane];
        LATTICEGAS_UNROLL
        for (int one = 0; one < amountCount; ++one) {
          sum = addAmount<Fuses>(sum, amounts[one][lane], factors[one]);
        }
        fields[field][lane] = sum;
      }
    }
  }
};

}  // namespace latticegas::fchc
