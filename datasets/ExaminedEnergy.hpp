#pragma once

#include "datasets/IgnoredSettings.hpp"
#include "datasets/Rules.hpp"

namespace latticegas {

/// The energy by which a filter examines a state: its own, or with UsePotentialOfRun that which the
/// state records, if it records one.
struct ExaminedEnergy {
  PotentialChoice choice;
  Potential potential;
  Charge charge;
  DipoleCouplings couplings;  ///< Made reciprocal.
  bool runHasPotential;
  bool isOfRun;
  std::vector<std::string> warnings;  ///< Some may be empty.

  static ExaminedEnergy of(const GivenSettings& given, const TableSource& table, Gas gas,
                           const Arrays& state);
};

}  // namespace latticegas
