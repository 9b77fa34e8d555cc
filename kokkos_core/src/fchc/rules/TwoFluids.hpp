#pragma once

#include "core/runtime/Runtime.hpp"
#include "fchc/rules/SplitCollision.hpp"

namespace latticegas::fchc {

/// How a collision gives the sites of both colours their oil.
enum class MixedSites { AtRandom, BySplitCollision, LeftToChains };

/// What a step needs for a second fluid, as kernels take it.
struct TwoFluids {
  static constexpr int partsPerGate = 256;

  Colors colors;
  MixedSites mixedSites = MixedSites::AtRandom;
  SplitCollision split;
  /// How many gates the more viscous fluid takes in the mean, in parts. 0 if the two are alike.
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
