#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

#include "Properties.hpp"
#include "Reference.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

const Rule allRules[] = {{RuleKind::RothmanKeller, 0},
                         {RuleKind::RothmanKeller, 0.05},
                         {RuleKind::RothmanKeller, 3},
                         {RuleKind::RothmanKeller, 1e4},
                         {RuleKind::Uniform, 0}};

/// The names of the kernels that differ from the reference.
std::string mismatches(const State& start, const Rule& rule, int steps) {
  Reference reference(start, rule);
  reference.advance(steps);
  std::string names;
  for (const Kernel kernel : availableKernels()) {
    if (!(advanced(start, steps, rule, kernel) == reference.state())) {
      names += std::string(kernelName(kernel)) + " ";
    }
  }
  return names;
}

TEST(Kernels, RunOnTheThreadsAskedFor) {
  const char* asked = std::getenv("OMP_NUM_THREADS");
  if (asked == nullptr || backendName() != "OpenMP") {
    GTEST_SKIP() << "needs OpenMP and OMP_NUM_THREADS";
  }
  EXPECT_EQ(threadCount(), std::stoi(asked));
}

// Large enough for three bands, and for dozens of draws whose leading half does not decide.
TEST(Kernels, MatchTheReferenceForEveryGasAndRule) {
  for (const Gas gas : allGases) {
    for (const Rule& rule : allRules) {
      State start = makeState({gas, {203, 62}});
      scatterSolids(start, 0.03);
      for (const std::uint8_t label : start.solid) {
        const int charge = static_cast<int>(start.wallCharge.size() % 15) - 7;
        start.wallCharge.push_back(static_cast<float>(label * charge));
      }
      EXPECT_EQ(mismatches(start, rule, 8), "")
          << "T = " << rule.temperature << ", " << channelCount(gas.lattice) << " channels";
    }
  }
}

TEST(Kernels, MatchTheReferenceAtWidthsRoundAVector) {
  for (const int columns :
       {1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 96, 127, 128, 129}) {
    EXPECT_EQ(mismatches(makeState({{}, {columns, 6}}), {}, 12), "") << columns << " columns";
  }
}

// The portable kernel cuts these into several tiles, of which the last ends within an octet or not.
TEST(Kernels, MatchTheReferenceAcrossTiles) {
  for (const Size size : {Size{241, 30}, Size{520, 4}, Size{521, 66}}) {
    State start = makeState({{}, size});
    scatterSolids(start, 0.03);
    EXPECT_EQ(mismatches(start, {}, 3), "") << size.columns << " columns";
  }
}

// The vector path takes a shortcut through such rows.
TEST(Kernels, MatchTheReferenceWhereRowsHoldOneFluidOrNone) {
  for (const Pattern pattern : {Pattern::Layers, Pattern::Droplet}) {
    for (const double density : {0.003, 0.7}) {
      InitialCondition condition;
      condition.pattern = pattern;
      condition.density = density;
      State start = makeState({{}, {170, 140}}, condition);
      scatterSolids(start, 0.01);
      EXPECT_EQ(mismatches(start, allRules[0], 6), "") << "density " << density;
      EXPECT_EQ(mismatches(start, allRules[2], 6), "") << "density " << density;
    }
  }
}

TEST(Kernels, OfOtherProcessorsAreRefused) {
  const std::vector<Kernel> here = availableKernels();
  const bool isArm = std::count(here.begin(), here.end(), Kernel::Neon) > 0;
  EXPECT_THROW(Simulation(makeState({{}, {8, 8}}), {}, isArm ? Kernel::Sse4 : Kernel::Neon), Error);
}

// A full lattice of two colours, sharply divided, has the strongest fields there are.
TEST(Kernels, MatchTheReferenceInTheStrongestFields) {
  InitialCondition full;
  full.density = 1;
  full.pattern = Pattern::Droplets;
  for (const Rule& rule : allRules) {
    EXPECT_EQ(mismatches(makeState({{}, {96, 96}}, full), rule, 3), "");
  }
}

TEST(Kernels, AgreeWithEachOtherOverALongRun) {
  const State start = makeState({{}, {150, 100}});
  for (const Rule& rule : {allRules[0], allRules[2]}) {
    const State expected = advanced(start, 400, rule, Kernel::Portable);
    for (const Kernel kernel : availableKernels()) {
      EXPECT_TRUE(advanced(start, 400, rule, kernel) == expected) << kernelName(kernel);
    }
  }
}

TEST(Kernels, AgreeWithEachOtherOnFhp) {
  for (const RuleKind kind : {RuleKind::FhpI, RuleKind::FhpII, RuleKind::FhpIII}) {
    for (const Fluids fluids : {Fluids::One, Fluids::Two}) {
      State start = makeState({{Lattice::HexagonalWithRest, fluids}, {331, 62}});
      scatterSolids(start, 0.03);
      const State expected = advanced(start, 25, {kind}, Kernel::Portable);
      for (const Kernel kernel : availableKernels()) {
        EXPECT_TRUE(advanced(start, 25, {kind}, kernel) == expected) << kernelName(kernel);
      }
    }
  }
}

