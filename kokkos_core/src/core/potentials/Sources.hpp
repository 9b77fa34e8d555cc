#pragma once

#include <latticegas/Surfactant.hpp>

#include "core/potentials/Tensors.hpp"
#include "core/runtime/Inlining.hpp"

namespace latticegas {

/// The sources of a potential, which are also what it acts on: the charge, and the two components
/// of a dipole.
enum Source { OfCharge, OfDipoleX, OfDipoleY };

/// A dipole acts as a derivative along itself.
constexpr Powers derivativeOf(int source) {
  return {source == OfDipoleX ? 1 : 0, source == OfDipoleY ? 1 : 0, 0};
}

/// The energy of a unit `receiver` at x from a unit `emitter` at x + y is this factor times the
/// derivatives of phi(|y|) that the two stand for.
constexpr double couplingOf(DipoleCouplings couplings, int receiver, int emitter) {
  if (receiver == OfCharge) {
    return emitter == OfCharge ? 1 : couplings.mu;
  }
  return emitter == OfCharge ? -couplings.epsilon : -couplings.zeta;
}

/// That energy, differentiated `further` times with respect to y.
inline double pairKernel(const Potential& potential, DipoleCouplings couplings, int receiver,
                         int emitter, Offset y, Powers further = {}) {
  const double coupling = couplingOf(couplings, receiver, emitter);
  // Without a coupling, the derivative need not exist.
  return coupling == 0
             ? 0
             : coupling * kernelComponent(
                              potential,
                              plus(further, plus(derivativeOf(receiver), derivativeOf(emitter))),
                              y);
}

/// The sources of a site, exactly, in integers: its charge, and for each component of its summed
/// dipoles a multiple of 1/2 and a multiple of sqrt(3)/2.
struct Slots {
  static constexpr int count = 5;
  static constexpr int largest = 2 * maxChannelCount;

  int of[count] = {};

  static constexpr Source sourceOf(int slot) { return static_cast<Source>((slot + 1) / 2); }
  static constexpr double sizeOf(int slot) {
    return slot == 0 ? 1 : slot % 2 == 1 ? 0.5 : rowHeight;
  }

  LATTICEGAS_KERNEL void addDipole(int angle) {
    // Cosines, with a hexadecimal digit for each angle from -3 on, biased by 2. A sine is the
    // cosine of three steps before.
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
