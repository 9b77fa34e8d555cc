#pragma once

#include <cstdlib>

#include "core/potentials/Boltzmann.hpp"
#include "core/potentials/Couplings.hpp"
#include "core/potentials/Window.hpp"
#include "hexagonal/classes/MixtureTable.hpp"
#include "hexagonal/storage/Dipoles.hpp"
#include "hexagonal/storage/Octets.hpp"

namespace latticegas {

/// The collision of a site whose energy involves dipoles, as raw pointers.
///
/// A charge in channel i has the energy c_i.G, and a dipole s has the energy s.(H + M c_i). The
/// angles in different channels are independent. So the rule sums over them to get a free energy
/// for each channel, draws the outcome by those free energies, and then draws the angles.
struct AmphiphilicRule {
  /// The fields, as the energies for a `LatticeVector` of (1, 0) or (0, 1) in place of c_i.
  enum Sum { Gx, Gy, Hx, Hy, Mxx, Mxy, Myx, Myy, SumCount };

  static constexpr int lanes = 8;  ///< One for each channel, and a spare one.
  /// Weights are shifted right by this, so that those of a whole class fit in 31 bits.
  static constexpr int weightShift = 3;
  /// The most weights that a class needs, with room for the widest vector.
  static constexpr int maxWeights = MixtureTable::maxClassSize / 16 * 16 + 16;
  static constexpr auto cosineOf30 = static_cast<float>(rowHeight);
  /// log2(1 + f) = f + f (1 - f) (a - f (b - f (c - f d))) for f from 0 to 1, all times 2^16.
  static constexpr std::uint32_t a = 28950, b = 17435, c = 9589, d = 2884;
  /// The biased exponent of the full weight as a float, times 2^16.
  static constexpr std::int32_t fullHalvings = (127 + 26 - weightShift) << 16;

  Window window;           ///< A window over the `Slots` of the sites.
  float scales[SumCount];  ///< They convert each sum to the unit of energy.
  Boltzmann boltzmann;
  float gapPerHalving;  ///< The inverse of `Boltzmann::halvingsPerGap`.
  bool chargesFeelDipoles;
  const MixtureTable* table;

  /// The sites to which this rule applies, as the lowest bits of their bytes. Order 1 serves the
  /// others.
  [[nodiscard]] LATTICEGAS_KERNEL Octet sitesAmong(OctetState state) const {
    return lowBits & (chargesFeelDipoles ? nonzeroByteMask(state.water) & nonzeroByteMask(state.oil)
                                         : nonzeroByteMask(state.water & state.oil));
  }

  /// Collides a site in place.
  LATTICEGAS_KERNEL void collide(const BytePlanes& planes, const RandomStream& random,
                                 Site site) const {
    std::int32_t fields[SumCount];
    window.gather<SumCount>(site, fields);
    std::int32_t alongX[lanes];
    std::int32_t alongY[lanes];
    findFields(fields, alongX, alongY);
    std::int32_t ends[dipoleAngleCount][lanes];
    std::int32_t freeEnergy[lanes];
    LATTICEGAS_VECTOR_LOOP
    for (int lane = 0; lane < lanes; ++lane) {
      freeEnergy[lane] = weighAngles(alongX[lane], alongY[lane], &ends[0][lane]);
    }
    const CollisionTable::Span span = table->classOf[planes.at(site).code()];
    std::int32_t weights[maxWeights];
    weighMembers(span, fields, freeEnergy, weights);
    const RandomStream::Block draws = drawsAt(random, site);
    const SiteState outcome = drawMember(span, weights, draws);
    planes.set(site, outcome);
    planes.dipoles[planes.indexOf(site)] = drawAngles(ends, outcome.surfactant(), draws);
  }

  // The SIMD code shares the stages below.

  /// Scales the sums, and gives the field on a dipole in each channel.
  LATTICEGAS_KERNEL void findFields(std::int32_t* sums, std::int32_t* alongX,
                                    std::int32_t* alongY) const {
    std::int32_t fields[SumCount];
    LATTICEGAS_VECTOR_LOOP
    for (int sum = 0; sum < SumCount; ++sum) {
      fields[sum] = times(sums[sum], scales[sum]);
    }
    sums[Gx] = fields[Gx];
    sums[Gy] = fields[Gy];
    LATTICEGAS_UNROLL
    for (int lane = 0; lane < lanes; ++lane) {
      const LatticeVector move = velocity(lane < restChannel ? lane : restChannel);
      alongX[lane] = fields[Hx] + fields[Mxx] * move.x + fields[Mxy] * move.y;
      alongY[lane] = fields[Hy] + fields[Myx] * move.x + fields[Myy] * move.y;
    }
  }

  /// The i-th half word picks the angle in channel i. The last word picks the outcome. It shares
  /// its lower half with an angle, but that half hardly affects the outcome.
  LATTICEGAS_KERNEL static RandomStream::Block drawsAt(const RandomStream& random, Site site) {
    return random.block(Purpose::Dipoles, site.column, site.row);
  }

