#pragma once

#include <array>
#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/Gas.hpp>

namespace latticegas {

/// A wall with this charge acts like a full hexagonal site of water, and with its negative like one
/// of oil.
constexpr double maxWallCharge = maxChannelCount;

/// The limit of a wall's charge on any lattice.
constexpr double maxWallChargeOn(Lattice lattice) {
  return traitsOf(lattice).isVolume() ? channelCount(lattice) : maxWallCharge;
}

enum class SideKind {
  Periodic,
  NoSlip,    ///< A bounce-back wall half a spacing beyond the outermost sites.
  FreeSlip,  ///< A wall in the same place that reflects specularly, and so exerts no shear stress.
  Moving,    ///< A no-slip wall that slides along itself.
  Inlet,     ///< The outermost sites are redrawn at a density, velocity and colour.
  /// The outermost sites are redrawn at a density, with the mean flow and the colour of the sites
  /// further in.
  Outlet,
  /// A semi-permeable porous plate, on FCHC. Water passes to and from a reservoir at a density,
  /// and oil meets a wall.
  WaterPlate,
  OilPlate,  ///< A porous plate that passes oil, and is a wall to water.
};

struct Side {
  SideKind kind = SideKind::Periodic;
  double density = 0.7;    ///< Of the fluid at an open side, or beside a moving wall.
  Vector velocity{};       ///< Of an inlet or a moving wall.
  double oilFraction = 0;  ///< Of an inlet.
  double charge = 0;       ///< Of a wall.
  /// Of an inlet. `oilFraction` is then the fraction of the other particles that is oil.
  double surfactantFraction = 0;

  [[nodiscard]] constexpr bool isPlate() const {
    return kind == SideKind::WaterPlate || kind == SideKind::OilPlate;
  }
  [[nodiscard]] constexpr bool isOpen() const {
    return kind == SideKind::Inlet || kind == SideKind::Outlet || isPlate();
  }
  friend constexpr bool operator==(const Side& a, const Side& b) {
    return a.kind == b.kind && a.density == b.density && a.velocity == b.velocity &&
           a.oilFraction == b.oilFraction && a.charge == b.charge &&
           a.surfactantFraction == b.surfactantFraction;
  }
};

/// The number of sides of a flat lattice. A volume also has `Back` and `Front`, its low and high
/// side along z.
constexpr int sideCount = 4;
constexpr const char* sideNames[sideCount] = {"Left", "Right", "Bottom", "Top"};

constexpr int mostSides = 6;

constexpr const char* sideName(int index) {
  return index < sideCount ? sideNames[index] : index == sideCount ? "Back" : "Front";
}

/// The boundary condition on each side. The base array holds the four sides of a flat lattice, and
/// `operator[]` also reaches the two that a volume adds.
struct Boundaries : std::array<Side, sideCount> {
  enum Index { Left, Right, Bottom, Top, Back, Front };

  std::array<Side, 2> alongZ{};

  constexpr Side& operator[](std::size_t index) {
    return index < sideCount ? data()[index] : alongZ[index - sideCount];
  }
  constexpr const Side& operator[](std::size_t index) const {
    return index < sideCount ? data()[index] : alongZ[index - sideCount];
  }

  [[nodiscard]] bool periodicInX() const { return (*this)[Left].kind == SideKind::Periodic; }
  [[nodiscard]] bool periodicInY() const { return (*this)[Bottom].kind == SideKind::Periodic; }
  [[nodiscard]] bool periodicInZ() const { return (*this)[Back].kind == SideKind::Periodic; }
  [[nodiscard]] bool periodic() const { return periodicInX() && periodicInY() && periodicInZ(); }

  friend bool operator==(const Boundaries& a, const Boundaries& b) {
    return static_cast<const array&>(a) == b && a.alongZ == b.alongZ;
  }
  friend bool operator!=(const Boundaries& a, const Boundaries& b) { return !(a == b); }
};

/// Throws unless the sides are valid, and fit each other and the lattice.
LATTICEGAS_EXPORT void validate(const Boundaries& boundaries, Gas gas, Size size);

/// The mass and momentum that have been added to a gas since step 0, counted exactly. Losses are
/// negative.
struct LATTICEGAS_EXPORT Budget {
  /// Momentum along x and y, in the units of the lattice's traits.
  using Impulse = std::array<std::int64_t, 2>;

  std::array<std::int64_t, sideCount> waterInflow{};
  std::array<std::int64_t, sideCount> oilInflow{};
  Impulse ofForce{};
  Impulse ofWalls{};  ///< From solid sites and closed sides.
  Impulse ofOpenSides{};
  /// The force acts in kicks. A kick is lost if no particle nearby can take it.
  std::array<std::int64_t, 2> kicksGivenAndLost{};
  std::array<std::int64_t, sideCount> surfactantInflow{};

  /// Names the members above, in their order.
  enum Account { WaterInflow, OilInflow, OfForce, OfWalls, OfOpenSides, Kicks, SurfactantInflow };
  static constexpr int accountCount = 7;

  /// The parts that a volume adds to each account: the sides `Back` and `Front`, or the axes z and
  /// w.
  std::array<std::array<std::int64_t, 2>, Kicks> alongZ{};

  /// An account has a part for each side, for each axis of momentum, or for kicks given and lost.
  static int partCount(Account account, Lattice lattice);
  std::int64_t& at(Account account, int part);
  [[nodiscard]] std::int64_t at(Account account, int part) const;

  /// The Cartesian x, y and z of an account of momentum.
  [[nodiscard]] Vector impulse(Account account, Lattice lattice) const;

  friend bool operator==(const Budget& a, const Budget& b) {
    return a.waterInflow == b.waterInflow && a.oilInflow == b.oilInflow && a.ofForce == b.ofForce &&
           a.ofWalls == b.ofWalls && a.ofOpenSides == b.ofOpenSides &&
           a.kicksGivenAndLost == b.kicksGivenAndLost && a.alongZ == b.alongZ &&
           a.surfactantInflow == b.surfactantInflow;
  }
};

/// The Cartesian momentum of an impulse on a hexagonal lattice.
constexpr Vector momentumOf(const Budget::Impulse& impulse) {
  return {0.5 * static_cast<double>(impulse[0]), rowHeight * static_cast<double>(impulse[1])};
}

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(Budget, &latticegas::Budget::waterInflow, &latticegas::Budget::oilInflow,
                      &latticegas::Budget::ofForce, &latticegas::Budget::ofWalls,
                      &latticegas::Budget::ofOpenSides, &latticegas::Budget::kicksGivenAndLost);

LATTICEGAS_UNPACKS_AS(Side, &latticegas::Side::kind, &latticegas::Side::density,
                      &latticegas::Side::velocity, &latticegas::Side::oilFraction,
                      &latticegas::Side::charge);
