#pragma once

#include "fchc/rules/ChainStates.hpp"
#include "fchc/rules/PairsOfMove.hpp"

namespace latticegas::fchc {

/// The number of proposed moves that would have changed a site, and how many of those were
/// accepted.
struct MoveCounts {
  std::int64_t proposed = 0;
  std::int64_t accepted = 0;
};

/// Metropolis chains (Metropolis et al., J. Chem. Phys. 21, 1087, 1953) at `Width` sites side by
/// side: the lanes of some vectors, or for a GPU's thread just one.
///
/// All sites of a step try the same moves in the same order, each with random numbers of its own.
/// So no outcome depends on which sites share a vector. Energies are floats, which every vector
/// unit can multiply, and IEEE 754 makes each operation on them the same on every back end.
template <ChainRule::Energy Energy, int Width, bool Fuses>
class Chains {
 public:
  /// Updates `count` sites. With pair interactions, one call runs one sweep. At order 1 sites are
  /// independent, so it runs all sweeps.
  LATTICEGAS_KERNEL static void run(const ChainRule& rule, const RandomStream& random, int sweep,
                                    ChainSite* const* sites, int count, MoveCounts& counts) {
    const RandomStream ofStep{random.seed, random.step};
    // As a member, this array would force all the other members out of a GPU's registers.
    alignas(alignment) float fields[hasPairs ? displacementCount : 1][Width];
    Chains chains(rule, sites, count, fields);
    if constexpr (!hasPairs) {
      chains.shuffleColors(ofStep.block(Purpose::ChainMoves, 0, 0));
    }
    for (const int end = hasPairs ? sweep + 1 : rule.sweeps; sweep < end; ++sweep) {
      for (int pass = 0; pass * ChainRule::stagesPerPass < chains.maxStages_; ++pass) {
        chains.runPass(rule, sweep, pass, ofStep.block(Purpose::ChainMoves, 1 + pass, sweep, 0));
      }
    }
    chains.finish(rule, sites, count, counts);
  }

 private:
  static constexpr std::size_t alignment = Width < 16 ? Width * sizeof(float) : 64;
  static constexpr bool hasPairs = Energy != ChainRule::FirstOrder;
  static constexpr bool hasWalls = Energy == ChainRule::PairsAndWalls;
  /// The chain is lazy: a site skips a move if it draws this much or more, which happens for a
  /// quarter of the moves. Otherwise hot sites would make every move, and those that start alike
  /// would end alike.
  static constexpr std::int32_t drawLimit = 3 << 29;

  /// The random numbers that all sites share, by Knuth's linear congruential generator.
  class SharedNumbers {
   public:
    LATTICEGAS_KERNEL explicit SharedNumbers(const RandomStream::Block& seed)
        : state_(std::uint64_t{seed.v[1]} << 32 | seed.v[2]) {}

    LATTICEGAS_KERNEL std::uint32_t next() {
      state_ = state_ * 6364136223846793005U + 1442695040888963407U;
      return static_cast<std::uint32_t>(state_ >> 32);
    }

   private:
    std::uint64_t state_;
  };

  /// Spare lanes copy the last site.
  LATTICEGAS_KERNEL Chains(const ChainRule& rule, const ChainSite* const* sites, int count,
                           float (*fields)[Width])
      : fields_(fields) {
    for (int lane = 0; lane < Width; ++lane) {
      const ChainSite& site = *sites[lane < count ? lane : count - 1];
      states_.set(lane, {site.held.particles, rule.feelsColor ? site.held.oil : 0}, site);
      energyRanges_[lane] = site.energyRange;
      stages_[lane] = site.stages;
      maxStages_ = site.stages > maxStages_ ? site.stages : maxStages_;
      factors_[lane] = site.keys[0];
      offsets_[lane] = site.keys[1];
      proposed_[lane] = accepted_[lane] = 0;
      LATTICEGAS_UNROLL
      for (int field = 0; field < (hasPairs ? displacementCount : 0); ++field) {
        fields[field][lane] = site.fields[field];
      }
    }
    states_.unpack(rule, hasWalls);
    // Two channels that differ only in w share a displacement, so the second is left out.
    for (int channel = 0; Energy == ChainRule::Pairs && channel < channelsPerSite;
         channel += component(channel, 3) != 0 ? 2 : 1) {
      float* const field = fields[rule.displacementOf[channel]];
      LATTICEGAS_LANE_LOOP
      for (int lane = 0; lane < Width; ++lane) {
        field[lane] += states_.firstOrderEnergy(rule, channel, lane);
      }
    }
  }

