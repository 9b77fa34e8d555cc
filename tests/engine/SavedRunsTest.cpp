#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <latticegas/Error.hpp>

#include "FakeRanks.hpp"
#include "Masks.hpp"
#include "ScratchFolder.hpp"

namespace latticegas {
namespace {

namespace fs = std::filesystem;

struct ScratchFile {
  ScratchFolder folder;
  std::string path = folder.path / "saved.run";
};

/// All results of a finished run.
std::vector<double> outcomeOf(PermeabilityRun& run) {
  runToEnd(run);
  const MeanFlow flow = run.finish();
  std::vector<double> numbers(flow.velocities.begin(), flow.velocities.end());
  numbers.push_back(flow.tortuosity);
  for (const PermeabilityReading& reading : run.readings()) {
    numbers.insert(numbers.end(), {static_cast<double>(reading.step), reading.value, reading.noise,
                                   reading.drift});
  }
  return numbers;
}

void expectNoFailure(const std::vector<std::string>& failures) {
  EXPECT_THAT(failures, testing::Each(""));
}

TEST(SavedRuns, EndWithTheSameBitsOnAnyKernelAndRanks) {
  const ScratchFile file;
  int seed = 0;
  for (const auto& [size, axis, isPeriodic] : {std::tuple{Size{70, 9, 11}, 2, false},
                                               {Size{10, 13, 66}, 0, true},
                                               {Size{12, 100, 6}, 1, false},
                                               {Size{30, 70, 1}, 0, false},
                                               {Size{40, 40, 2}, 2, true}}) {
    SCOPED_TRACE(size.columns);
    const PoreMask mask = speckled(size, 0.9, ++seed);
    const PermeabilitySettings usual = flowAlong(axis, isPeriodic, 0.1);
    PermeabilityRun whole(mask, usual);
    const std::vector<double> expected = outcomeOf(whole);
    const std::int64_t stop = whole.step() * seed / 5;
    expectNoFailure(onRanks(2, [&](const Ranks& ranks) {
      PermeabilitySettings settings = usual;
      settings.ranks = ranks;
      PermeabilityRun first(mask, settings);
      while (first.step() < stop) {
        first.advance();
      }
      first.save(file.path);
    }));
    expectNoFailure(onRanks(seed % 2 == 0 ? 1 : 3, [&](const Ranks& ranks) {
      PermeabilitySettings settings = usual;
      settings.ranks = ranks;
      settings.kernel = Kernel::Portable;
      PermeabilityRun second(mask, settings);
      EXPECT_TRUE(second.resume(file.path));
      EXPECT_GE(second.step(), stop);
      EXPECT_TRUE(outcomeOf(second) == expected);
    }));
  }
}

PoreMask maskOfFixture() {
  return maskOf({8, 6, 5}, [](int x, int, int z) { return x > z % 2; });
}

std::string refusalOfResuming(const std::string& path, const PermeabilitySettings& settings = {}) {
  try {
    PermeabilityRun(maskOfFixture(), settings).resume(path);
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

constexpr const char* fixture = LATTICEGAS_FIXTURES "/permeability-v1.run";

TEST(SavedRuns, OfEachFormatResume) {
  const PermeabilityReading fresh = permeabilityOf(maskOfFixture(), {});
  for (const char* const path : {fixture, LATTICEGAS_FIXTURES "/permeability-v2.run",
                                 LATTICEGAS_FIXTURES "/permeability-v3.run"}) {
    SCOPED_TRACE(path);
    PermeabilityRun resumed(maskOfFixture(), {});
    ASSERT_TRUE(resumed.resume(path));
    EXPECT_EQ(resumed.step(), 30000);
    const PermeabilityReading found = runToEnd(resumed);
    EXPECT_NEAR(found.value, fresh.value, 4 * std::hypot(found.error(), fresh.error()));
  }
}

// Both fixtures are of the same run, and differ only in what they know of the noise.
TEST(SavedRuns, OfFormat1KeepTheirReadingsWhenTheyAreMigrated) {
  PermeabilityRun first(maskOfFixture(), {});
  PermeabilityRun second(maskOfFixture(), {});
  ASSERT_TRUE(first.resume(fixture));
  ASSERT_TRUE(second.resume(LATTICEGAS_FIXTURES "/permeability-v2.run"));
  const std::size_t saved = first.readings().size();
  while (first.readings().size() == saved) {
    first.advance();
    second.advance();
  }
  EXPECT_NEAR(first.readings().back().value / second.readings().back().value, 1, 1e-12);
}

TEST(SavedRuns, ServeAWiderToleranceButNoTighterOne) {
  EXPECT_TRUE(PermeabilityRun(maskOfFixture(), flowAlong(2, false, 0.05)).resume(fixture));
  PermeabilityRun tight(maskOfFixture(), flowAlong(2, false, 0.005));
  EXPECT_FALSE(tight.resume(fixture));
  EXPECT_EQ(tight.step(), 0);
}

TEST(SavedRuns, OfOtherSettingsHaveOtherNamesAndAreRefused) {
  PermeabilitySettings other;
  other.seed = 2;
  EXPECT_NE(PermeabilityRun(maskOfFixture(), other).fileName(),
            PermeabilityRun(maskOfFixture(), {}).fileName());
  EXPECT_THAT(refusalOfResuming(fixture, other), testing::HasSubstr("other pores or settings"));
}

RC_GTEST_PROP(SavedRuns, ThatAreDamagedAnywhereAreRefusedByName, ()) {
  const ScratchFile file;
  fs::copy_file(fixture, file.path, fs::copy_options::overwrite_existing);
  const int last = static_cast<int>(fs::file_size(file.path)) - 1;
  const int place = anyFrom(0, *rc::gen::element(63, 400, last));
  if (anyFrom(0, 3) == 0) {
    fs::resize_file(file.path, place);
  } else {
    std::fstream bytes(file.path, std::ios::in | std::ios::out | std::ios::binary);
    const int changed = bytes.seekg(place).get() ^ 1 << anyFrom(0, 7);
    bytes.seekp(place).put(static_cast<char>(changed));
  }
  RC_ASSERT(refusalOfResuming(file.path).find(file.path) != std::string::npos);
}

}  // namespace
}  // namespace latticegas
