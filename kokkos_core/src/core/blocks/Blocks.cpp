#include "core/blocks/Blocks.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

namespace latticegas {

Size blockGrid(Size size, int blockSize) {
  if (blockSize < 1) {
    throw Error("BlockSize is ", blockSize, ". Use 1 or more.");
  }
  const auto along = [&](int axis) { return (size.along(axis) - 1) / blockSize + 1; };
  return {along(0), along(1), along(2)};
}

Rows blockRowsOf(Rows slab, int blockSize) {
  const auto blocksBelow = [=](int row) { return row > 0 ? (row - 1) / blockSize + 1 : 0; };
  return {blocksBelow(slab.first), blocksBelow(slab.end()) - blocksBelow(slab.first)};
}

TouchedBlocks::TouchedBlocks(const StateInfo& info, int blockSize, std::size_t bytesPerBlock)
    : blockSize_(blockSize),
      ownLayers_(info.ownLayers().count),
      layersBelow_(blockSize > 0 ? info.ownLayers().first % blockSize : 0),
      grid_(blockGrid(info.sizeOfLayers(layersBelow_ + ownLayers_), blockSize)),
      blocksPerLayer_(blockGrid(info.sizeOfLayers(1), blockSize).siteCount()) {
  requireMemory(static_cast<double>(grid_.siteCount()) * static_cast<double>(bytesPerBlock),
                info.size, "Use a larger BlockSize.");
}

void TouchedBlocks::passToOwners(const StateInfo& info, std::int64_t* counts,
                                 std::size_t perBlock) const {
  const Ranks& ranks = info.ranks;
  const auto givesTo = [&](int giver, int owner) {
    const int first = ranks.slab(info.layerCount(), giver).first;
    return ranks.slab(info.layerCount(), owner).has(first - first % blockSize_);
  };
  const std::vector<int> peers = ranks.peers();
  std::vector<std::int64_t> theirs(peers.empty() ? 0 : blocksPerLayer_ * perBlock);
  const std::size_t bytes = theirs.size() * sizeof(std::int64_t);
  std::int64_t* const lastLayer = counts + (grid_.siteCount() - blocksPerLayer_) * perBlock;
  ranks.agree();
  for (const int peer : peers) {
    if (givesTo(ranks.rank(), peer)) {
      ranks.exchange().swap(peer, counts, bytes, nullptr, 0);
    } else if (givesTo(peer, ranks.rank())) {
      ranks.exchange().swap(peer, nullptr, 0, theirs.data(), bytes);
      std::transform(theirs.begin(), theirs.end(), lastLayer, lastLayer, std::plus<>());
    }
  }
}

}  // namespace latticegas
