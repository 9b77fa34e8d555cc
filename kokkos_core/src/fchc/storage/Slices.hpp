#pragma once

#include "fchc/storage/DeviceLattice.hpp"

namespace latticegas::fchc {

/// The particles of a lattice, a slice at a time and without padding, as saved runs hold them.
struct Slices {
  const DeviceLattice& lattice;
  /// Those that share the lattice. It may be one alone, where each runs all of it.
  Ranks ranks;

  [[nodiscard]] int count() const { return lattice.planes().slices.wholeRows; }
  [[nodiscard]] std::size_t wordsPerSlice() const;

  /// Calls `visit(slice, words)` for each own slice, with its number in the whole lattice. The
  /// words are those of its rows, in the order word, channel, row; and then the same for the oil.
  using Visitor = std::function<void(int slice, std::vector<Bits>& words)>;
  void read(const Visitor& visit) const;
  void write(const Visitor& visit) const;
};

}  // namespace latticegas::fchc