// The vector path finds the fields of a whole row where many sites are mixed, and else of each.
RC_GTEST_PROP(Kernels, AgreeWithEachOtherOnOrderOne, ()) {
  InitialCondition condition;
  condition.oilFraction = *rc::gen::element(0.02, 0.05, 0.5);
  const State start = makeState({{}, {anyFrom(1, 130), 2 * anyFrom(1, 6)}}, condition);
  const Rule rule{RuleKind::FluxField, 20, Charge::Color,
                  Potential::gaussian(2, *rc::gen::element(1.0, 2.0, 7.6, 8.0, 17.0))};
  const State expected = advanced(start, 2, rule, Kernel::Portable);
  for (const Kernel kernel : availableKernels()) {
    RC_ASSERT(static_cast<bool>(advanced(start, 2, rule, kernel) == expected));
  }
}

TEST(Kernels, ReportTheLastStepAlsoWhileAveraging) {
  const Rule rule{RuleKind::ExactPotential, 20, Charge::Color,
                  Potential::gaussian(),    1,  Sampler::Metropolis};
  Simulation plain(makeState({{}, {40, 36}}), rule);
  Simulation averaging(plain.state(), rule);
  averaging.startAveraging(4);
  plain.advance(3);
  averaging.advance(3);
  EXPECT_EQ(averaging.lastStep().energyChange, plain.lastStep().energyChange);
  EXPECT_EQ(averaging.lastStep().acceptanceRate, plain.lastStep().acceptanceRate);
}

// The widest range needs its sums scaled down.
TEST(Kernels, AgreeWithEachOtherOnPotentials) {
  State start = makeState({{}, {131, 66}});
  scatterSolids(start, 0.02);
  const auto expectAgreement = [&](const Rule& rule, int steps) {
    const State expected = advanced(start, steps, rule, Kernel::Portable);
    for (const Kernel kernel : availableKernels()) {
      EXPECT_TRUE(advanced(start, steps, rule, kernel) == expected) << kernelName(kernel);
    }
  };
  for (const double temperature : {0.0, 20.0, HUGE_VAL}) {
    expectAgreement({RuleKind::FluxField, temperature}, 10);
    expectAgreement({RuleKind::FluxField, temperature, Charge::Color, Potential::gaussian(6)}, 1);
    for (const Sampler sampler : {Sampler::HeatBath, Sampler::Metropolis}) {
      expectAgreement({RuleKind::ExactPotential, temperature, Charge::Color, Potential::gaussian(),
                       1, sampler, 2, 0.5},
                      2);
      expectAgreement(
          {RuleKind::FluxField, temperature, Charge::Mass, Potential::gaussian(1), 3, sampler}, 2);
    }
  }
}

// Tall and full enough to overflow a byte, and with margins that belong to no block.
RC_GTEST_PROP(Kernels, AverageBlocksAsTheStatesDo, ()) {
  StateInfo info{allGases[anyFrom(0, 3)], {anyFrom(1, 140), *rc::gen::element(2, 34, 280)}};
  info.boundaries.fill({*rc::gen::element(SideKind::Periodic, SideKind::NoSlip)});
  InitialCondition condition;
  condition.density = *rc::gen::element(0.5, 1.0);
  condition.oilFraction = *rc::gen::element(0.0, 0.5);
  State start = makeState(info, condition);
  scatterSolids(start, *rc::gen::element(0.0, 0.1));
  const int blockSize = *rc::gen::element(1, 5, 8, 16, 24, 48, 272, 300, INT_MAX);
  Simulation plain(start);
  const std::vector<Census> expected = timeMean(plain, 3, 1, blockSize);
  Simulation inSitu(start, {}, *rc::gen::elementOf(availableKernels()));
  inSitu.advance(1);
  inSitu.startAveraging(blockSize);
  inSitu.advance(2);
  RC_ASSERT(static_cast<bool>(inSitu.finishAveraging() == expected));
}

RC_GTEST_PROP(Kernels, MatchTheReferenceOnAnyLattice, (std::int32_t seed)) {
  const std::int64_t step = *rc::gen::element<std::int64_t>(0, 0xfffffffe, maxStep - 10);
  const StateInfo info{allGases[anyFrom(0, 3)], {anyFrom(1, 200), 2 * anyFrom(1, 8)}, seed, step};
  InitialCondition condition;
  condition.density = anyFrom(0, 10) / 10.0;
  condition.oilFraction = anyFrom(0, 10) / 10.0;
  State start = makeState(info, condition);
  scatterSolids(start, *rc::gen::element(0.0, 0.1, 0.6, 1.0));
  RC_ASSERT(mismatches(start, allRules[anyFrom(0, 4)], anyFrom(1, 6)) == "");
}

}  // namespace
}  // namespace latticegas
