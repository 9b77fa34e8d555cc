// The parts of a step of two fluids, each against a direct sum or an enumeration.

#include <bitset>
#include <functional>
#include <latticegas/Statistics.hpp>
#include <map>

#include "Volumes.hpp"
#include "fchc/kernels/CountColors.hpp"

namespace latticegas {
namespace {

int countOf(std::uint32_t channels) { return static_cast<int>(std::bitset<24>(channels).count()); }

/// In quarters. Beyond an open side lies the same as within, and of two walls the first counts.
int chargeBeside(const StateView& state, Site site, const FchcReference::Velocity& c) {
  const Size size = state.info.size;
  int place[] = {site.column, site.row, site.slice};
  for (int axis = 0; axis < 3; ++axis) {
    const int next = place[axis] + c[axis];
    const Side& side = state.info.boundaries[2 * axis + (next < 0 ? 0 : 1)];
    if ((next >= 0 && next < size.along(axis)) || side.kind == SideKind::Periodic) {
      place[axis] = wrap(next, size.along(axis));
    } else if (!side.isOpen()) {
      return static_cast<int>(4 * side.charge);
    }
  }
  const std::size_t index = size.indexOf({place[0], place[1], place[2]});
  if (state.isSolid(index)) {
    return state.wallCharge != nullptr ? static_cast<int>(4 * state.wallCharge[index]) : 0;
  }
  return 4 * (countOf(state.channelsAt(state.water, index)) -
              countOf(state.channelsAt(state.oil, index)));
}

std::array<int, 3> directField(const StateView& state, Site site) {
  std::array<int, 3> field{};
  for (const FchcReference::Velocity& c : FchcReference::velocities()) {
    for (int axis = 0; axis < 3; ++axis) {
      field[axis] += c[axis] * chargeBeside(state, site, c);
    }
  }
  return field;
}

RC_GTEST_PROP(FchcColors, GiveTheFieldOfADirectSum, ()) {
  const Size size{*rc::gen::element(1, 2, 9, 64, 70), anyFrom(1, 4), anyFrom(1, 4)};
  const State owner = anyColoredVolume(size);
  const StateView state = owner;
  const Boundaries& sides = state.info.boundaries;
  std::vector<fchc::Bits> words(60 * 32);
  const fchc::Planes planes{size,
                            {0, size.slices, 0, size.slices},
                            fchc::ceilDiv(size.columns, 64),
                            4,
                            {sides.periodicInX(), sides.periodicInY(), sides.periodicInZ()},
                            words.data(),
                            &words[48 * 32],
                            &words[24 * 32]};
  fchc::Colors colors{&words[49 * 32]};
  for (int side = 0; side < mostSides; ++side) {
    colors.ofSides[side] =
        sides[side].isOpen() ? fchc::Colors::openSide : static_cast<int>(4 * sides[side].charge);
  }
  forAllSites(size, [&](Site site) {
    const std::size_t index = size.indexOf(site);
    planes.toggle(site, state.channelsAt(state.water, index) | state.channelsAt(state.oil, index));
    planes.ofOil().toggle(site, state.channelsAt(state.oil, index));
    planes.fluidOf(site.slice, site.column / 64)[site.row] |=
        fchc::Bits{state.isSolid(index) ? 0U : 1U} << site.column % 64;
    colors.chargeAt(planes, site) =
        static_cast<std::int8_t>(state.isSolid(index) ? chargeBeside(state, site, {}) : 77);
  });
  forAllSites({planes.words, size.rows, size.slices}, [&](Site word) {
    fchc::countColors<fchc::Bits>(planes, colors, word.slice, word.column, word.row);
  });
  forAllSites(size, [&](Site site) {
    const auto [x, y, z] = fieldAt(colors, {planes, colors, 0, site.column},
                                   {planes, colors, 1, site.row}, {planes, colors, 2, site.slice})
                               .along;
    RC_ASSERT((std::array{x, y, z} == directField(state, site)));
  });
}

using Outcome = std::pair<std::uint32_t, std::uint32_t>;  // Water and oil.

/// Sites that are each walled in by the same charges, so that a step is a collision and a reversal.
struct Cells {
  static constexpr int perSide = 20;
  State state{StateInfo{{Lattice::Fchc, Fluids::Two}, {3 * perSide, 3 * perSide, 3 * perSide}}};

