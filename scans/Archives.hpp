#pragma once

#include <vector>

#include "scans/Bytes.hpp"

namespace latticegas::scans {

/// The names of a zip archive's files, in its own order.
std::vector<std::string> membersOfZip(const std::string& file);

/// The bytes of the member with this index. Its checksum is tested when it is read to its end.
std::unique_ptr<Bytes> bytesOfMember(const std::string& file, std::size_t index);

}  // namespace latticegas::scans
