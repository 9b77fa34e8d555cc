#include "scans/Scrambling.hpp"

#include <cmath>
#include <cstring>
#include <map>

#include "scans/Refusals.hpp"

// In a file, a voxel's neighbours lie 1, a row and a slice further on. So values differ little at
// the true lengths of a row and a slice, and more at lags just beside those.

namespace latticegas::scans {
namespace {

constexpr std::size_t mostPairs = 1 << 16;
constexpr std::int64_t besideLag = 2;

struct Differences {
  double sum = 0;
  double pairs = 0;
  double unequal = 0;
};

template <typename Value>
Differences differencesAs(const char* values, std::size_t count, std::size_t lag, bool swaps) {
  const auto at = [&](std::size_t index) {
    std::array<char, sizeof(Value)> bytes{};
    std::memcpy(bytes.data(), values + index * sizeof(Value), sizeof(Value));
    if (swaps) {
      std::reverse(bytes.begin(), bytes.end());
    }
    Value value{};
    std::memcpy(&value, bytes.data(), sizeof(Value));
    return static_cast<double>(value);
  };
  const std::size_t room = count - std::min(count, lag);
  Differences found;
  for (std::size_t pair = 0; pair < std::min(room, mostPairs); ++pair) {
    // Steps of the golden ratio cannot alias with any period of the scan.
    const double share = std::fmod(0.6180339887498949 * static_cast<double>(pair), 1);
    const std::size_t index = room > mostPairs ? std::llround(share * (room - 1.0)) : pair;
    const double difference = std::abs(at(index + lag) - at(index));
    found = {found.sum + difference, found.pairs + 1, found.unequal + (difference > 0 ? 1 : 0)};
  }
  return found;
}

/// Measures the differences between values over all ranks. Every rank must make the same calls in
/// the same order.
class Roughness {
 public:
  Roughness(const Scan& scan, const Block& block, const Ranks& ranks)
      : block_(block), ranks_(ranks) {
    const Size own = block.box.size();
    const bool isInFileOrder =
        own.columns == scan.size.columns && (own.rows == scan.size.rows || own.slices == 1);
    count_ = isInFileOrder ? own.siteCount() : 0;
  }

  /// The mean absolute difference of values that are `lag` apart, or NaN if there are none.
  double at(std::int64_t lag, bool swaps = false) {
    const Differences all = differences(lag, swaps);
    return all.pairs > 0 ? all.sum / all.pairs : NAN;
  }

  /// Whether enough values differ for a mean to be trusted.
  bool isKnownAt(std::int64_t lag) { return differences(lag, false).unequal >= 50; }

  bool dipsAt(std::int64_t lag) {
    const double beside = (at(std::abs(lag - besideLag)) + at(lag + besideLag)) / 2;
    return at(lag) < 0.85 * beside;
  }

 private:
  Differences differences(std::int64_t lag, bool swaps) {
    const auto [entry, isNew] = known_.try_emplace({lag, swaps});
    Differences& all = entry->second;
    if (isNew) {
      const Differences own = withValueOf(block_.type, [&](auto zero) {
        return differencesAs<decltype(zero)>(block_.values, count_, lag, swaps);
      });
      for (const Differences& part : ranks_.gather(std::vector{own})) {
        all = {all.sum + part.sum, all.pairs + part.pairs, all.unequal + part.unequal};
      }
    }
    return all;
  }

  const Block& block_;
  const Ranks& ranks_;
  std::size_t count_;
  std::map<std::pair<std::int64_t, bool>, Differences> known_;
};

/// The length of a row, and in a volume of a slice.
std::vector<std::int64_t> lagsOf(const std::vector<int>& counts) {
  std::vector<std::int64_t> lags{counts[0], std::int64_t{counts[0]} * counts[1]};
  lags.resize(counts.size() - 1);
  return lags;
}

/// The order of the dimensions in which the scan is smoothest. Empty if the given order looks
/// right.
std::vector<int> betterOrder(std::vector<int> counts, Roughness& roughness) {
  const std::vector<std::int64_t> given = lagsOf(counts);
  double least = 0;
  bool isRough = false;
  for (const std::int64_t lag : given) {
    least += 0.87 * roughness.at(lag);
    isRough |= roughness.isKnownAt(lag) && roughness.at(lag) > 1.25 * roughness.at(1);
  }
  std::vector<int> best;
  std::sort(counts.begin(), counts.end());
  do {
    double sum = 0;
    bool dips = isRough;
    for (const std::int64_t lag : isRough ? lagsOf(counts) : std::vector<std::int64_t>()) {
      sum += roughness.at(lag);
      // A layered sample differs less at any shorter lag, so only a local minimum counts.
      dips = dips && (std::count(given.begin(), given.end(), lag) > 0 || roughness.dipsAt(lag));
    }
    if (dips && sum < least) {
      least = sum;
      best = counts;
    }
  } while (std::next_permutation(counts.begin(), counts.end()));
  return best;
}

/// Labels look the same in either byte order. Swapped grey values are noise, in which distant
/// voxels differ no more than neighbours.
bool looksSwapped(const Scan& scan, Roughness& roughness) {
  const std::int64_t far = scan.size.columns / 2;
  const auto noisiness = [&](bool swaps) {
    return roughness.at(1, swaps) / roughness.at(far, swaps);
  };
  return scan.type.bytes > 1 && !scan.isText && roughness.isKnownAt(1) && noisiness(false) > 0.8 &&
         noisiness(true) < 0.5;
}

}  // namespace

std::string noteOnScrambling(const Scan& scan, const Block& block, const Ranks& ranks) {
  if (!scan.hasTypedSize) {
    return {};
  }
  Roughness roughness(scan, block, ranks);
  std::vector<int> counts{scan.size.columns, scan.size.rows, scan.size.slices};
  counts.erase(std::remove(counts.begin(), counts.end(), 1), counts.end());
  if (std::vector<int> order =
          counts.size() > 1 ? betterOrder(counts, roughness) : std::vector<int>();
      !order.empty()) {
    order.resize(3, 1);
    return joined("The file ", scan.file, " looks scrambled with the dimensions ",
                  spelled(scan.size), ", and right with ", spelled({order[0], order[1], order[2]}),
                  scan.isText ? ". Text for Palabos runs z fastest" : "",
                  ". Give the dimensions as (", order[0], ", ", order[1],
                  order[2] > 1 ? joined(", ", order[2]) : "",
                  "): the fastest index in the file comes first.");
  }
  if (looksSwapped(scan, roughness)) {
    return joined("The file ", scan.file,
                  " looks like noise, and right with the other byte order. ",
                  "Change the ByteOrder; in a dtype, > means big-endian.");
  }
  return {};
}

}  // namespace latticegas::scans
