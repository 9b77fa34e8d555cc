#pragma once

#include <string>

#include "rock/permeability/Protocol.hpp"

namespace latticegas {

/// Tells apart runs that differ in anything but their tolerance.
std::uint64_t fingerprintOf(const PoreMask& sample, const PermeabilitySettings& settings);

/// The file of an unfinished run. It is the same for any number of ranks.
struct SavedRun {
  std::string path;
  std::uint64_t fingerprint;
  Ranks ranks;

  void write(const Standing& standing, fchc::DrivenGas& gas) const;
  /// For a run that has not started. Returns false, and leaves it so, if the file has a stronger
  /// force than `standing`.
  bool read(Standing& standing, fchc::DrivenGas& gas, const Sample& sample) const;
};

}  // namespace latticegas
