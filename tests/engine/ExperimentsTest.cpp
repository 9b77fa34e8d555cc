#include <latticegas/Experiments.hpp>
#include <latticegas/Machine.hpp>
#include <thread>

#include "FakeRanks.hpp"
#include "Masks.hpp"
#include "ScratchFolder.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

PoreMask tubeWithWaist() {
  return maskOf({10, 10, 10}, [](int x, int y, int z) {
    return std::min(x, y) > (z == 5 ? 1 : 0) && std::max(x, y) < 9;
  });
}

/// Neutral walls need no calibration.
ExperimentSettings quickExperiment(double effort = 0.01) {
  ExperimentSettings settings;
  settings.contactAngle = 90;
  settings.tolerance = 0.5;
  settings.effort = effort;
  return settings;
}

std::vector<double> figuresOf(const DrainagePoint& point) {
  return {point.saturation.value, point.saturation.error, point.cutOffWater, point.capillaryNumber};
}

std::vector<double> figuresOf(const SteadyFlowPoint& point) {
  return {point.capillaryNumber, point.densityChange};
}

template <typename Run>
std::vector<double> figuresAtEnd(Run& run) {
  while (!run.isDone()) {
    run.advance();
  }
  std::vector<double> figures;
  for (std::size_t index = 0; index < run.points().size(); ++index) {
    std::vector<std::uint8_t> phases(run.sites().siteCount());
    EXPECT_TRUE(run.readPhases(index, phases.data()));
    const std::vector<double> own = figuresOf(run.points()[index]);
    figures.insert(figures.end(), own.begin(), own.end());
    figures.insert(figures.end(), phases.begin(), phases.end());
  }
  return figures;
}

/// It starts on two ranks and the portable kernel, and ends from its file on one.
template <typename Run>
void expectTheSameAfterResuming(const std::vector<double>& points, double effort) {
  Run whole(tubeWithWaist(), quickExperiment(effort), points);
  const std::vector<double> expected = figuresAtEnd(whole);
  const ScratchFolder folder;
  const std::string path = folder.path / whole.fileName();
  EXPECT_THAT(onRanks(2,
                      [&](const Ranks& ranks) {
                        ExperimentSettings settings = quickExperiment(effort);
                        settings.ranks = ranks;
                        settings.kernel = Kernel::Portable;
                        Run first(tubeWithWaist(), settings, points);
                        for (int call = 0; call < 30; ++call) {
                          first.advance();
                        }
                        EXPECT_FALSE(first.isDone());
                        first.save(path);
                      }),
              testing::Each(""));
  Run second(tubeWithWaist(), quickExperiment(effort), points);
  second.resume(path);
  EXPECT_EQ(figuresAtEnd(second), expected);

  PoreMask wider = tubeWithWaist();
  wider.makePore({1, 1, 5});
  ExperimentSettings thicker = quickExperiment(effort);
  thicker.fluids.rule.viscosityRatio = 1.01;
  EXPECT_THROW(Run(wider, quickExperiment(effort), points).resume(path), Error);
  EXPECT_THROW(Run(tubeWithWaist(), thicker, points).resume(path), Error);
}

TEST(Experiments, GiveTheSameOnAnyRanksAndKernelAndResumeOnlyTheirOwnFiles) {
  expectTheSameAfterResuming<DrainageRun>({20, 5}, 0.01);
  expectTheSameAfterResuming<SteadyFlowRun>({1}, 0.1);
}

TEST(Experiments, OfFormat2Resume) {
  DrainageRun run(tubeWithWaist(), quickExperiment(), {20, 5});
  run.resume(LATTICEGAS_FIXTURES "/experiment-v2.run");
  ASSERT_EQ(run.points().size(), 1);
  figuresAtEnd(run);
  EXPECT_LT(run.finalSaturation().value, run.points().front().saturation.value);
}

TEST(Threads, TakeTurnsAtOneSimulation) {
  State start({{}, {32, 32}});
  start.setWater({3, 4}, 0b1001);
  Simulation alone(start);
  alone.advance(40);
  Simulation shared(start);
  const auto work = [&] {
    for (int step = 0; step < 20; ++step) {
      const EngineTurn turn;
      shared.advance(1);
    }
  };
  std::thread other(work);
  work();
  other.join();
  const EngineTurn turn;
  EXPECT_TRUE(shared.state() == alone.state());
}

TEST(HexagonalNames, RefuseAVolume) {
  const State volume({{Lattice::Fchc, Fluids::One}, {4, 4, 4}});
  EXPECT_THAT([&] { static_cast<void>(StateView(volume).at(0)); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("channelsAt")));
  EXPECT_THROW(static_cast<void>(velocity(7)), Error);
  EXPECT_THROW(static_cast<void>(neighbor(volume.info.size, {0, 0, 1}, 0)), Error);
}

}  // namespace
}  // namespace latticegas
