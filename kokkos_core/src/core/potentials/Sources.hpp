#pragma once

#include <latticegas/Surfactant.hpp>

#include "core/potentials/Tensors.hpp"
#include "core/runtime/Inlining.hpp"

namespace latticegas {

/// What makes and feels a potential: the charge, and the two components of a dipole.
enum Source { OfCharge, OfDipoleX, OfDipoleY };

/// A dipole acts as a derivative along itself.
constexpr Powers derivativeOf(int source) {
  return {source == OfDipoleX ? 1 : 0, source == OfDipoleY ? 1 : 0, 0};
}

/// The energy of a unit source at x from one at x + y is this times their derivatives of phi(|y|).
constexpr double couplingOf(DipoleCouplings couplings, int feeling, int felt) {
  if (feeling == OfCharge) {
    return felt == OfCharge ? 1 : couplings.mu;
  }
  return felt == OfCharge ? -couplings.epsilon : -couplings.zeta;
}

/// That energy, with further derivatives by y.
inline double pairKernel(const Potential& potential, DipoleCouplings couplings, int feeling,
                         int felt, Offset y, Powers further = {}) {
  const double coupling = couplingOf(couplings, feeling, felt);
  // Without a coupling, the derivative need not exist.
  return coupling == 0
             ? 0
             : coupling * kernelComponent(
                              potential,
                              plus(further, plus(derivativeOf(feeling), derivativeOf(felt))), y);
}

/// The sources of a site in whole numbers: its charge, and for each component of its dipoles so
/// many halves and so many halves of the root of 3.
struct Slots {
  static constexpr int count = 5;
  static constexpr int largest = 2 * maxChannelCount;

  int of[count] = {};

  static constexpr Source sourceOf(int slot) { return static_cast<Source>((slot + 1) / 2); }
  static constexpr double sizeOf(int slot) {
    return slot == 0 ? 1 : slot % 2 == 1 ? 0.5 : rowHeight;
  }

  LATTICEGAS_KERNEL void addDipole(int angle) {
    // A digit for each angle from -3 on, raised by 2. A sine is the cosine of three steps before.
    constexpr std::uint64_t halves = 0x232120212324232;
    constexpr std::uint64_t roots = 0x322212122232322;
    const auto digit = [angle](std::uint64_t digits, int ahead) {
      return static_cast<int>(digits >> 4 * (angle + ahead) & 0xf) - 2;
    };
    of[1] += digit(halves, 3);
    of[2] += digit(roots, 3);
    of[3] += digit(halves, 0);
    of[4] += digit(roots, 0);
  }
};

}  // namespace latticegas
