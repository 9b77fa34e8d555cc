#pragma once

#include <string>

#include "rock/permeability/Protocol.hpp"

namespace latticegas {

/// A hash of the pores and the settings. It leaves out the tolerance, so that a run can resume with
/// a narrower one.
std::uint64_t fingerprintOf(const PoreMask& sample, const PermeabilitySettings& settings);

/// The file of an unfinished run. It is the same for any number of ranks.
struct SavedRun {
  std::string path;
  std::uint64_t fingerprint;
  Ranks ranks;

  void write(const RunState& state, fchc::DrivenGas& gas) const;
  /// Loads the file into a run that has not started. Returns false, and leaves the run unstarted,
  /// if the saved run has a stronger force than `state`.
  bool read(RunState& state, fchc::DrivenGas& gas, const Sample& sample) const;
};

}  // namespace latticegas
