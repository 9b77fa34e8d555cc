#include "scans/Refusals.hpp"

#include <unistd.h>
#include <utf8.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <latticegas/Machine.hpp>

namespace latticegas::scans {

void refuseAsCutShort(const std::string& file, const std::string& sign) {
  refuseAsDamaged(file, "is cut short or damaged: ", sign, ". Copy or save the file again.");
}

bool isDirectory(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored);
}

void requireFile(const std::string& file) {
  if (std::error_code ignored; !std::filesystem::exists(file, ignored)) {
    // Python knows a missing file by these first words.
    throw Damaged("There is no file ", file, ". Check the file's name and folder.");
  }
  if (!std::filesystem::is_regular_file(file) || access(file.c_str(), R_OK) != 0) {
    refuse(file, "cannot be opened. Check that the path names a file, and that you may read it.");
  }
}

void requireRoom(const std::string& file, Size size, double bytesPerVoxel) {
  const double bytes = bytesPerVoxel * size.columns * size.rows * size.slices;
  try {
    requireMemory(bytes, size);
  } catch (const Error&) {
    refuse(
        file, "needs ", std::ceil(bytes / (1 << 20)), " MiB of memory for ", spelled(size),
        " voxels, which is more than is free. If the scan really is so large, crop it, or read it ",
        "on more machines.");
  }
}

std::string printable(std::string_view text) {
  std::string shown(text);
  for (auto bad = shown.begin(); (bad = utf8::find_invalid(bad, shown.end())) != shown.end();) {
    *bad = '?';
  }
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
  return shown;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 120;
  return printable(text.substr(0, longest)) + (text.size() > longest ? "..." : "");
}

std::string spelled(Size size) {
  return joined(size.columns, " x ", size.rows, size.slices != 1 ? joined(" x ", size.slices) : "");
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  std::string text;
  for (std::size_t index = 0; index < std::min(names.size(), most); ++index) {
    text += (index > 0 ? ", " : "") + excerpt(names[index]);
  }
  return names.size() > most ? joined(text, " and ", names.size() - most, " more") : text;
}

}  // namespace latticegas::scans
