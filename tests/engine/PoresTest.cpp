#include <gmock/gmock.h>

#include <array>
#include <latticegas/Error.hpp>
#include <map>

#include "Masks.hpp"

namespace latticegas {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Voxel = std::array<int, 3>;

/// Walks through faces from one pore, and keeps the unwrapped place along the flow of each other.
bool floodConducts(const PoreMask& mask, Voxel start, int axis, bool isPeriodic) {
  const Size size = mask.size();
  std::map<Voxel, int> reached{{start, start[axis]}};
  bool touches[2] = {};
  for (std::vector<Voxel> open{start}; !open.empty();) {
    const Voxel here = open.back();
    open.pop_back();
    touches[0] |= here[axis] == 0;
    touches[1] |= here[axis] == size.along(axis) - 1;
    for (int move = 0; move < 6; ++move) {
      const int along = move / 2;
      const int shift = move % 2 * 2 - 1;
      Voxel next = here;
      next[along] = wrap(here[along] + shift, size.along(along));
      if ((!isPeriodic && next[along] != here[along] + shift) ||
          !mask.isPore({next[0], next[1], next[2]})) {
        continue;
      }
      const int unwrapped = reached[here] + (along == axis ? shift : 0);
      if (const auto [entry, isNew] = reached.emplace(next, unwrapped); isNew) {
        open.push_back(next);
      } else if (entry->second != unwrapped) {
        return true;
      }
    }
  }
  return !isPeriodic && touches[0] && touches[1];
}

RC_GTEST_PROP(Pores, ThoseThatConductAreThoseThatAFloodFinds, ()) {
  Voxel sides{anyFrom(1, 5), anyFrom(1, 5), anyFrom(1, 5)};
  const int axis = anyFrom(0, 2);
  sides[axis] += 1;
  if (anyFrom(0, 3) == 0) {
    sides = {anyFrom(63, 67), axis == 2 ? 1 : 3, axis == 2 ? 3 : 1};
  }
  const Size size{sides[0], sides[1], sides[2]};
  const PoreMask mask = speckled(size, anyFrom(25, 70) / 100.0, anyFrom(0, 9999));
  RC_PRE(mask.poreCount() < static_cast<std::int64_t>(size.siteCount()));
  const bool isPeriodic = anyFrom(0, 1) == 1;
  const PoreMask expected = maskOf(size, [&](int x, int y, int z) {
    return mask.isPore({x, y, z}) && floodConducts(mask, {x, y, z}, axis, isPeriodic);
  });
  PermeabilitySettings settings = flowAlong(axis, isPeriodic);
  settings.refinement = anyFrom(1, 2);
  const PermeabilityRun run(mask, settings);
  const auto voxels = static_cast<double>(size.siteCount());
  RC_ASSERT(std::llround(run.porosity() * voxels) == mask.poreCount());
  RC_ASSERT(std::abs(run.connectedPorosity() * voxels - static_cast<double>(expected.poreCount())) <
            1e-9);
  RC_ASSERT(run.isDone() == (expected.poreCount() == 0));
}

TEST(Pores, ThatTouchAtAnEdgeGiveExactlyZeroWithoutAStep) {
  PermeabilityRun run(maskOf({8, 3, 8}, [](int x, int, int z) { return x == z; }), {});
  ASSERT_TRUE(run.isDone());
  EXPECT_EQ(run.step(), 0);
  EXPECT_EQ(run.readings().back().value, 0);
  EXPECT_EQ(run.readings().back().error(), 0);
  EXPECT_THAT(run.notes(), ElementsAre(HasSubstr("No pores connect the two ends along Z")));
  EXPECT_THAT(run.finish().velocities, IsEmpty());
}

std::vector<std::string> notesOn(const PoreMask& mask, bool isPeriodic = false,
                                 int refinement = 1) {
  PermeabilitySettings settings = flowAlong(2, isPeriodic);
  settings.refinement = refinement;
  return PermeabilityRun(mask, settings).notes();
}

PoreMask slitOfWidth(int width) {
  return maskOf({16, 12, 12}, [&](int x, int, int) { return x >= 2 && x < 2 + width; });
}

PoreMask aroundBall(double radius, double centreZ = 15.5) {
  return maskOf({32, 32, 32}, [&](int x, int y, int z) {
    return Vector{x - 15.5, y - 15.5, z - centreZ}.length() > radius;
  });
}

TEST(Pores, SoundOnesGetNoNote) {
  EXPECT_THAT(notesOn(slitOfWidth(5), true), IsEmpty());
  EXPECT_THAT(notesOn(slitOfWidth(13)), IsEmpty());
  EXPECT_THAT(notesOn(maskOf({9, 9, 9}, [](int, int, int) { return true; })), IsEmpty());
  for (const double radius : {6.0, 16.0}) {
    EXPECT_THAT(notesOn(aroundBall(radius), true), IsEmpty());
  }
}

TEST(Pores, NarrowOnesAreNotedOnlyIfTheyCarryTheFlow) {
  EXPECT_THAT(notesOn(slitOfWidth(4), true), ElementsAre(HasSubstr("Narrow throats")));
  EXPECT_THAT(notesOn(slitOfWidth(4), true, 2), IsEmpty());
  EXPECT_THAT(notesOn(slitOfWidth(2), true),
              ElementsAre(HasSubstr("Narrow throats"), HasSubstr("free path")));
  const auto beside = [](int x, int, int) { return x % 3 == 1 || (x > 14 && x < 24); };
  EXPECT_THAT(notesOn(maskOf({30, 16, 16}, beside)), IsEmpty());
  const auto pinched = [](int x, int y, int z) { return x < 9 && (z != 9 || (x < 3 && y < 3)); };
  EXPECT_THAT(notesOn(maskOf({24, 9, 20}, pinched)), ElementsAre(HasSubstr("Narrow throats")));
}

TEST(Pores, EndsThatDoNotMatchAreNoted) {
  EXPECT_THAT(notesOn(aroundBall(12, 1), true), ElementsAre(HasSubstr("do not match along Z.")));
  const auto slanted = [](int x, int, int z) { return x >= z && x < z + 8; };
  EXPECT_THAT(notesOn(maskOf({40, 8, 20}, slanted), true),
              ElementsAre(HasSubstr("do not match along Z.")));
}

TEST(Pores, TheOutsideOfARoundCoreIsNoted) {
  for (const double radius : {20.0, 24.0}) {
    for (const bool isOutsidePore : {false, true}) {
      const auto core = [&](int x, int y, int z) {
        const bool isRock = std::sin(x / 2.3 + z / 3.0) + std::sin(y / 2.1 - z / 4.0) +
                                std::sin((x + y + z) / 3.2) <
                            0.4;
        return std::hypot(x - 23.5, y - 23.5) > radius ? isOutsidePore : !isRock;
      };
      EXPECT_THAT(
          notesOn(maskOf({48, 48, 64}, core)),
          testing::Contains(HasSubstr(isOutsidePore ? "outside is pore" : "outside is solid")));
    }
  }
  const auto wavyTube = [](int x, int y, int z) {
    return std::hypot(x - 15.5, y - 15.5) < 13 + 2 * std::sin(z / 5.0);
  };
  EXPECT_THAT(notesOn(maskOf({32, 32, 32}, wavyTube)), IsEmpty());
}

TEST(Pores, ResamplingKeepsThePorosityAndSaysIfWallsMove) {
  const PoreMask slit = maskOf({16, 16, 16}, [](int, int y, int) { return y < 8; });
  const PermeabilityRun uneven(slit, {2, true, 0.01, 1, {1, 1.06, 1}});
  EXPECT_EQ(uneven.porosity(), 0.5);
  EXPECT_THAT(uneven.notes(), ElementsAre(HasSubstr("moves walls")));
  const PermeabilityRun even(slit, {2, true, 0.01, 2, {1, 1.5, 1}});
  EXPECT_THAT(even.notes(), ElementsAre(testing::Not(HasSubstr("moves walls"))));
}

TEST(Pores, SwappedLabelsAreNoted) {
  const auto outsideTube = [](int x, int y, int) { return std::hypot(x - 15, y - 15) > 7; };
  EXPECT_THAT(notesOn(maskOf({32, 32, 8}, outsideTube)), ElementsAre(HasSubstr("swapped")));
  const auto insideBall = [ball = aroundBall(9)](int x, int y, int z) {
    return !ball.isPore({x, y, z});
  };
  EXPECT_THAT(notesOn(maskOf({32, 32, 32}, insideBall)), ElementsAre(HasSubstr("swapped")));
}

TEST(Pores, BadSettingsAreRefusedByName) {
  const auto refusalOf = [](const PoreMask& mask, const PermeabilitySettings& settings) {
    try {
      const PermeabilityRun run(mask, settings);
    } catch (const Error& error) {
      return std::string(error.what());
    }
    return std::string();
  };
  const PoreMask slit = slitOfWidth(6);
  EXPECT_THAT(refusalOf(slit, {3}), HasSubstr("axis is 3"));
  EXPECT_THAT(refusalOf(slit, {2, false, NAN}), HasSubstr("tolerance is nan"));
  EXPECT_THAT(refusalOf(slit, {2, false, 1}), HasSubstr("tolerance is 1"));
  EXPECT_THAT(refusalOf(slit, {2, false, 0.01, 0}), HasSubstr("Refine is 0"));
  EXPECT_THAT(refusalOf(slit, {2, false, 0.01, 1, {1, 0, 1}}), HasSubstr("0 long along Y"));
  EXPECT_THAT(refusalOf(slit, {2, false, 0.01, 1, {1, 1e9, 1}}), HasSubstr("sites long along Y"));
  EXPECT_THAT(refusalOf(PoreMask({500, 500, 500}), {2, false, 0.01, 64}), HasSubstr("Refine less"));
  EXPECT_THAT(refusalOf(PoreMask({9, 9, 1}), {}), HasSubstr("one voxel thick along Z"));
  EXPECT_THAT(refusalOf(speckled({4, 4, 4}, 1, 0), {2, true}), HasSubstr("Every voxel is pore"));
}

}  // namespace
}  // namespace latticegas
