#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace latticegas {

/// The XML comment that opens a checkpoint. It is no part of the state, so a state that is edited
/// and saved again has none.
struct Stamp {
  std::uint32_t checksum = 0;  ///< The CRC-32 of all that follows it in the file.
  std::uint32_t run = 0;
  std::int64_t step = 0;

  /// The text up to the end of the checksum, and the rest.
  [[nodiscard]] std::string opening() const;
  [[nodiscard]] std::string closing() const;

  static std::optional<Stamp> of(const std::string& file);
};

/// Throws if a file has a stamp and fails its checksum.
void requireUndamaged(const std::string& file);

}  // namespace latticegas
