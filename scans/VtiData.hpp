#pragma once

#include "scans/Bytes.hpp"

// How VTK's XML files store the values of an array.

namespace latticegas::scans {

struct VtiEncoding {
  std::string compressor;       ///< The name of VTK's class. Empty for none.
  std::size_t headerBytes = 4;  ///< The bytes of each count that precedes the values.
  bool isBigEndian = false;
};

/// Decodes the values that start at `data`, which must outlive the stream. `length` gets the number
/// of their bytes. Throws if they are damaged.
std::unique_ptr<Bytes> decodedVtiData(const std::string& file, std::string_view data, bool isBase64,
                                      const VtiEncoding& encoding, std::uint64_t& length);

/// Encodes values in Base64, for a file with LZ4, counts of 8 bytes and this machine's byte order.
std::string encodedVtiData(std::string_view values);

}  // namespace latticegas::scans
