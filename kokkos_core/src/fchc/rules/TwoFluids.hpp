#pragma once

#include <memory>

#include "core/runtime/Runtime.hpp"
#include "fchc/rules/RothmanKeller.hpp"
#include "fchc/rules/SplitCollision.hpp"

namespace latticegas::fchc {

/// What a step needs for a second fluid, as kernels take it.
struct TwoFluids {
  static constexpr int partsPerGate = 256;

  Colors colors;
  /// For the mixed sites. Any other than the two below shares the colours out at random.
  RuleKind kind = RuleKind::Uniform;
  SplitCollision split;
  RothmanKeller rothmanKeller;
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
  std::unique_ptr<RothmanKellerTables> chainOnHost_;
  DeviceArray<std::uint8_t> tables_;
  TwoFluids view_;
};

}  // namespace latticegas::fchc
