#pragma once

#include <latticegas/Calibration.hpp>
#include <string>

#include "fchc/storage/Slices.hpp"

namespace latticegas {

using SavedWords = std::vector<std::uint64_t>;

/// Tells apart runs that differ in their pores or in the values of their settings.
std::uint64_t fingerprintOf(const PoreMask& sample, const SavedWords& settings);

/// For the fingerprint of a protocol of this version that rests on the calibration.
constexpr std::uint64_t physicsVersionOf(std::uint64_t protocol) {
  return protocol + ((calibrationVersion - 1) << 32);
}

/// The name of a run's file, which holds its fingerprint.
std::string fileNameOfRun(const char* measurement, int axis, std::uint64_t fingerprint);

struct RunFormat {
  const char* kind;       ///< At most 31 letters.
  std::uint64_t version;  ///< The latest.
};

struct SavedState {
  std::uint64_t version;  ///< Of its format, which may be an earlier one.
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

  /// The last file stays whole until this one is.
  void write(const SavedWords& state, const std::vector<std::int32_t>& sums,
             const fchc::Slices* slices) const;
  /// Fills `sums` and the lattice, and returns the state. Throws if the file is damaged, or is of
  /// another run.
  [[nodiscard]] SavedState read(std::vector<std::int32_t>& sums, const fchc::Slices* slices) const;

  /// Otherwise throws an error that names the file and its fault.
  void require(bool holds, const char* fault) const;
};

}  // namespace latticegas
