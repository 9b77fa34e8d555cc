#pragma once

#include "core/runtime/Runtime.hpp"
#include "fchc/rules/SplitCollision.hpp"

namespace latticegas::fchc {

/// How a collision recolours the sites that hold both fluids.
enum class MixedSites { AtRandom, BySplitCollision, LeftToChains };

/// What a step needs for a second fluid, as kernels take it.
struct TwoFluids {
  static constexpr int partsPerGate = 256;

  Colors colors;
  MixedSites mixedSites = MixedSites::AtRandom;
  SplitCollision split;
  /// The mean number of gates that the more viscous fluid takes, times `partsPerGate`. It is 0 if
  /// the viscosities are equal.
  int viscousGates = 0;
  bool isOilViscous = false;
};

/// Keeps the tables of a rule on the device.
class TwoFluidRule {
 public:
  TwoFluidRule(const Rule& rule, const Colors& colors);

  [[nodiscard]] const TwoFluids& forKernels() const { return view_; }

 private:
  DeviceCopies copies_;
  TwoFluids view_;
};

}  // namespace latticegas::fchc