  Cells(Outcome start, Vector slope) {
    const Size size = state.info.size;
    state.solid.assign(size.siteCount(), 1);
    state.wallCharge.resize(size.siteCount());
    forAllSites(size, [&](Site site) {
      const Vector offset{site.column % 3 - 1.0, site.row % 3 - 1.0, site.slice % 3 - 1.0};
      const std::size_t index = size.indexOf(site);
      state.wallCharge[index] = static_cast<float>(offset.dot(slope));
      if (offset == Vector{}) {
        state.solid[index] = 0;
        std::memcpy(&state.water[4 * index], &start.first, 4);
        std::memcpy(&state.oil[4 * index], &start.second, 4);
      }
    });
  }

  [[nodiscard]] std::map<Outcome, int> outcomesOf(const Rule& rule) const {
    const State owner = advanced(state, 1, rule);
    const StateView end = owner;
    const auto leaving = [&](const Channels* fluid, std::size_t index) {
      std::uint32_t channels = 0;
      for (int channel = 0; channel < 24; ++channel) {
        channels |= (end.channelsAt(fluid, index) >> channel & 1) << (channel ^ 3);
      }
      return channels;
    };
    std::map<Outcome, int> counts;
    for (std::size_t index = 0; index < state.solid.size(); ++index) {
      if (!end.isSolid(index)) {
        ++counts[{leaving(end.water, index), leaving(end.oil, index)}];
      }
    }
    return counts;
  }