  /// 31 random bits. The factor is odd, so a site's numbers are as good as the shared ones, and as
  /// a multiply-add hash it makes those of any two sites independent.
  [[nodiscard]] LATTICEGAS_KERNEL std::int32_t draw(int lane, std::uint32_t shared) const {
    return static_cast<std::int32_t>((factors_[lane] * shared + offsets_[lane]) >> 1);
  }

  /// Assigns the oil to the particles uniformly at random, which is the equilibrium of a hot site.
  LATTICEGAS_KERNEL void shuffleColors(const RandomStream::Block& seed) {
    SharedNumbers numbers(seed);
    alignas(alignment) float left[Width];
    alignas(alignment) float missing[Width];
    LATTICEGAS_LANE_LOOP
    for (int lane = 0; lane < Width; ++lane) {
      left[lane] = static_cast<float>(massOf(states_.held(lane).particles));
      missing[lane] = static_cast<float>(massOf(states_.held(lane).oil));
    }
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const std::uint32_t shared = numbers.next();
      LATTICEGAS_LANE_LOOP
      for (int lane = 0; lane < Width; ++lane) {
        // The fraction has 16 bits, so that its product is exact.
        const float fraction = static_cast<float>(draw(lane, shared) >> 15) * 0x1p-16F;
        const float particle = std::fabs(states_.charge(channel, lane));
        const float oil = onlyIf(static_cast<int>(fraction * left[lane] < missing[lane]), particle);
        states_.recolor(channel, lane, particle - 2 * oil);
        left[lane] -= particle;
        missing[lane] -= oil;
      }
    }
  }

  LATTICEGAS_KERNEL void runPass(const ChainRule& rule, int sweep, int pass,
                                 const RandomStream::Block& seed) {
    const std::uint8_t* const turn =
        rule.tables->isometries[uniformIndex(seed.v[0], isometryCount)];
    const ChannelSwaps* move = rule.tables->chainMoves;
    SharedNumbers numbers(seed);
    const int end = (pass + 1) * ChainRule::stagesPerPass;
    for (int stage = pass * ChainRule::stagesPerPass; stage < end && stage < maxStages_; ++stage) {
      startStage(rule, sweep, stage);
      for (int done = 0; done < ChainRule::movesPerStage; ++done, ++move) {
        tryMove(rule, {turn[move->a], turn[move->b], turn[move->c], turn[move->d]}, numbers.next());
      }
    }
  }

  /// Simulated annealing: the first half of a step's sweeps cools down to the rule's temperature.
  /// Otherwise a cold chain would stay in the first local minimum.
  LATTICEGAS_KERNEL void startStage(const ChainRule& rule, int sweep, int stage) {
    constexpr float perHalving = 0x1p-23F * 0.693147181F;
    const float temperature = rule.temperature;
    const float perSweep = 2 / static_cast<float>(rule.sweeps);
    LATTICEGAS_LANE_LOOP
    for (int lane = 0; lane < Width; ++lane) {
      const int stages = stages_[lane];
      const float sweepsDone =
          static_cast<float>(sweep) + static_cast<float>(stage + 1) / static_cast<float>(stages);
      const float annealing = energyRanges_[lane] / 3 * (1 - sweepsDone * perSweep);
      energyPerHalving_[lane] = perHalving * (annealing > temperature ? annealing : temperature);
      drawLimits_[lane] = stage < stages ? drawLimit : 0;
    }
  }

  /// 2^23 (log2(m) - m) for m from 1 to 2, up to a constant.
  LATTICEGAS_KERNEL static constexpr float logCorrection(float m) {
    return m * (25665832.F + m * (-17702683.F + m * (5375010.F + m * -678962.F)));
  }

