#pragma once

#include <latticegas/Calibration.hpp>
#include <string>

#include "fchc/storage/Slices.hpp"

namespace latticegas {

using SavedWords = std::vector<std::uint64_t>;

/// A hash of the pores and the settings, which tells runs apart.
std::uint64_t fingerprintOf(const PoreMask& sample, const SavedWords& settings);

/// Combines the version of a protocol with that of the calibration, for a fingerprint.
constexpr std::uint64_t physicsVersionOf(std::uint64_t protocol) {
  return protocol + ((calibrationVersion - 1) << 32);
}

/// The name of a run's file, which holds its fingerprint.
std::string fileNameOfRun(const char* measurement, int axis, std::uint64_t fingerprint);

struct RunFormat {
  const char* kind;       ///< The text that opens the file, of at most 31 characters.
  std::uint64_t version;  ///< The latest version, which is the one that is written.
};

struct SavedState {
  std::uint64_t version;  ///< The file's format version, which may be an earlier one.
  SavedWords words;
};

/// The file of any unfinished measurement. It is the same for any number of ranks.
///
/// In little-endian words of 64 bits, it has a header with a checksum, the state of the run, an
/// even number of sums, and the slices of the lattice if there is one.
struct RunFile {
  std::string path;
  RunFormat format;
  std::uint64_t fingerprint;
  Ranks ranks;

  /// Replaces the previous file atomically.
  void write(const SavedWords& state, const std::vector<std::int32_t>& sums,
             const fchc::Slices* slices) const;
  /// Fills `sums` and the lattice, and returns the state. Throws if the file is damaged, or belongs
  /// to another run.
  [[nodiscard]] SavedState read(std::vector<std::int32_t>& sums, const fchc::Slices* slices) const;

  /// Unless the condition holds, throws an error that names the file and its fault.
  void require(bool holds, const char* fault) const;
};

}  // namespace latticegas
