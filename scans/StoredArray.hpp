#pragma once

#include "scans/Bytes.hpp"
#include "scans/Scan.hpp"

namespace latticegas::scans {

/// Values that follow each other in a file, as they do in all formats but the pictures.
struct StoredArray {
  std::string file;
  Size size;
  ValueType type = byteType;
  bool isBigEndian = false;
  bool runsZFastest = false;
  bool isBoolean = false;  ///< Any byte but 0 then stands for 1.
  /// What to correct if the values are too few or too many.
  std::string remedy = "Check the header, and that the file is whole.";
  /// Opens a stream that starts at the first value.
  std::function<std::unique_ptr<Bytes>()> open;
  /// The bytes of that stream, if they are known without reading it.
  std::optional<std::uint64_t> length;

  [[nodiscard]] std::uint64_t expectedLength() const { return size.siteCount() * type.bytes; }

  /// These two set `open` for values that run from an offset to the end of the file.
  void findPlainAt(std::uint64_t offset);
  void findDeflatedAt(std::uint64_t offset);
  /// Makes `open` skip this number of bytes.
  void skipStart(std::uint64_t count);
};

/// Throws if the length, in bytes or else in values, is wrong, and says what would fit.
void requireLength(const StoredArray& array, std::uint64_t length, bool countsBytes = true);

Scan scanOf(const StoredArray& array);

}  // namespace latticegas::scans