  /// 2^23 log2(`drawLimit` / number), accurate enough for a weight to one part in 10^4. The bits of
  /// a float are nearly its logarithm, and a polynomial adds the rest.
  LATTICEGAS_KERNEL static float halvingsOf(std::int32_t number) {
    constexpr std::int32_t ofLimit = (127 + 30) << 23 | 1 << 22;  // 1.5 times 2^30.
    // The 16 exceeds the rounding error, so that the result is never negative.
    constexpr std::int32_t base = ofLimit + static_cast<std::int32_t>(logCorrection(1.5F)) + 16;
    const auto bits = bitCast<std::int32_t>(static_cast<float>(number));
    return static_cast<float>(base - bits) -
           logCorrection(bitCast<float>((bits & 0x7fffff) | 127 << 23));
  }

  LATTICEGAS_KERNEL void tryMove(const ChainRule& rule, ChannelSwaps move, std::uint32_t shared) {
    const PairsOfMove<hasWalls, Fuses> pairs(rule, move);
    constexpr int amountCount = PairsOfMove<hasWalls, Fuses>::amountCount;
    alignas(alignment) float shifted[amountCount][Width];
    // A vector seldom has no lane that moved, so only a single lane tests for that.
    bool mayHaveMoved = true;
    LATTICEGAS_LANE_LOOP
    for (int lane = 0; lane < Width; ++lane) {
      const MoveCharges found{states_.charge(move.a, lane), states_.charge(move.b, lane),
                              states_.charge(move.c, lane), states_.charge(move.d, lane)};
      // The charges that go from a to c, and from b to d, whose velocities change oppositely.
      const float x = found.a - found.c;
      const float y = found.b - found.d;
      float amounts[amountCount] = {x, y};
      if constexpr (hasWalls) {
        amounts[0] = x * states_.isFree(move.c, lane);
        amounts[1] = y * states_.isFree(move.d, lane);
        amounts[2] = -x * states_.isFree(move.a, lane);
        amounts[3] = -y * states_.isFree(move.b, lane);
      }
      float energyChange = hasPairs ? pairs.energyChange(amounts, fields_, lane) : -0.0F;
      if constexpr (Energy != ChainRule::Pairs) {
        energyChange += (x - y) * (states_.firstOrderEnergy(rule, move.c, lane) -
                                   states_.firstOrderEnergy(rule, move.a, lane));
      }
      // The square of a charge is the channel's mass, so this compares the masses that the two
      // swaps move.
      const int keepsMomentum =
          static_cast<int>(x * (found.a + found.c) == y * (found.b + found.d));
      const int changes = static_cast<int>((bitCast<int>(x) | bitCast<int>(y)) != 0);
      const std::int32_t number = draw(lane, shared);
      const int isProposed = keepsMomentum & changes & static_cast<int>(number < drawLimits_[lane]);
      const int isAccepted = isProposed & static_cast<int>(energyChange <= energyPerHalving_[lane] *
                                                                               halvingsOf(number));
      proposed_[lane] += isProposed;
      accepted_[lane] += isAccepted;
      states_.swapIf(isAccepted, move, found, lane);
      mayHaveMoved = Width > 1 || isAccepted != 0;
      LATTICEGAS_UNROLL
      for (int one = 0; one < amountCount; ++one) {
        shifted[one][lane] = onlyIf(isAccepted, amounts[one]);
      }
    }
    if (hasPairs && mayHaveMoved) {
      pairs.addTo(fields_, shifted);
    }
  }

  LATTICEGAS_KERNEL void finish(const ChainRule& rule, ChainSite* const* sites, int count,
                                MoveCounts& counts) {
    states_.pack();
    for (int lane = 0; lane < count; ++lane) {
      ColoredSite& held = sites[lane]->held;
      held = rule.feelsColor ? states_.held(lane) : held.movedTo(states_.held(lane).particles);
      counts.proposed += proposed_[lane];
      counts.accepted += accepted_[lane];
    }
  }

  alignas(alignment) ChainStates<Width> states_;
  float energyRanges_[Width];
  float energyPerHalving_[Width];
  std::int32_t drawLimits_[Width];  // 0 once a lane has run all its stages.
  int stages_[Width];
  std::uint32_t factors_[Width];
  std::uint32_t offsets_[Width];
  int proposed_[Width];
  int accepted_[Width];
  int maxStages_ = 0;
  // The pair energy of a unit charge, by displacement. Without walls it includes the energy of
  // order 1.
  float (*fields_)[Width];
};

}  // namespace latticegas::fchc
