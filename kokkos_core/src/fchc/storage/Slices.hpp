#pragma once

#include "fchc/storage/DeviceLattice.hpp"

namespace latticegas::fchc {

/// The particles of a lattice, a slice at a time and without padding, as checkpoints store them.
struct Slices {
  const DeviceLattice& lattice;
  /// The ranks that share the lattice. Where each rank runs the whole lattice, this is a single
  /// one.
  Ranks ranks;

  [[nodiscard]] int count() const { return lattice.planes().slices.globalRows; }
  [[nodiscard]] std::size_t wordsPerSlice() const;

  /// Calls `visit(slice, words)` for each of this rank's slices, with its global number. The words
  /// are ordered by word, channel and row. The oil's words follow in the same order.
  using Visitor = std::function<void(int slice, std::vector<Bits>& words)>;
  void read(const Visitor& visit) const;
  void write(const Visitor& visit) const;
};

}  // namespace latticegas::fchc
