#pragma once

#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/Lattice.hpp>
#include <latticegas/Ranks.hpp>
#include <vector>

namespace latticegas {

/// Which voxels of a scan are pore, in one bit each. That is so small that every rank holds the
/// whole mask.
class LATTICEGAS_EXPORT PoreMask {
 public:
  /// Bit k of word w of a row stands for column 64 w + k. The bits past the last column are 0.
  using Word = std::uint64_t;
  static constexpr int columnsPerWord = 64;

  /// A mask that is all solid. Throws if it has no voxel, or does not fit the memory.
  explicit PoreMask(Size size);

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] int wordsPerRow() const { return wordsPerRow_; }
  [[nodiscard]] const std::vector<Word>& words() const { return words_; }

  [[nodiscard]] std::size_t firstWordOf(int row, int slice) const {
    return (static_cast<std::size_t>(slice) * size_.rows + row) * wordsPerRow_;
  }
  [[nodiscard]] const Word* wordsOf(int row, int slice) const {
    return words_.data() + firstWordOf(row, slice);
  }
  /// The bits past the last column must stay 0.
  [[nodiscard]] Word* wordsOf(int row, int slice) {
    return words_.data() + firstWordOf(row, slice);
  }

  [[nodiscard]] bool isPore(Site site) const {
    return (wordsOf(site.row, site.slice)[site.column / columnsPerWord] & bitOf(site)) != 0;
  }
  /// No other thread may write to the same row meanwhile.
  void makePore(Site site) {
    words_[firstWordOf(site.row, site.slice) + site.column / columnsPerWord] |= bitOf(site);
  }

  [[nodiscard]] std::int64_t poreCount() const;

  /// The box of this size that starts at `corner`. Throws if it reaches beyond the mask.
  [[nodiscard]] PoreMask cropped(Site corner, Size size) const;
  /// Where this mask starts in the original that it was cropped from, through any number of crops.
  [[nodiscard]] Site corner() const { return corner_; }

  /// Gives each rank the union of the pores of all ranks. No voxel may be a pore on two of them.
  void join(const Ranks& ranks);

  friend bool operator==(const PoreMask& a, const PoreMask& b) {
    return a.size_ == b.size_ && a.words_ == b.words_;
  }

 private:
  static Word bitOf(Site site) { return Word{1} << site.column % columnsPerWord; }

  Size size_;
  int wordsPerRow_ = 0;
  std::vector<Word> words_;
  Site corner_{};
};

}  // namespace latticegas
