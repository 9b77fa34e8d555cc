#pragma once

#include "scans/Bytes.hpp"

// How VTK's XML files store the values of an array.

namespace latticegas::scans {

struct VtiEncoding {
  std::string compressor;       ///< The name of VTK's class. Empty for none.
  std::size_t headerBytes = 4;  ///< Of each of the counts that precede the values.
  bool isBigEndian = false;
};

/// The values that start at `data`, which must outlive them. `length` gets the number of their
/// bytes. Throws if they are damaged.
std::unique_ptr<Bytes> decodedVtiData(const std::string& file, std::string_view data, bool isBase64,
                                      const VtiEncoding& encoding, std::uint64_t& length);

/// For a file with LZ4, counts of 8 bytes and this machine's byte order, in Base64.
std::string encodedVtiData(std::string_view values);

}  // namespace latticegas::scans
