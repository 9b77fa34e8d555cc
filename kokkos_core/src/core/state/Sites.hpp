#pragma once

#include <algorithm>
#include <cstring>
#include <latticegas/State.hpp>

#include "core/runtime/Launch.hpp"

namespace latticegas {

constexpr int longestRun = 1 << 13;
/// Stands in for the arrays that a state lacks, so that loops need no branches.
inline constexpr std::uint8_t runOfZeros[longestRun * sizeof(std::uint32_t)] = {};

/// Consecutive sites in the arrays of a state. `Word` is the type that holds one fluid's channels
/// at a site.
template <typename Word>
struct SiteRun {
  std::size_t first;
  int count;

  /// Where the run starts in the array of a fluid, which may be null.
  [[nodiscard]] const Channels* of(const Channels* fluid) const {
    return fluid != nullptr ? fluid + first * sizeof(Word) : runOfZeros;
  }
  [[nodiscard]] const std::uint8_t* labels(const std::uint8_t* solid) const {
    return solid != nullptr ? solid + first : runOfZeros;
  }
  static Word read(const Channels* start, int site) {
    Word word;
    std::memcpy(&word, start + site * sizeof(Word), sizeof(Word));
    return word;
  }
  static void write(Channels* start, int site, Word word) {
    std::memcpy(start + site * sizeof(Word), &word, sizeof(Word));
  }
};

/// Calls `body(SiteRun)` on the host's threads, for all sites.
template <typename Body>
void forEachRun(const char* label, std::size_t sites, int siteBytes, const Body& body) {
  forEachOnHost(label, static_cast<int>((sites + longestRun - 1) / longestRun), [&](int index) {
    const std::size_t first = static_cast<std::size_t>(index) * longestRun;
    const auto count = static_cast<int>(std::min<std::size_t>(longestRun, sites - first));
    if (siteBytes == 1) {
      body(SiteRun<std::uint8_t>{first, count});
    } else {
      body(SiteRun<std::uint32_t>{first, count});
    }
  });
}

template <typename Body>
void forEachRun(const char* label, const StateInfo& info, const Body& body) {
  forEachRun(label, info.ownSize().siteCount(), info.traits().siteBytes, body);
}

}  // namespace latticegas
