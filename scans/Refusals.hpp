#pragma once

#include <latticegas/Error.hpp>
#include <latticegas/Lattice.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace latticegas::scans {

/// A file that no reader could get right: missing, cut short, or at odds with its header.
class Damaged : public Error {
 public:
  using Error::Error;
};

template <typename... Parts>
[[noreturn]] void refuse(const std::string& file, const Parts&... parts) {
  throw Error("The file ", file, " ", parts...);
}

template <typename... Parts>
[[noreturn]] void refuseAsDamaged(const std::string& file, const Parts&... parts) {
  throw Damaged("The file ", file, " ", parts...);
}

/// `sign` is what gave it away.
[[noreturn]] void refuseAsCutShort(const std::string& file, const std::string& sign);

bool isDirectory(const std::string& path);
void requireFile(const std::string& file);

/// Throws unless the memory is free that so many voxels of a file take.
void requireRoom(const std::string& file, Size size, double bytesPerVoxel);

/// Valid UTF-8, on one line.
std::string printable(std::string_view text);

/// The start of a text from a file, made fit for a message.
std::string excerpt(std::string_view text);

std::string spelled(Size size);

/// The first few, with commas.
std::string listed(const std::vector<std::string>& names);

}  // namespace latticegas::scans
