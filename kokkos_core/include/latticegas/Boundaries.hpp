#pragma once

#include <array>
#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/Gas.hpp>

namespace latticegas {

/// A wall charge of this size is a full site of water, and minus it one of oil.
constexpr double maxWallCharge = maxChannelCount;

enum class SideKind {
  Periodic,
  NoSlip,    ///< A wall half a step beyond the outermost sites.
  FreeSlip,  ///< The same, but it takes no momentum along itself.
  Moving,    ///< A no-slip wall that slides along itself.
  Inlet,     ///< The outermost sites are redrawn at a density, velocity and colour.
  Outlet,    ///< They are redrawn at a density, with the mean flow and the colour of those further
             ///< in.
};

struct Side {
  SideKind kind = SideKind::Periodic;
  double density = 0.7;    ///< Of an inlet or outlet, or of the fluid beside a moving wall.
  Vector velocity{};       ///< Of an inlet or a moving wall.
  double oilFraction = 0;  ///< Of an inlet.
  double charge = 0;       ///< Of a wall.

  [[nodiscard]] constexpr bool isOpen() const {
    return kind == SideKind::Inlet || kind == SideKind::Outlet;
  }
  friend constexpr bool operator==(const Side& a, const Side& b) {
    return a.kind == b.kind && a.density == b.density && a.velocity == b.velocity &&
           a.oilFraction == b.oilFraction && a.charge == b.charge;
  }
};

constexpr int sideCount = 4;
constexpr const char* sideNames[sideCount] = {"Left", "Right", "Bottom", "Top"};

/// In the order of `sideNames`.
struct Boundaries : std::array<Side, sideCount> {
  enum Index { Left, Right, Bottom, Top };

  [[nodiscard]] bool periodicInX() const { return (*this)[Left].kind == SideKind::Periodic; }
  [[nodiscard]] bool periodicInY() const { return (*this)[Bottom].kind == SideKind::Periodic; }
  [[nodiscard]] bool periodic() const { return periodicInX() && periodicInY(); }
};

/// Throws unless the sides are valid, and fit each other and the lattice.
LATTICEGAS_EXPORT void validate(const Boundaries& boundaries, Gas gas, Size size);

/// All that has been added to a gas since step 0, counted exactly. Losses are negative.
struct Budget {
  /// Momentum as a `LatticeVector` has it: x in halves, and y in row heights.
  using Impulse = std::array<std::int64_t, 2>;

  std::array<std::int64_t, sideCount> waterInflow{};
  std::array<std::int64_t, sideCount> oilInflow{};
  Impulse ofForce{};
  Impulse ofWalls{};  ///< Solid sites and closed sides.
  Impulse ofOpenSides{};
  /// The force acts in kicks of unit momentum. A kick is lost if no particle nearby can take it.
  std::array<std::int64_t, 2> kicksGivenAndLost{};

  friend bool operator==(const Budget& a, const Budget& b) {
    return a.waterInflow == b.waterInflow && a.oilInflow == b.oilInflow && a.ofForce == b.ofForce &&
           a.ofWalls == b.ofWalls && a.ofOpenSides == b.ofOpenSides &&
           a.kicksGivenAndLost == b.kicksGivenAndLost;
  }
};

constexpr Vector momentumOf(const Budget::Impulse& impulse) {
  return {0.5 * static_cast<double>(impulse[0]), rowHeight * static_cast<double>(impulse[1])};
}

}  // namespace latticegas
