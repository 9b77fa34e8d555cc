#pragma once

#include <functional>
#include <iterator>
#include <latticegas/Machine.hpp>
#include <latticegas/Moments.hpp>

namespace latticegas {

/// The blocks that have sites in this rank's layers. Their first layer may belong to another rank.
class TouchedBlocks {
 public:
  /// Throws unless the memory has room for `bytesPerBlock` for each block.
  TouchedBlocks(const StateInfo& info, int blockSize, std::size_t bytesPerBlock);

  [[nodiscard]] LATTICEGAS_HOST_DEVICE Size grid() const { return grid_; }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int blockSize() const { return blockSize_; }

  /// The layers of sites that this rank holds of one layer of blocks, counted from the rank's
  /// first.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE Rows layersOf(int blockLayer) const {
    const std::int64_t first = std::int64_t{blockLayer} * blockSize_ - layersBelow_;
    const auto from = static_cast<int>(first > 0 ? first : 0);
    const auto to =
        static_cast<int>(first + blockSize_ < ownLayers_ ? first + blockSize_ : ownLayers_);
    return {from, to - from};
  }

  /// Turns this rank's partial counts into the full counts of the blocks that it owns. `Counts`
  /// must consist of 64-bit integers alone.
  template <typename Counts>
  void complete(const StateInfo& info, std::vector<Counts>& blocks) const {
    constexpr std::size_t bytes = sizeof(Counts);
    static_assert(std::has_unique_object_representations_v<Counts>);
    passToOwners(info, reinterpret_cast<std::int64_t*>(blocks.data()),
                 bytes / sizeof(std::int64_t));
    if (layersBelow_ > 0) {
      blocks.erase(blocks.begin(), blocks.begin() + blocksPerLayer_);
    }
  }

 private:
  void passToOwners(const StateInfo& info, std::int64_t* counts, std::size_t perBlock) const;

  int blockSize_;
  int ownLayers_;
  int layersBelow_;  // The layers of the first block that lower ranks hold.
  Size grid_;
  std::size_t blocksPerLayer_;
};

/// Reserves memory without touching it.
template <typename Value>
std::vector<Value> reservedVector(std::size_t count) {
  std::vector<Value> values;
  values.reserve(count);
  preferLargePages(values.data(), count * sizeof(Value));
  return values;
}

template <typename Counts>
Counts totalOfRanks(const std::vector<Counts>& blocks, const Ranks& ranks) {
  Counts total;
  for (const Counts& block : blocks) {
    total += block;
  }
  return ranks.sum(total);
}

template <typename Counts>
BlockMoments momentsOf(std::vector<Counts> blocks, const Ranks& ranks, std::int64_t samples = 1) {
  BlockMoments sums{reservedVector<Moments>(blocks.size()), totalOfRanks(blocks, ranks).moments(),
                    samples};
  drain(std::move(blocks), [&](const Counts* piece, std::size_t count) {
    std::transform(piece, piece + count, std::back_inserter(sums.blocks),
                   std::mem_fn(&Counts::moments));
  });
  return sums;
}

/// `amount` / `count`, or 0 if `count` is 0.
template <typename Amount>
double shareOf(Amount amount, std::int64_t count) {
  return count > 0 ? static_cast<double>(amount) / static_cast<double>(count) : 0;
}

}  // namespace latticegas
