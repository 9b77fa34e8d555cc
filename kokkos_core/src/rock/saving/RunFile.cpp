#include "rock/saving/RunFile.hpp"

#include <cstring>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <latticegas/Error.hpp>
#include <utility>

namespace latticegas {
namespace {

using Word = std::uint64_t;

struct Header {
  char kind[32] = {};
  Word version = 0;
  Word fingerprint = 0;
  Word stateLength = 0;
  Word checksum = 0;  // The checksum of all that follows the header.

  explicit Header(const RunFormat& format) : version(format.version) {
    std::strncpy(kind, format.kind, sizeof(kind) - 1);
  }
};

/// Each word is hashed with its position, and the hashes are summed. So each rank can checksum its
/// own part of the file.
Word checksumOf(const void* words, std::size_t count, Word firstPlace) {
  Word sum = 0;
  for (std::size_t index = 0; index < count; ++index) {
    Word word = 0;
    std::memcpy(&word, static_cast<const char*>(words) + index * sizeof(Word), sizeof(Word));
    word += (firstPlace + index) * 0x9e3779b97f4a7c15;
    word = (word ^ word >> 32) * 0xd6e8feb86659fd93;
    word = (word ^ word >> 32) * 0xd6e8feb86659fd93;
    sum += word ^ word >> 32;
  }
  return sum;
}

Word sumOver(const Ranks& ranks, Word own) {
  Word sum = 0;
  for (const Word part : ranks.gather(SavedWords{own})) {
    sum += part;
  }
  return sum;
}

/// Random access to the words after the header, with a running checksum.
class Body {
 public:
  Body(const std::string& path, std::ios::openmode mode) : file_(path, mode | std::ios::binary) {}

  void write(Word place, const void* words, std::size_t count) {
    file_.seekp(offsetOf(place));
    file_.write(static_cast<const char*>(words),
                static_cast<std::streamsize>(count * sizeof(Word)));
    checksum_ += checksumOf(words, count, place);
  }
  void read(Word place, void* words, std::size_t count) {
    file_.seekg(offsetOf(place));
    file_.read(static_cast<char*>(words), static_cast<std::streamsize>(count * sizeof(Word)));
    checksum_ += checksumOf(words, count, place);
  }

  std::fstream& file() { return file_; }
  /// The checksum of the words read or written since the last call.
  Word takeChecksum() { return std::exchange(checksum_, 0); }

  static std::streamoff offsetOf(Word place) {
    return static_cast<std::streamoff>(sizeof(Header) + place * sizeof(Word));
  }

 private:
  std::fstream file_;
  Word checksum_ = 0;
};

}  // namespace

std::uint64_t fingerprintOf(const PoreMask& sample, const SavedWords& settings) {
  const Size size = sample.size();
  const std::int64_t lengths[] = {size.columns, size.rows, size.slices};
  return checksumOf(lengths, 3, 0) + checksumOf(settings.data(), settings.size(), 3) +
         checksumOf(sample.words().data(), sample.words().size(), 3 + settings.size());
}

std::string fileNameOfRun(const char* measurement, int axis, std::uint64_t fingerprint) {
  return joined(measurement, "-", "xyz"[axis], "-", std::hex, std::setfill('0'), std::setw(16),
                fingerprint, ".run");
}

void RunFile::require(bool holds, const char* fault) const {
  if (!holds) {
    throw Error("The saved run ", path, fault, ". Remove the saved run to start again.");
  }
}

void RunFile::write(const SavedWords& state, const std::vector<std::int32_t>& sums,
                    const fchc::Slices* slices) const {
  const std::string partial = path + ".part";
  const auto requireWritten = [&](bool holds) {
    if (!holds) {
      std::error_code ignored;
      std::filesystem::remove(partial, ignored);
      throw Error("The run cannot be saved to ", path, ". Use a folder that has room, and that ",
                  "every rank may write to.");
    }
  };
  const bool isRootRank = ranks.rank() == 0;
  requireWritten(!isRootRank || std::ofstream(partial).good());
  ranks.agree();
  Body body(partial, std::ios::in | std::ios::out);
  if (isRootRank) {
    body.write(0, state.data(), state.size());
    body.write(state.size(), sums.data(), sums.size() / 2);
  }
  if (slices != nullptr && (isRootRank || !slices->ranks.isAlone())) {
    slices->read([&](int slice, SavedWords& words) {
      body.write(state.size() + sums.size() / 2 + slice * words.size(), words.data(), words.size());
    });
  }
  requireWritten(body.file().flush().good());
  Header header(format);
  header.fingerprint = fingerprint;
  header.stateLength = state.size();
  header.checksum = sumOver(ranks, body.takeChecksum());
  if (isRootRank) {
    body.file().seekp(0).write(reinterpret_cast<const char*>(&header), sizeof(header));
    body.file().close();
    requireWritten(body.file().good());
    std::error_code failure;
    std::filesystem::rename(partial, path, failure);
    requireWritten(!failure);
  }
  ranks.agree();
}

SavedState RunFile::read(std::vector<std::int32_t>& sums, const fchc::Slices* slices) const {
  Body body(path, std::ios::in);
  Header header(format);
  body.file().read(reinterpret_cast<char*>(&header), sizeof(header));
  require(
      body.file().good() && std::memcmp(header.kind, Header(format).kind, sizeof(header.kind)) == 0,
      " cannot be read, or is not one");
  require(header.version <= format.version, " is from a later release");
  require(header.version > 0, " is damaged");
  require(header.fingerprint == fingerprint, " is of other pores or settings");

  const auto length = static_cast<Word>(body.file().seekg(0, std::ios::end).tellg());
  const Word firstOfSlices = header.stateLength + sums.size() / 2;
  const Word ofSlices = slices != nullptr ? slices->wordsPerSlice() * slices->count() : 0;
  require(header.stateLength < length &&
              length == static_cast<Word>(Body::offsetOf(firstOfSlices + ofSlices)),
          " is cut short or damaged");

  SavedWords state(header.stateLength);
  body.read(0, state.data(), state.size());
  body.read(state.size(), sums.data(), sums.size() / 2);
  Word checksum = body.takeChecksum();
  if (slices != nullptr) {
    slices->write([&](int slice, SavedWords& words) {
      body.read(firstOfSlices + slice * words.size(), words.data(), words.size());
    });
    checksum += sumOver(slices->ranks, body.takeChecksum());
  }
  require(checksum == header.checksum, " is damaged");
  return {header.version, std::move(state)};
}

}  // namespace latticegas
