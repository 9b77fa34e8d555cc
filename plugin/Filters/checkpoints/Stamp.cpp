#include "checkpoints/Stamp.hpp"

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <latticegas/Error.hpp>
#include <sstream>

#include "scans/Bytes.hpp"

namespace latticegas {
namespace {

constexpr std::string_view beforeChecksum =
    "<?xml version=\"1.0\"?>\n<!-- A checkpoint of LatticeGas. The CRC-32 of the rest is ";

std::string inHex(std::uint32_t number) {
  return joined(std::hex, std::setfill('0'), std::setw(8), number);
}

std::string readFrom(std::istream& file, std::size_t most) {
  std::string bytes(most, '\0');
  bytes.resize(file.read(bytes.data(), static_cast<std::streamsize>(most)).gcount());
  return bytes;
}

}  // namespace

std::string Stamp::opening() const { return joined(beforeChecksum, inHex(checksum)); }

std::string Stamp::closing() const { return joined(" run ", inHex(run), " step ", step, " -->\n"); }

std::optional<Stamp> Stamp::of(const std::string& file) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) {
    return std::nullopt;
  }
  std::ifstream stream(file, std::ios::binary);
  if (readFrom(stream, beforeChecksum.size()) != beforeChecksum) {
    return std::nullopt;
  }
  Stamp stamp;
  std::string word;
  std::istringstream(readFrom(stream, 64)) >> std::hex >> stamp.checksum >> word >> stamp.run >>
      word >> std::dec >> stamp.step;
  return stamp;
}

void requireUndamaged(const std::string& file) {
  const std::optional<Stamp> stamp = Stamp::of(file);
  if (!stamp) {
    return;
  }
  // Filters look at their input several times, so a large file that has passed is not read again.
  constexpr std::uintmax_t smallFile = std::uintmax_t{16} << 20;
  static std::tuple<std::string, std::uint32_t, std::filesystem::file_time_type> lastSound;
  const std::tuple identity{file, stamp->checksum, std::filesystem::last_write_time(file)};
  if (identity == lastSound && std::filesystem::file_size(file) > smallFile) {
    return;
  }
  std::ifstream stream(file, std::ios::binary);
  stream.ignore(static_cast<std::streamsize>(stamp->opening().size()));
  std::uint32_t checksum = 0;
  while (stream) {
    checksum = scans::checksumOf(readFrom(stream, std::size_t{1} << 18), checksum);
  }
  // A run may have replaced the file since its stamp was read.
  if (checksum != stamp->checksum && Stamp::of(file).value_or(*stamp).checksum == stamp->checksum) {
    throw Error("The checkpoint ", file,
                " is damaged: it fails its checksum. Copy the checkpoint again, or ",
                "use an earlier one.");
  }
  lastSound = identity;
}

}  // namespace latticegas
