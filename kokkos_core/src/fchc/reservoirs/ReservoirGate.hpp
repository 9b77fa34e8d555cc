#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/random/Random.hpp"
#include "fchc/storage/Colors.hpp"

namespace latticegas::fchc {

/// Holds each fluid at its own density, at the sites of one colour that are in contact with its
/// reservoir.
///
/// A try fills or empties two opposite channels, and so conserves momentum. In the denser fluid an
/// empty pair always fills, and a full one empties with probability r. In the other fluid it is the
/// reverse. By detailed balance the densities are then 1/2 + e and 1/2 - e, where r = ((1 - 2e) /
/// (1 + 2e))^2.
struct Reservoirs {
  static constexpr int triesPerStep = 3;
  static constexpr int coinWords = 1024;

  /// Where each fluid meets its reservoir, laid out as the plane of fluid sites.
  const Bits* ofWater = nullptr;
  const Bits* ofOil = nullptr;
  /// A pool of words whose bits are set with probability r, followed by a copy of its first tile. A
  /// tile reads the pool at a random offset, which costs far less than a draw for each site.
  const Bits* coins = nullptr;
  bool isOilDenser = true;

  [[nodiscard]] LATTICEGAS_KERNEL bool areOn() const { return coins != nullptr; }

  /// Call it after `exchangePairs`, and before the sites are recoloured. `half` is for a
  /// `HalfWord`.
  template <typename Word>
  LATTICEGAS_KERNEL void apply(const Planes& planes, const Colors& colors,
                               const RandomStream& random, std::uint32_t tile, int slice, int word,
                               int row, int half = 0) const {
    const std::ptrdiff_t place = planes.panel(slice, word) * planes.pitch + row;
    const Word isOil = load<Word>(colors.of(planes, slice, word, Colors::IsAllOil) + row, half);
    const Word isMixed = load<Word>(colors.of(planes, slice, word, Colors::IsMixed) + row, half);
    const Word held = (load<Word>(ofOil + place, half) & isOil) |
                      (load<Word>(ofWater + place, half) & ~(isOil | isMixed));
    const Word isDenser = isOilDenser ? isOil : ~isOil;
    const RandomStream::Block draws = random.block(Purpose::Reservoir, tile, slice);
    LATTICEGAS_UNROLL
    for (int tried = 0; tried < triesPerStep; ++tried) {
      const auto channel = static_cast<int>(uniformIndex(draws.v[tried], channelsPerSite));
      Bits* const one = planes.particlesOf(slice, word, channel) + row;
      Bits* const other = planes.particlesOf(slice, word, reversed(channel)) + row;
      const Word isFull = load<Word>(one, half);
      const Word opposite = load<Word>(other, half);
      const Word coin = load<Word>(coins + draws.v[tried] % coinWords + row % rowsPerTile, half);
      const Word fires = held & ~(isFull ^ opposite) & ((isFull ^ isDenser) | coin);
      store(one, isFull ^ fires, half);
      store(other, opposite ^ fires, half);
    }
  }
};

/// The `coins` for a difference in pressure between the fluids, which is 24 e.
inline std::vector<Bits> reservoirCoinsFor(double pressure) {
  constexpr int count = Reservoirs::coinWords;
  const double odds = (12 - std::abs(pressure)) / (12 + std::abs(pressure));
  const std::int64_t heads = std::llround(odds * odds * count * sitesPerWord);
  std::vector<Bits> coins(count + rowsPerTile);
  // Each column gets its exact share of set bits, by selection sampling. Otherwise it would have a
  // pressure of its own.
  for (int column = 0; column < sitesPerWord; ++column) {
    std::int64_t missing = heads * (column + 1) / sitesPerWord - heads * column / sitesPerWord;
    RandomStream::Block draws{};
    for (int word = 0; word < count; ++word) {
      draws = word % 4 == 0 ? RandomStream{}.block(Purpose::Reservoir, 1, word, column) : draws;
      if (uniformIndex(draws.v[word % 4], count - word) < missing) {
        coins[word] |= Bits{1} << column;
        --missing;
      }
    }
  }
  std::copy_n(coins.begin(), rowsPerTile, coins.begin() + count);
  return coins;
}

}  // namespace latticegas::fchc
