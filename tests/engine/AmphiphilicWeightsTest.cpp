// The outcomes and angles of each site, against the rule's formula and the exact energy.

#include <latticegas/CollisionClasses.hpp>
#include <latticegas/Energy.hpp>
#include <latticegas/FluxField.hpp>
#include <latticegas/Particles.hpp>
#include <map>
#include <numeric>

#include "Mixtures.hpp"
#include "PairSum.hpp"

namespace latticegas {
namespace {

/// The two potentials of an incoming state at any place, from the particles within the cutoff of a
/// site. Their derivatives are differences.
class PotentialsRound {
 public:
  PotentialsRound(const StateView& state, Site site, double range, double cutoff) : range_(range) {
    const Size size = state.info.size;
    const auto add = [&](Site other, double charge, Vector dipole) {
      for (int image = 0; image < 9; ++image) {
        const auto [up, across] = std::div(image, 3);
        const Vector y = position(other) + position(site).times(-1) +
                         Vector{(across - 1.0) * size.columns, (up - 1) * size.rows * rowHeight};
        if (y.length() < cutoff + 1e-6) {
          sources_.push_back({y, charge, dipole});
        }
      }
    };
    forEachParticle(state, [&](const Particle& one) {
      const double angle = one.angle * M_PI / 6;
      add(one.site, one.color,
          Vector{std::cos(angle), std::sin(angle)}.times(one.color == 0 ? 1 : 0));
    });
    forAllSites(size, [&](Site other) {
      add(other, state.isSolid(size.indexOf(other)) ? state.wallCharge[size.indexOf(other)] : 0,
          {});
    });
  }

  /// The slope of the charges' potential times one factor, plus that of the dipoles' times another.
  [[nodiscard]] double slope(Vector place, Vector along, double ofCharges, double ofDipoles) const {
    return (at(place + along.times(gap), ofCharges, ofDipoles) -
            at(place + along.times(-gap), ofCharges, ofDipoles)) /
           (2 * gap);
  }

  [[nodiscard]] double ofDipole(int channel, int angle, DipoleCouplings couplings) const {
    const Vector sigma{std::cos(angle * M_PI / 6), std::sin(angle * M_PI / 6)};
    const auto after = [&](double part) {
      return slope(cartesian(velocity(channel)).times(part), sigma, couplings.epsilon,
                   couplings.zeta);
    };
    return after(0) + (after(gap) - after(-gap)) / (2 * gap);
  }

 private:
  static constexpr double gap = 1e-3;

  [[nodiscard]] double at(Vector place, double ofCharges, double ofDipoles) const {
    double sum = 0;
    for (const Source& source : sources_) {
      const Vector y = source.place + place.times(-1);
      const double phi = -std::exp(-y.dot(y) / (2 * range_ * range_));
      sum +=
          phi * (ofCharges * source.charge - ofDipoles * source.dipole.dot(y) / (range_ * range_));
    }
    return sum;
  }

  struct Source {
    Vector place;
    double charge;
    Vector dipole;
  };
  std::vector<Source> sources_;
  double range_;
};

/// The probabilities at one site: of each outcome by its code, and of each angle by channel.
struct Odds {
  std::map<int, double> outcomes;
  double angles[maxChannelCount][dipoleAngleCount] = {};
};

Odds oddsAt(const State& state, Site site, const CollisionClass& members, const Rule& rule,
            double range, double temperature) {
  const PotentialsRound round(state, site, range, rule.potential.cutoff());
  Odds odds;
  double ofWater[maxChannelCount];
  double ofSurfactant[maxChannelCount];  // Free energies.
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    ofWater[channel] = round.slope({}, cartesian(velocity(channel)), 1, rule.couplings.mu);
    double* const angles = odds.angles[channel];
    for (int angle = 0; angle < dipoleAngleCount; ++angle) {
      angles[angle] = round.ofDipole(channel, angle, rule.couplings);
    }
    const double lowest = *std::min_element(angles, angles + dipoleAngleCount);
    double sum = 0;
    for (int angle = 0; angle < dipoleAngleCount; ++angle) {
      sum += angles[angle] = std::exp((lowest - angles[angle]) / temperature);
    }
    std::for_each(angles, angles + dipoleAngleCount, [&](double& weight) { weight /= sum; });
    ofSurfactant[channel] = lowest - temperature * std::log(sum);
  }
  double lowest = HUGE_VAL;
  for (const SiteState member : members) {
    double& energy = odds.outcomes[member.code()];
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      energy += member.color(channel) * ofWater[channel] +
                occupation(member.surfactant(), channel) * ofSurfactant[channel];
    }
    lowest = std::min(lowest, energy);
  }
  double sum = 0;
  for (auto& [code, value] : odds.outcomes) {
    sum += value = std::exp((lowest - value) / temperature);
  }
  for (auto& [code, value] : odds.outcomes) {
    value /= sum;
  }
  return odds;
}

