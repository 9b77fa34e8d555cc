#include <latticegas/Energy.hpp>
#include <latticegas/FluxField.hpp>
#include <latticegas/Geometry.hpp>
#include <latticegas/Statistics.hpp>
#include <latticegas/Timeline.hpp>

#include "FakeRanks.hpp"
#include "Properties.hpp"
#include "Slabs.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

using testing::Each;
using testing::HasSubstr;

template <typename Value>
std::vector<Value> rowsOf(const std::vector<Value>& whole, int columns, Rows rows) {
  const auto rowAt = [&](std::ptrdiff_t row) { return whole.begin() + row * columns; };
  return whole.empty() ? whole : std::vector(rowAt(rows.first), rowAt(rows.end()));
}

State shareOf(const State& whole, const Ranks& ranks) { return slabOf(whole, ranks); }

std::vector<Census> shareOf(const std::vector<Census>& whole, const StateInfo& info, int side) {
  return rowsOf(whole, blockGrid(info.size, side).columns, blockRowsOf(info.ownRows(), side));
}

/// Describes the first thing that differs on any rank. It is empty if nothing does.
std::string differences(int count, const std::function<void(const Ranks&)>& job) {
  return onRanks(count, job).front();
}

void require(bool holds, const char* what) {
  if (!holds) {
    throw Error(what);
  }
}

/// A random state, with any kind of side, solids and fractional charges.
State anyState(int fewestRows) {
  StateInfo info{allGases[*rc::gen::element(0, 0, 0, 1, 2)],
                 {anyFrom(4, 70), 2 * anyFrom(fewestRows / 2, 30)},
                 anyFrom(1, 1000)};
  for (const int first : {Boundaries::Left, Boundaries::Bottom}) {
    for (int side = first, closed = anyFrom(0, 1); closed == 1 && side < first + 2; ++side) {
      const Vector along = first == Boundaries::Left ? Vector{0, 0.1} : Vector{0.1, 0};
      info.boundaries[side] = {static_cast<SideKind>(anyFrom(1, 5)), 0.6, along, 0,
                               anyFrom(-3, 3) * 0.7};
    }
  }
  info.size.rows += info.boundaries.periodicInY() ? 0 : anyFrom(0, 1);
  State state = makeState(info);
  if (anyFrom(0, 2) > 0) {
    scatterSolids(state, *rc::gen::element(0.002, 0.1));
    state.wallCharge.assign(state.solid.size(), 0.4F * static_cast<float>(anyFrom(-9, 9)));
  }
  return state;
}

void checkRun(const State& start, const Rule& rule, int count, int steps) {
  const Kernel kernel = *rc::gen::elementOf(availableKernels());
  Simulation alone(start, rule);
  alone.advance(steps);
  const State expected = alone.state();
  const StepReport report = alone.lastStep();
  RC_ASSERT(differences(count, [&](const Ranks& ranks) {
              Simulation shared(shareOf(start, ranks), rule, kernel);
              shared.advance(steps);
              require(shared.state() == shareOf(expected, ranks), "state");
              const StepReport ours = shared.lastStep();
              require(
                  !usesPotential(rule.kind) ||
                      (ours.energyChange == report.energyChange &&
                       (ours.acceptanceRate == report.acceptanceRate ||
                        (std::isnan(ours.acceptanceRate) && std::isnan(report.acceptanceRate)))),
                  "report");
            }) == "");
}

RC_GTEST_PROP(Ranks, StepLocalRulesAsOneDoes, ()) {
  const int count = anyFrom(2, 7);
  Rule rule{*rc::gen::element(RuleKind::RothmanKeller, RuleKind::FhpI, RuleKind::FluxField),
            *rc::gen::element(0.0, 0.0, 0.0, 20.0)};
  // The widest potential reaches past several ranks, and round the lattice.
  rule.potential = Potential::gaussian(*rc::gen::element(1, 2, 7));
  rule.acceleration = {anyFrom(0, 1) * 0.01, 0};
  checkRun(anyState(2 * count), rule, count, 4);
}

RC_GTEST_PROP(Ranks, SweepAsOneDoes, ()) {
  const Charge charge = *rc::gen::element(Charge::Color, Charge::Mass, Charge::RestParticles);
  const State start = anyState(20);
  RC_PRE(charge != Charge::RestParticles || start.info.gas.lattice != Lattice::Hexagonal);
  checkRun(
      start,
      {*rc::gen::element(RuleKind::ExactPotential, RuleKind::FluxField), 10, charge,
       Potential::gaussian(*rc::gen::element(1, 2)), 2,
       *rc::gen::element(Sampler::HeatBath, Sampler::Metropolis), 2, *rc::gen::element(1.0, 0.5)},
      anyFrom(2, 7), 2);
}

