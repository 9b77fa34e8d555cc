#pragma once

#include <latticegas/Error.hpp>
#include <latticegas/Lattice.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace latticegas::scans {

/// The error for a file that no reader could get right: missing, cut short, or at odds with its
/// header.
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

/// `sign` is the symptom, as a clause for the message.
[[noreturn]] void refuseAsCutShort(const std::string& file, const std::string& sign);

bool isDirectory(const std::string& path);
void requireFile(const std::string& file);

/// Throws unless there is enough free memory for this many voxels of a file.
void requireRoom(const std::string& file, Size size, double bytesPerVoxel);

/// The text as valid UTF-8, on one line.
std::string printable(std::string_view text);

/// The start of a text from a file, made fit for a message.
std::string excerpt(std::string_view text);

std::string spelled(Size size);

/// The first few names, separated by commas.
std::string listed(const std::vector<std::string>& names);

}  // namespace latticegas::scans