/// A chi-squared over many draws from many lists, in each of which rare entries are pooled.
class PooledTest {
 public:
  void add(const std::vector<std::array<double, 2>>& seenAndExpected) {
    std::vector<std::array<double, 2>> bins(1);
    for (const auto& [seen, expected] : seenAndExpected) {
      std::array<double, 2>& bin = expected < 10 ? bins.front() : bins.emplace_back();
      bin = {bin[0] + seen, bin[1] + expected};
    }
    for (const auto& [seen, expected] : bins) {
      statistic_ += std::pow(seen - expected, 2) / std::max(expected, 10.0);
    }
    degrees_ += std::max(0.0, static_cast<double>(bins.size()) - (bins.front()[1] < 10 ? 2 : 1));
  }
  [[nodiscard]] double tail() const { return chiSquaredTail(statistic_, std::max(degrees_, 1.0)); }

 private:
  double statistic_ = 0;
  double degrees_ = 0;
};

class SiteTrials {
 public:
  SiteTrials(Lattice lattice, const Rule& rule, double range)
      : state_(makeMixture({8, 8}, 0.3, 1, lattice)),
        rule_(rule),
        range_(range),
        seen_(state_.water.size()) {
    scatterSolids(state_, 0.1);
    state_.wallCharge.assign(state_.solid.size(), -3);
    Simulation simulation(state_, rule);
    for (; state_.info.step < samples; ++state_.info.step) {
      simulation.restore(state_);
      simulation.advance(1);
      const State outgoing = undoPropagation(simulation.state());
      for (std::size_t site = 0; site < seen_.size(); ++site) {
        ++seen_[site].outcomes[StateView(outgoing).at(site).code()];
      }
      forEachParticle(outgoing, [&](const Particle& one) {
        seen_[outgoing.info.size.indexOf(one.site)].angles[one.channel][one.angle] +=
            one.color == 0 ? 1 : 0;
      });
    }
  }

  /// The chi-squared tails of the outcomes, and of the angles.
  [[nodiscard]] std::array<double, 2> tailsAt(double temperature) {
    std::array<PooledTest, 2> tests;
    forEachSite(temperature, [&](Odds& seen, const Odds& odds) {
      std::vector<std::array<double, 2>> list;
      for (const auto& [code, chance] : odds.outcomes) {
        list.push_back({seen.outcomes[code], samples * chance});
      }
      EXPECT_EQ(seen.outcomes.size(), odds.outcomes.size());
      tests[0].add(list);
      for (int channel = 0; channel < maxChannelCount; ++channel) {
        const double* const counts = seen.angles[channel];
        list.clear();
        for (int angle = 0; angle < dipoleAngleCount; ++angle) {
          list.push_back({counts[angle], std::accumulate(counts, counts + dipoleAngleCount, 0.0) *
                                             odds.angles[channel][angle]});
        }
        tests[1].add(list);
      }
    });
    return {tests[0].tail(), tests[1].tail()};
  }

  /// The lowest probability, at this temperature, of any outcome or angle that was seen.
  [[nodiscard]] double leastOddsSeen(double temperature) {
    double least = 1;
    forEachSite(temperature, [&](const Odds& seen, const Odds& odds) {
      for (const auto& [code, count] : seen.outcomes) {
        least = std::min(least, odds.outcomes.at(code));
      }
      for (int entry = 0; entry < maxChannelCount * dipoleAngleCount; ++entry) {
        const auto [channel, angle] = std::div(entry, dipoleAngleCount);
        least = std::min(least, seen.angles[channel][angle] > 0 ? odds.angles[channel][angle] : 1);
      }
    });
    return least;
  }

 private:
  void forEachSite(double temperature, const std::function<void(Odds&, const Odds&)>& visit) {
    const std::vector<CollisionClass> classes = collisionClasses(state_.info.gas);
    forAllSites(state_.info.size, [&](Site site) {
      const std::size_t index = state_.info.size.indexOf(site);
      const auto members = std::find_if(classes.begin(), classes.end(), [&](const auto& one) {
        return std::count(one.begin(), one.end(), StateView(state_).at(index)) > 0;
      });
      visit(seen_[index], oddsAt(state_, site, *members, rule_, range_, temperature));
    });
  }