RC_GTEST_PROP(Ranks, MeasureAsOneDoes, ()) {
  const int count = anyFrom(2, 7);
  const State whole = advanced(anyState(2 * count), anyFrom(0, 60));
  const int side = *rc::gen::element(1, 3, 8, 16, 25, 100);
  const Potential potential = Potential::gaussian(1.5);
  const Morphology shape = measureMorphology(whole);
  const SeriesTerm term = FluxField(whole, Charge::Color, potential, 2).term(2);
  const auto numbersOf = [&](const State& state) {
    return std::tuple(takeCensus(state), measureDisplacements(state).oil, machNumber(state),
                      potentialEnergy(state, Charge::Color, potential));
  };
  const auto numbers = numbersOf(whole);
  RC_ASSERT(differences(count, [&](const Ranks& ranks) {
              const State own = shareOf(whole, ranks);
              const auto blocks = shareOf(coarseGrain(whole, side), own.info, side);
              require(coarseGrain(own, side) == blocks, "blocks");
              require(Simulation(own).coarseGrain(side) == blocks, "blocks in situ");
              require(numbersOf(own) == numbers, "numbers");
              const Morphology ours = measureMorphology(own);
              require(ours.dropletCount == shape.dropletCount, "droplets");
              require(ours.eulerCharacteristic == shape.eulerCharacteristic, "holes");
              require(ours.interfaceLength == shape.interfaceLength, "interface");
              const SeriesTerm part = FluxField(own, Charge::Color, potential, 2).term(2);
              require(part.total == term.total, "series");
              require(part.energy == rowsOf(term.energy, own.info.size.columns, own.info.ownRows()),
                      "energies");
            }) == "");
}

RC_GTEST_PROP(Ranks, FillAsOneDoes, (std::int32_t seed)) {
  InitialCondition condition;
  condition.pattern = static_cast<Pattern>(anyFrom(0, 5));
  condition.dropletCount = 4;
  const Geometry geometry{
      anyFrom(0, 1) == 1, static_cast<Obstacles>(anyFrom(0, 2)), 4, {0.5, 0}, 0.85};
  const Size size{anyFrom(40, 60), 2 * anyFrom(20, 30)};
  const auto make = [&](const Ranks& ranks) {
    State state = makeState({{}, size, seed, 0, {}, {}, ranks}, condition);
    state.solid.resize(state.water.size());
    placeSolids(state.info, geometry, state.solid.data());
    return state;
  };
  const State whole = make({});
  RC_ASSERT(differences(anyFrom(2, 7), [&](const Ranks& ranks) {
              require(make(ranks) == shareOf(whole, ranks), "state");
            }) == "");
}

TEST(Ranks, KeepTheSameSnapshotsAndStopTogether) {
  const State start = makeState({{}, {64, 26}});
  const State expected = advanced(start, 333);
  EXPECT_EQ(differences(3,
                        [&](const Ranks& ranks) {
                          Timeline timeline(shareOf(start, ranks));
                          timeline.setCacheLimit(5000);
                          const auto untilHalf = [&](double done) {
                            return ranks.rank() != 1 || done < 0.5;
                          };
                          require(!timeline.seek(2000, untilHalf), "stopped");
                          timeline.seek(333);
                          require(timeline.simulation().state() == shareOf(expected, ranks),
                                  "state");
                        }),
            "");
}

TEST(Ranks, AllHearOfAnErrorOnOneWhereverItComes) {
  const State start = makeState({{}, {30, 24}});
  for (int stage = 0; stage < 5; ++stage) {
    const auto job = [&](const Ranks& ranks) {
      const auto reach = [&](int now) { require(now != stage || ranks.rank() != 2, "Broken."); };
      reach(0);
      Timeline timeline(shareOf(start, ranks));
      reach(1);
      timeline.seek(5, [&](double done) {
        reach(done > 0 ? 2 : -1);
        return true;
      });
      reach(3);
      measureMorphology(timeline.simulation().state());
      reach(4);
    };
    EXPECT_THAT(onRanks(4, job), Each("On rank 2: Broken.")) << stage;
  }
}

TEST(Ranks, NameABadSiteByItsPlaceInTheWhole) {
  State start = makeState({{}, {30, 24}});
  setSite(start, {3, 20}, {1, 1});
  EXPECT_THAT(onRanks(3, [&](const Ranks& ranks) { advanced(shareOf(start, ranks), 1); }),
              Each(HasSubstr("On rank 2: Channel 0 of site (3, 20)")));
}

TEST(Ranks, RefuseALatticeTooSmallToShare) {
  const auto run = [](int rows, RuleKind kind) {
    return onRanks(4, [=](const Ranks& ranks) {
      advanced(makeState({{}, {30, rows}, 1, 0, {}, {}, ranks}), 1, {kind});
    });
  };
  EXPECT_THAT(run(6, RuleKind::Uniform), Each(HasSubstr("4 ranks need two each")));
  EXPECT_THAT(run(18, RuleKind::ExactPotential),
              Each(HasSubstr("Give the lattice 20 rows or more")));
  EXPECT_THAT(run(20, RuleKind::ExactPotential), Each(""));
}

}  // namespace
}  // namespace latticegas
