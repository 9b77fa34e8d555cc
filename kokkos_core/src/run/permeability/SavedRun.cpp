#include "run/permeability/SavedRun.hpp"

#include <cstring>
#include <filesystem>
#include <fstream>
#include <latticegas/Error.hpp>

// Format 1, in little-endian words of 64 bits: the header; the standing; the sums of velocity, two
// to a word; and the slices of the lattice.

namespace latticegas {
namespace {

using Word = std::uint64_t;
using Words = std::vector<Word>;

struct Header {
  char kind[32] = "LatticeGas permeability run\n";
  Word version = 1;
  Word fingerprint = 0;
  Word standingLength = 0;
  Word checksum = 0;  // Of all that follows.
};

/// Each word is scrambled with its place. Sums of pieces add up, so each rank makes its own.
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
  for (const Word part : ranks.gather(Words{own})) {
    sum += part;
  }
  return sum;
}

/// Calls `visit` for each value that is saved, in the order of the format. The readings are last.
template <typename AnyStanding, typename Visitor>
void forEachValue(AnyStanding& now, const Visitor& visit) {
  const auto visitAll = [&](auto&... values) { (visit(values), ...); };
  auto& window = now.window;
  visitAll(now.step, now.filledAt, now.fills, now.strides, now.nextReading, now.velocitySamples[0],
           now.velocitySamples[1], now.isWarmingUp, now.strength, now.acceleration, now.overNetwork,
           now.sinceWeighing.momentum, now.sinceWeighing.impulse, window.start, window.end,
           window.throughput.momentum, window.throughput.impulse, window.flowAtStart,
           window.flowAtEnd);
  for (std::size_t cell = 0; cell < window.massIntegrals.size(); ++cell) {
    visitAll(window.massesAtStart[cell], window.massesAtEnd[cell], window.massIntegrals[cell]);
  }
  for (auto& reading : now.readings) {
    visitAll(reading.step, reading.value, reading.noise, reading.drift, reading.isWarmingUp);
  }
}

Words wordsOf(const Standing& standing) {
  Words words;
  forEachValue(standing,
               [&](auto value) { std::memcpy(&words.emplace_back(), &value, sizeof(value)); });
  return words;
}

/// Words at any place after the header.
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
  /// Of what has passed since the last call.
  Word takeChecksum() { return std::exchange(checksum_, 0); }

  static std::streamoff offsetOf(Word place) {
    return static_cast<std::streamoff>(sizeof(Header) + place * sizeof(Word));
  }

 private:
  std::fstream file_;
  Word checksum_ = 0;
};

}  // namespace

std::uint64_t fingerprintOf(const PoreMask& sample, const PermeabilitySettings& settings) {
  const Size size = sample.size();
  const std::int64_t choices[] = {size.columns,  size.rows,           size.slices,
                                  settings.seed, settings.refinement, settings.isPeriodic ? 1 : 0};
  return checksumOf(choices, std::size(choices), 0) +
         checksumOf(sample.words().data(), sample.words().size(), std::size(choices));
}

void SavedRun::write(const Standing& standing, fchc::DrivenGas& gas) const {
  const std::string partial = path + ".part";
  const auto require = [&](bool holds) {
    if (!holds) {
      std::error_code ignored;
      std::filesystem::remove(partial, ignored);
      throw Error("The run cannot be saved to ", path, ". Use a folder that has room, and that ",
                  "every rank may write to.");
    }
  };
  const Words words = wordsOf(standing);
  const std::vector<std::int32_t> sums = gas.velocitySums();
  const bool leads = ranks.rank() == 0;
  require(!leads || std::ofstream(partial).good());
  ranks.agree();
  Body body(partial, std::ios::in | std::ios::out);
  if (leads) {
    body.write(0, words.data(), words.size());
    body.write(words.size(), sums.data(), sums.size() / 2);
  }
  if (leads || !gas.ranks().isAlone()) {
    gas.readSlices([&](int slice, Words& ofSlice) {
      body.write(words.size() + sums.size() / 2 + slice * ofSlice.size(), ofSlice.data(),
                 ofSlice.size());
    });
  }
  require(body.file().flush().good());
  Header header;
  header.fingerprint = fingerprint;
  header.standingLength = words.size();
  header.checksum = sumOver(ranks, body.takeChecksum());
  if (leads) {
    body.file().seekp(0).write(reinterpret_cast<const char*>(&header), sizeof(header));
    body.file().close();
    require(body.file().good());
    std::error_code failure;
    std::filesystem::rename(partial, path, failure);
    require(!failure);
  }
  ranks.agree();
}

bool SavedRun::read(Standing& standing, fchc::DrivenGas& gas, int cellCount) const {
  const auto require = [&](bool holds, const char* fault) {
    if (!holds) {
      throw Error("The saved run ", path, fault, ". Remove it to start again.");
    }
  };
  Body body(path, std::ios::in);
  Header header;
  body.file().read(reinterpret_cast<char*>(&header), sizeof(header));
  require(body.file().good() && std::memcmp(header.kind, Header().kind, sizeof(header.kind)) == 0,
          " cannot be read, or is not one");
  require(header.version == Header().version, " is from a later release");
  require(header.fingerprint == fingerprint, " is of other pores or settings");

  Standing saved;
  saved.window.massesAtEnd.resize(cellCount);
  saved.window.restart();
  const Word withoutReadings = wordsOf(saved).size();
  constexpr Word wordsPerReading = 5;
  std::vector<std::int32_t> sums(gas.velocities().grid().siteCount() * 2 * 3);
  const auto length = static_cast<Word>(body.file().seekg(0, std::ios::end).tellg());
  const Word firstOfSlices = header.standingLength + sums.size() / 2;
  require(header.standingLength >= withoutReadings && header.standingLength < length &&
              (header.standingLength - withoutReadings) % wordsPerReading == 0 &&
              length == static_cast<Word>(Body::offsetOf(firstOfSlices +
                                                         gas.wordsPerSlice() * gas.size().slices)),
          " is cut short or damaged");

  Words words(header.standingLength);
  body.read(0, words.data(), words.size());
  body.read(words.size(), sums.data(), sums.size() / 2);
  const Word shared = body.takeChecksum();
  gas.writeSlices([&](int slice, Words& ofSlice) {
    body.read(firstOfSlices + slice * ofSlice.size(), ofSlice.data(), ofSlice.size());
  });
  require(shared + sumOver(gas.ranks(), body.takeChecksum()) == header.checksum, " is damaged");

  saved.readings.resize((words.size() - withoutReadings) / wordsPerReading);
  const Word* next = words.data();
  forEachValue(saved, [&](auto& value) { std::memcpy(&value, next++, sizeof(value)); });
  if (saved.strength > standing.strength) {
    return false;
  }
  standing = std::move(saved);
  gas.setVelocitySums(sums);
  gas.drive(standing.acceleration);
  return true;
}

}  // namespace latticegas