  static constexpr int samples = 3000;
  State state_;
  Rule rule_;
  double range_;
  std::vector<Odds> seen_;
};

/// A temperature off by a tenth must fail, or the test would show nothing.
void expectOddsOfFormula(Lattice lattice, double temperature, DipoleCouplings couplings,
                         double range, double cutoff) {
  SiteTrials trials(lattice, amphiphilic(temperature, couplings, range, cutoff), range);
  EXPECT_THAT(trials.tailsAt(temperature), testing::Each(testing::Gt(allowedTail)));
  EXPECT_THAT(trials.tailsAt(1.1 * temperature), testing::Each(testing::Lt(allowedTail)));
}

TEST(AmphiphilicWeights, AreThoseOfTheFormula) {
  expectOddsOfFormula(Lattice::HexagonalWithRest, 5, {}, 1, 3);
  expectOddsOfFormula(Lattice::Hexagonal, 1.5, pointDipoles, 2, 5);
  expectOddsOfFormula(Lattice::HexagonalWithRest, 3000, {1000, -1000, 1000}, 0.7, 2);
}

TEST(AmphiphilicWeights, AreThoseOfTheFormulaWhenColdOrHot) {
  for (const auto& [given, taken] : {std::pair{0.1, 0.1}, {HUGE_VAL, 1e9}}) {
    SiteTrials trials(Lattice::HexagonalWithRest, amphiphilic(given, {0.5, 1, -8}), 1);
    EXPECT_THAT(trials.tailsAt(taken), testing::Each(testing::Gt(allowedTail))) << given;
  }
}

// The tolerance is 0.02, which the rounding of the couplings can reach.
TEST(AmphiphilicWeights, TakeTheLowestAtZeroTemperature) {
  SiteTrials trials(Lattice::HexagonalWithRest, amphiphilic(0, {0.5, 1, -8}), 1);
  EXPECT_GT(trials.leastOddsSeen(0.002), std::exp(-10));
}

TEST(DipoleSeries, EqualsTheTaylorSeriesOfThePairSumOrderByOrder) {
  for (const auto& [solidFraction, couplings] :
       {std::pair{0.0, pointDipoles}, {0.2, {-0.7, -0.7, -8}}}) {
    State state = makeMixture({4, 4}, 0.3);
    scatterSolids(state, solidFraction);
    constexpr int highest = Potential::maxOrder - 2;
    const FluxField series(state, Charge::Color, Potential::gaussian(1.5, 3), highest, couplings);
    PairSum pairs = PairSum::gaussian(1.5, 3);
    pairs.couplings = couplings;
    const std::vector<double> terms = pairs.taylorTerms(undoPropagation(state), highest);
    for (int order = 1; order <= highest; ++order) {
      EXPECT_NEAR(series.term(order).total, terms[order], 1e-6) << "order " << order;
      EXPECT_GT(std::abs(terms[order]), 1e-4);
    }
  }
}

RC_GTEST_PROP(DipoleSeries, AStepChangesTheEnergyAsItDoesThePairSum, (std::int32_t seed)) {
  State before = makeMixture({anyFrom(1, 5), 2 * anyFrom(1, 2)}, 0.3, seed);
  scatterSolids(before, *rc::gen::element(0.0, 0.2));
  const double mutual = anyFrom(-2, 2);
  PairSum pairs = PairSum::gaussian(1.2, anyFrom(1, 3));
  pairs.couplings = {mutual, mutual, 1.0 * anyFrom(-8, 2)};
  const Rule rule = amphiphilic(5, pairs.couplings, 1.2, pairs.cutoff);
  Simulation simulation(before, rule);
  simulation.advance(1);
  const State after = simulation.state();
  const double collided = pairs.energy(undoPropagation(after));
  const FluxField series(after, Charge::Color, rule.potential, 1, rule.couplings);
  RC_ASSERT(std::abs(series.deltaVn(before) - (collided - pairs.energy(before))) < 1e-6);
  RC_ASSERT(std::abs(series.deltaVc() - (pairs.energy(after) - collided)) < 1e-6);
  RC_ASSERT(std::abs(simulation.lastStep().energyChange - series.deltaVc() -
                     series.deltaVn(before)) < 1e-9);
}

}  // namespace
}  // namespace latticegas
