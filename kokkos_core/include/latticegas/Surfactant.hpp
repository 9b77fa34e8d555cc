#pragma once

#include <latticegas/Lattice.hpp>

namespace latticegas {

/// A particle of surfactant holds a unit dipole, at a multiple of 30 degrees from +x.
constexpr int dipoleAngleCount = 12;

constexpr Vector dipoleDirection(int angle) {
  constexpr double cosines[dipoleAngleCount] = {1,  rowHeight,  0.5,  0, -0.5, -rowHeight,
                                                -1, -rowHeight, -0.5, 0, 0.5,  rowHeight};
  return {cosines[angle], cosines[(angle + 9) % dipoleAngleCount]};
}

/// The strengths of the interactions between charges and dipoles: see docs/surfactant.md.
struct DipoleCouplings {
  static constexpr double largest = 1000;

  double mu = 0;       ///< A charge in the field of dipoles.
  double epsilon = 1;  ///< A dipole in the field of charges.
  double zeta = -8;    ///< A dipole in the field of dipoles.

  /// Only reciprocal couplings have a potential energy.
  [[nodiscard]] constexpr bool areReciprocal() const { return mu == epsilon; }

  /// How many more derivatives of the potential the dipoles need than charges do.
  [[nodiscard]] constexpr int extraOrders() const {
    return zeta != 0 ? 2 : mu != 0 || epsilon != 0 ? 1 : 0;
  }

  friend constexpr bool operator==(DipoleCouplings a, DipoleCouplings b) {
    return a.mu == b.mu && a.epsilon == b.epsilon && a.zeta == b.zeta;
  }
};

/// The couplings of dipoles that are two opposite charges, close together.
constexpr DipoleCouplings pointDipoles{1, 1, 1};

}  // namespace latticegas