  /// Minus the flux of colour times the field.
  [[nodiscard]] double energyOf(Outcome outcome) const {
    const std::array<int, 3> field = directField(state, {1, 1, 1});
    const auto water = FchcReference::momentumOf(outcome.first);
    const auto oil = FchcReference::momentumOf(outcome.second);
    double energy = 0;
    for (int axis = 0; axis < 3; ++axis) {
      energy -= (water[axis] - oil[axis]) * field[axis] / 4.0;
    }
    return energy;
  }
};

std::vector<Outcome> classOf(Outcome member) {
  const std::uint32_t all = member.first | member.second;
  std::vector<Outcome> members;
  for (std::uint32_t sites = 0; sites < 1 << 24; ++sites) {
    if (fchc::massOf(sites) != countOf(all) ||
        FchcReference::momentumOf(sites) != FchcReference::momentumOf(all)) {
      continue;
    }
    for (std::uint32_t oil = sites; oil != 0; oil = (oil - 1) & sites) {
      if (countOf(oil) == countOf(member.second)) {
        members.emplace_back(sites ^ oil, oil);
      }
    }
  }
  return members;
}

void expectBoltzmann(Outcome start, Vector slope, const Rule& rule) {
  const Cells cells(start, slope);
  std::map<Outcome, int> counts = cells.outcomesOf(rule);
  std::map<Outcome, double> weights;
  double lowest = HUGE_VAL;
  for (const Outcome& member : classOf(start)) {
    lowest = std::min(lowest, weights[member] = cells.energyOf(member));
  }
  double total = 0;
  for (auto& [member, weight] : weights) {
    total += weight = weight == lowest ? 1 : std::exp((lowest - weight) / rule.temperature);
  }
  // Rare outcomes share a bin.
  double chiSquare = 0;
  int bins = 0;
  std::pair<double, int> rare;
  for (const auto& [member, weight] : weights) {
    const double expected = std::pow(Cells::perSide, 3) * weight / total;
    if (expected < 5) {
      rare = {rare.first + expected, rare.second + counts[member]};
    } else {
      chiSquare += std::pow(counts[member] - expected, 2) / expected;
      ++bins;
    }
  }
  EXPECT_EQ(counts.size(), weights.size()) << "An outcome has left its class.";
  EXPECT_NEAR(rare.second, rare.first, 4.5 * std::sqrt(rare.first) + 0.5);
  EXPECT_LT(chiSquare, bins + 4.5 * std::sqrt(2 * bins));
}

TEST(FchcColors, RothmanKellerHasTheFrequenciesOfItsLaw) {
  for (const double temperature : {0.0, 20.0, 200.0}) {
    SCOPED_TRACE(temperature);
    const Rule rule{RuleKind::RothmanKeller, temperature};
    expectBoltzmann({0x1, 0x8}, {1, 0, 0}, rule);
    expectBoltzmann({0x1010, 0x200}, {0.5, -1.25, 0.25}, rule);
    expectBoltzmann({0x100001, 0x40040}, {0.75, 0.75, 0}, rule);
  }
}

/// The probability of each energy, by enumeration, for classes with too many outcomes to test one
/// by one.
std::map<double, double> chancesOfEnergies(const Cells& cells, Outcome start, double temperature) {
  // Against water in all channels, the oil of each channel adds its own term.
  double ofOil[24];
  for (int channel = 0; channel < 24; ++channel) {
    ofOil[channel] = 2 * cells.energyOf({0, 1U << channel});
  }
  const std::uint32_t all = start.first | start.second;
  const double ofWater = cells.energyOf({all, 0});
  std::map<double, double> chances;
  for (const std::uint32_t member : fchc::membersOfClass(RuleKind::Uniform, all)) {
    const std::function<void(std::uint32_t, int, double)> place = [&](std::uint32_t free,
                                                                      int missing, double energy) {
      for (chances[energy] += missing == 0 ? 1 : 0; missing > 0 && free != 0; free &= free - 1) {
        place(free & (free - 1), missing - 1, energy + ofOil[lowestBitOf(free)]);
      }
    };
    place(member, countOf(start.second), ofWater);
  }
  while (chances.begin()->second == 0) {
    chances.erase(chances.begin());
  }
  const double lowest = chances.begin()->first;
  double total = 0;
  for (auto& [energy, chance] : chances) {
    total += chance *= energy == lowest ? 1 : std::exp((lowest - energy) / temperature);
  }
  for (auto& [energy, chance] : chances) {
    chance /= total;
  }
  return chances;
}

// A half-filled site in the field of a sharp interface, from a start far from the best.
TEST(FchcColors, RothmanKellerHasTheEnergiesOfItsLawAtACrowdedSite) {
  const Outcome start{0x3c5a00, 0x69};
  const Cells cells(start, {1, -2, 10});
  for (const double temperature : {0.0, 10.0, 25.0, 50.0, 100.0, 350.0}) {
    std::map<double, int> counts;
    for (const auto& [outcome, times] : cells.outcomesOf({RuleKind::RothmanKeller, temperature})) {
      counts[cells.energyOf(outcome)] += times;
    }
    // The Kolmogorov-Smirnov test: the cumulative distribution of the energies may nowhere be far
    // off.
    constexpr double count = Cells::perSide * Cells::perSide * Cells::perSide;
    double excess = 0;
    double worst = 0;
    for (const auto& [energy, chance] : chancesOfEnergies(cells, start, temperature)) {
      excess += counts[energy] / count - chance;
      worst = std::max(worst, std::abs(excess));
    }
    std::printf("At T = %g, the distributions differ by %.4f\n", temperature, worst);
    // Chance exceeds this once in 20,000 runs.
    EXPECT_LT(worst, 2.3 / std::sqrt(count)) << temperature;
  }
}

TEST(FchcColors, UniformHasEveryOutcomeAsOften) {
  expectBoltzmann({0x100001, 0x40040}, {1, 2, 3}, {RuleKind::Uniform, HUGE_VAL});
}

// No gate acts on a full site. Where channels tie, none may be preferred.
TEST(FchcColors, TheSplitCollisionSendsOilDownTheFieldAndNotSideways) {
  for (const auto& [slope, flux] : {std::pair<Vector, Vector>{{0, 0, -3}, {0, 0, 4}},
                                    {{2, 2, 0}, {-2.5, -2.5, 0}},
                                    {{-2, 2, 2}, {7.0 / 3, -7.0 / 3, -7.0 / 3}},
                                    {{1, -8, 3}, {-1, 4, -1}}}) {
    const double count = std::pow(Cells::perSide, 3);
    Vector error = flux;
    for (const auto& [outcome, times] :
         Cells({0xfffff0, 0xf}, slope).outcomesOf({RuleKind::SplitCollision})) {
      const auto [x, y, z, w] = FchcReference::momentumOf(outcome.second);
      error = error + Vector{1.0 * x, 1.0 * y, 1.0 * z}.times(-times / count);
    }
    EXPECT_LT(error.length(), 4.5 * std::sqrt(2 / count));
  }
}

}  // namespace
}  // namespace latticegas
