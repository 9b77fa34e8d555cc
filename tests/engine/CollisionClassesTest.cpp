#include <latticegas/CollisionClasses.hpp>

#include "Support.hpp"

namespace latticegas {
namespace {

/// Counts the states, the classes, the members of the largest class, and the states that can
/// change.
std::array<std::size_t, 4> countsOf(Gas gas) {
  std::array<std::size_t, 4> counts{};
  for (const CollisionClass& members : collisionClasses(gas)) {
    counts[0] += members.size();
    counts[1] += 1;
    counts[2] = std::max(counts[2], members.size());
    counts[3] += members.size() > 1 ? members.size() : 0;
  }
  return counts;
}

TEST(CollisionClasses, HaveTheEnumeratedCounts) {
  using testing::ElementsAre;
  EXPECT_THAT(countsOf({Lattice::Hexagonal, Fluids::One}), ElementsAre(64, 53, 3, 20));
  EXPECT_THAT(countsOf({Lattice::HexagonalWithRest, Fluids::One}), ElementsAre(128, 80, 5, 76));
  EXPECT_THAT(countsOf({Lattice::Hexagonal, Fluids::Two}), ElementsAre(729, 212, 20, 642));
  EXPECT_THAT(countsOf({Lattice::HexagonalWithRest, Fluids::Two}),
              ElementsAre(2187, 360, 35, 2084));
}

TEST(CollisionClasses, HoldTheSixOutcomesOfFigureOne) {
  const CollisionClass headOn = {{0b001000, 0b000001}, {0b010000, 0b000010}, {0b100000, 0b000100},
                                 {0b000001, 0b001000}, {0b000010, 0b010000}, {0b000100, 0b100000}};
  for (const Lattice lattice : {Lattice::Hexagonal, Lattice::HexagonalWithRest}) {
    EXPECT_THAT(collisionClasses({lattice, Fluids::Two}), testing::Contains(headOn));
  }
}

}  // namespace
}  // namespace latticegas
