#pragma once

#include "datasets/IgnoredSettings.hpp"
#include "datasets/Rules.hpp"

namespace latticegas {

/// The energy by which a filter examines a state: the filter's own, or with UsePotentialOfRun the
/// one that the state records, if any.
struct ExaminedEnergy {
  PotentialChoice choice;
  Potential potential;
  Charge charge;
  DipoleCouplings couplings;  ///< With mu and epsilon replaced by their mean.
  bool runHasPotential;
  bool isOfRun;
  std::vector<std::string> warnings;  ///< Some may be empty.

  static ExaminedEnergy of(const GivenSettings& given, const TableSource& table, Gas gas,
                           const Arrays& state);
};

}  // namespace latticegas
