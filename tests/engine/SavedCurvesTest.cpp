#include <filesystem>
#include <fstream>

#include "Curves.hpp"
#include "FakeRanks.hpp"
#include "ScratchFolder.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

/// A channel that narrows and widens along `axis`, and crosses the border between two words.
PoreMask beadedChannel(Size size, int axis) {
  return maskOf(size, [=](int x, int y, int z) {
    const int place[] = {x, y, z};
    const int across = axis == 0 ? 1 : 0;
    const int middle = std::min(size.along(across) - 6, 63);
    return std::abs(place[across] - middle) < (place[axis] % 8 < 3 ? 3 : 6);
  });
}

RockCurvesSettings quickCurves(CurvesMethod method, int axis) {
  RockCurvesSettings settings;
  settings.method = method;
  settings.axis = axis;
  settings.tolerance = 0.2;
  return settings;
}

/// All results of a finished run.
std::vector<double> numbersOf(RockCurvesRun& run) {
  std::vector<double> numbers;
  const std::vector<CurvePoint> points = runToEnd(run);
  for (std::size_t index = 0; index < points.size(); ++index) {
    const CurvePoint& point = points[index];
    numbers.insert(numbers.end(),
                   {point.radius, point.saturation.value, point.saturation.error, point.krw.value,
                    point.kro.value, point.kro.error, static_cast<double>(point.steps)});
    const std::vector<std::uint8_t> phases = phasesAt(run, index);
    numbers.insert(numbers.end(), phases.begin(), phases.end());
  }
  return numbers;
}

/// Each part of the run goes on from the file of the last, on other ranks and another kernel.
void expectTheSameInParts(const PoreMask& pores, const RockCurvesSettings& usual) {
  RockCurvesRun whole(pores, usual);
  int advances = 0;
  for (; !whole.isDone(); ++advances) {
    whole.advance();
  }
  const std::vector<double> expected = numbersOf(whole);
  const ScratchFolder folder;
  const std::string path = folder.path / whole.fileName();
  const std::vector<Kernel> kernels = availableKernels();
  constexpr int parts = 6;
  for (int part = 0; part < parts; ++part) {
    EXPECT_THAT(onRanks(1 + (part + 1) % 3,
                        [&](const Ranks& ranks) {
                          RockCurvesSettings settings = usual;
                          settings.ranks = ranks;
                          settings.kernel = kernels[part % kernels.size()];
                          RockCurvesRun run(pores, settings);
                          if (part > 0) {
                            run.resume(path);
                          }
                          for (int count = 0; count < advances / parts; ++count) {
                            run.advance();
                          }
                          if (part + 1 == parts) {
                            EXPECT_EQ(numbersOf(run), expected);
                          }
                          run.save(path);
                        }),
                testing::Each(""));
  }
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path), {}), 1);
}

TEST(SavedCurves, OfTheGasEndWithTheSameBitsOnAnyKernelAndRanks) {
  RockCurvesSettings settings = quickCurves(CurvesMethod::QuasiStatic, 2);
  settings.radii = {3};
  settings.joinsSides = true;
  expectTheSameInParts(beadedChannel({70, 3, 12}, 2), settings);
}

TEST(SavedCurves, OfAPictureEndWithTheSameBitsThroughImbibition) {
  RockCurvesSettings settings = quickCurves(CurvesMethod::QuasiStatic, 0);
  settings.radii = {5};
  settings.hasImbibition = true;
  expectTheSameInParts(beadedChannel({16, 12, 1}, 0), settings);
}

TEST(SavedCurves, OfSpheresEndWithTheSameBitsOnAnyRanks) {
  RockCurvesSettings settings = quickCurves(CurvesMethod::Morphological, 1);
  settings.hasImbibition = true;
  expectTheSameInParts(beadedChannel({14, 20, 9}, 1), settings);
}

TEST(SavedCurves, AreNamedByTheValuesOfTheirSettings) {
  const auto nameOf = [](const RockCurvesSettings& settings, int length = 8) {
    return RockCurvesRun(tubeOf(6, 6, length), settings).fileName();
  };
  const std::string usual = nameOf(drainageAt({4, 3}));
  EXPECT_EQ(nameOf(drainageAt({3, 4, 3}, -0.0)), usual);
  EXPECT_NE(nameOf(drainageAt({4, 3}), 9), usual);
  EXPECT_NE(nameOf(drainageAt({4, 3.01})), usual);
  EXPECT_NE(nameOf(drainageAt({4, 3}, 1)), usual);
}

TEST(SavedCurves, OfFormat1ResumeAndAreRefusedIfDamagedOrForeign) {
  const std::string stored = LATTICEGAS_FIXTURES "/curves-v1.run";
  RockCurvesRun run(tubeOf(6, 0, 12), drainageAt({8, 4}));
  run.resume(stored);
  EXPECT_EQ(run.points().size(), 1);
  const std::vector<CurvePoint> points = runToEnd(run);
  EXPECT_GT(points.at(0).saturation.value, 0.9);
  EXPECT_LT(points.at(1).saturation.value, 0.2);

  const auto resuming = [](const std::string& path, double radius) {
    return [=] { RockCurvesRun(tubeOf(6, 0, 12), drainageAt({radius, 4})).resume(path); };
  };
  EXPECT_THAT(resuming(stored, 9), refusesWith("other pores or settings"));
  EXPECT_THAT(resuming(LATTICEGAS_FIXTURES "/permeability-v1.run", 8), refusesWith("is not one"));
  const ScratchFolder folder;
  const std::string copy = folder.path / "damaged.run";
  std::filesystem::copy_file(stored, copy);
  std::fstream(copy, std::ios::in | std::ios::out | std::ios::binary).seekp(100).put('x');
  EXPECT_THAT(resuming(copy, 8), refusesWith("damaged", "Remove the saved run"));
}

TEST(SavedCurves, TellTheTimeLeftBeforeTheyComeToAFlow) {
  const PoreMask pores = beadedChannel({24, 1, 24}, 2);
  const RockCurvesSettings settings = quickCurves(CurvesMethod::QuasiStatic, 2);
  RockCurvesRun first(pores, settings);
  for (const bool isInFlow : {false, true}) {
    while ((first.status().find("flow") != std::string::npos) == isInFlow) {
      first.advance();
    }
  }
  const ScratchFolder folder;
  first.save(folder.path / "saved.run");
  RockCurvesRun resumed(pores, settings);
  resumed.resume(folder.path / "saved.run");
  resumed.advance();
  EXPECT_THAT(resumed.status(), testing::Not(testing::HasSubstr("flow")));
  EXPECT_GT(resumed.secondsLeft(), 0);
}

}  // namespace
}  // namespace latticegas
