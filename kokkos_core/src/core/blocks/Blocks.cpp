#include "core/blocks/Blocks.hpp"

#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

namespace latticegas {

Size blockGrid(Size size, int blockSize) {
  if (blockSize < 1) {
    throw Error("BlockSize is ", blockSize, ". Use 1 or more.");
  }
  return {(size.columns - 1) / blockSize + 1, (size.rows - 1) / blockSize + 1};
}

Rows blockRowsOf(Rows slab, int blockSize) {
  const auto blocksBelow = [=](int row) { return row > 0 ? (row - 1) / blockSize + 1 : 0; };
  return {blocksBelow(slab.first), blocksBelow(slab.end()) - blocksBelow(slab.first)};
}

TouchedBlocks::TouchedBlocks(const StateInfo& info, int blockSize)
    : blockSize_(blockSize),
      ownRows_(info.ownRows().count),
      rowsBelow_(blockSize > 0 ? info.ownRows().first % blockSize : 0),
      grid_(blockGrid({info.size.columns, rowsBelow_ + ownRows_}, blockSize)) {
  requireMemory(static_cast<double>(grid_.siteCount() * sizeof(Census)), info.size,
                "Use a larger BlockSize.");
}

void TouchedBlocks::complete(const StateInfo& info, std::vector<Census>& blocks) const {
  const Ranks& ranks = info.ranks;
  const auto givesTo = [&](int giver, int owner) {
    const int first = ranks.slab(info.size.rows, giver).first;
    return ranks.slab(info.size.rows, owner).has(first - first % blockSize_);
  };
  const std::vector<int> peers = ranks.peers();
  std::vector<Census> theirs(peers.empty() ? 0 : grid_.columns);
  const std::size_t bytes = theirs.size() * sizeof(Census);
  ranks.agree();
  for (const int peer : peers) {
    if (givesTo(ranks.rank(), peer)) {
      ranks.exchange().swap(peer, blocks.data(), bytes, nullptr, 0);
    } else if (givesTo(peer, ranks.rank())) {
      ranks.exchange().swap(peer, nullptr, 0, theirs.data(), bytes);
      for (int column = 0; column < grid_.columns; ++column) {
        blocks[grid_.indexOf({column, grid_.rows - 1})] += theirs[column];
      }
    }
  }
  if (rowsBelow_ > 0) {
    blocks.erase(blocks.begin(), blocks.begin() + grid_.columns);
  }
}

}  // namespace latticegas