  /// The weights stand in rows of `lanes`, of which the last is padded with zeros. It draws a
  /// column, and then a member within that column.
  [[nodiscard]] LATTICEGAS_KERNEL SiteState drawMember(CollisionTable::Span span,
                                                       const std::int32_t* weights,
                                                       const RandomStream::Block& draws) const {
    std::int32_t columns[lanes] = {};
    for (int first = 0; first < span.count; first += lanes) {
      LATTICEGAS_VECTOR_LOOP
      for (int lane = 0; lane < lanes; ++lane) {
        columns[lane] += weights[first + lane];
      }
    }
    std::int32_t starts[lanes + 1] = {};
    LATTICEGAS_UNROLL
    for (int lane = 0; lane < lanes; ++lane) {
      starts[lane + 1] = starts[lane] + columns[lane];
    }
    auto left = static_cast<std::int32_t>(uniformIndex(draws.v[3], starts[lanes]));
    int column = 0;
    LATTICEGAS_UNROLL
    for (int lane = 1; lane < lanes; ++lane) {
      column += static_cast<int>(starts[lane] <= left);
    }
    left -= starts[column];
    int member = span.first + column;
    for (int first = 0; first + lanes < span.count; first += lanes) {
      left -= weights[first + column];
      member += left >= 0 ? lanes : 0;
    }
    return table->members[member];
  }

 private:
  /// `ends` holds the cumulative weights of the angles.
  LATTICEGAS_KERNEL static Dipoles drawAngles(const std::int32_t (*ends)[lanes],
                                              Channels surfactant,
                                              const RandomStream::Block& draws) {
    Dipoles dipoles;
    for (std::uint32_t left = surfactant; left != 0; left &= left - 1) {
      const int channel = lowestBitOf(left);
      const std::uint32_t draw = draws.v[channel / 2] >> 16 * (channel % 2) & 0xffff;
      const std::int32_t target =
          times(ends[dipoleAngleCount - 1][channel], static_cast<float>(2 * draw + 1) * 0x1p-17F);
      int angle = 0;
      LATTICEGAS_UNROLL
      for (int lower = 0; lower + 1 < dipoleAngleCount; ++lower) {
        angle += static_cast<int>(ends[lower][channel] <= target);
      }
      dipoles.set(channel, angle);
    }
    return dipoles;
  }

  /// A product that is truncated to an integer at once is the same on every back end.
  LATTICEGAS_KERNEL static std::int32_t times(std::int32_t value, float factor) {
    return static_cast<std::int32_t>(static_cast<float>(value) * factor);
  }
  LATTICEGAS_KERNEL static std::int32_t greater(std::int32_t one, std::int32_t other) {
    return one > other ? one : other;
  }

  [[nodiscard]] LATTICEGAS_KERNEL std::int32_t weight(std::int32_t gap) const {
    return static_cast<std::int32_t>(boltzmann.weight(gap) >> weightShift);
  }

  /// 2^16 times the binary logarithm of a weight over the full one.
  LATTICEGAS_KERNEL static std::int32_t halvingsOf(std::int32_t total) {
    const std::uint32_t rough = bitCast<std::uint32_t>(static_cast<float>(total)) >> 7;
    const std::uint32_t f = rough & 0xffff;
    const std::uint32_t logCorrection = a - (f * (b - (f * (c - (f * d >> 16)) >> 16)) >> 16);
    return static_cast<std::int32_t>(rough + ((f * (0xffff - f) >> 16) * logCorrection >> 16)) -
           fullHalvings;
  }

  /// Writes the cumulative weights of a dipole's angles in the field (x, y), and returns its free
  /// energy.
  LATTICEGAS_KERNEL std::int32_t weighAngles(std::int32_t x, std::int32_t y,
                                             std::int32_t* ends) const {
    constexpr int half = dipoleAngleCount / 2;
    // The other half of the angles have the opposite energies.
    const std::int32_t energies[half] = {
        x, times(x, cosineOf30) + (y >> 1), times(y, cosineOf30) + (x >> 1),
        y, times(y, cosineOf30) - (x >> 1), (y >> 1) - times(x, cosineOf30)};
    std::int32_t depth = 0;
    LATTICEGAS_UNROLL
    for (const std::int32_t energy : energies) {
      // A GPU must not take the maximum of a negated number: see docs/gpus.md.
      depth = greater(depth, std::abs(energy));
    }
    std::int32_t total = 0;
    LATTICEGAS_UNROLL
    for (std::ptrdiff_t angle = 0; angle < dipoleAngleCount; ++angle) {
      total += weight(angle < half ? depth + energies[angle] : depth - energies[angle - half]);
      ends[angle * lanes] = total;
    }
    return -depth - times(halvingsOf(total), gapPerHalving);
  }

  LATTICEGAS_KERNEL void weighMembers(CollisionTable::Span span, const std::int32_t* fields,
                                      const std::int32_t* freeEnergy, std::int32_t* weights) const {
    const int count = span.count;
    std::int32_t lowest = INT32_MAX;
    for (int k = 0; k < count; ++k) {
      const int member = span.first + k;
      std::int32_t energy = table->fluxX[member] * fields[Gx] + table->fluxY[member] * fields[Gy];
      // All members have the same amount of surfactant, so only differences of free energy matter.
      LATTICEGAS_UNROLL
      for (int channel = 0; channel < movingChannelCount; ++channel) {
        energy += -occupation(table->surfactant[member], channel) &
                  (freeEnergy[channel] - freeEnergy[restChannel]);
      }
      weights[k] = energy;
      lowest = energy < lowest ? energy : lowest;
    }
    for (int k = 0; k < count; ++k) {
      weights[k] = weight(weights[k] - lowest);
    }
    for (int k = count; k % lanes != 0; ++k) {
      weights[k] = 0;
    }
  }
};

/// An `AmphiphilicRule` that still lacks its window and its table, and the couplings for that
/// window.
struct AmphiphilicParts {
  explicit AmphiphilicParts(const Rule& given);

  Couplings couplings;
  AmphiphilicRule rule{};
  double roundingError = 0;  ///< The typical rounding error of an energy.
};

}  // namespace latticegas
