#pragma once

#include <latticegas/State.hpp>
#include <optional>

#include "core/ranks/Halo.hpp"

namespace latticegas {

/// Embeds a state in a periodic lattice, which is the only kind that kernels know.
///
/// Where its sides are not periodic, a margin of solid sites follows its last column, row or slice,
/// and so also precedes its first. The margin carries the charges of the sides, and is thicker than
/// the range of the interactions. Where ranks share the lattice, a halo follows this rank's layers:
/// see `RowMap`.
class Embedding {
 public:
  /// `reach` is the distance over which sites interact. The halo is deeper than that by one layer
  /// plus `extraDepth`.
  Embedding(const StateView& state, double reach, int extraDepth = 0);

  /// The global size with the margins, and without halos.
  static Size wholeSize(const StateInfo& info, double reach);
  static Halo haloFor(const StateInfo& info, double reach, int extraDepth = 0);

  /// The view is valid as long as both this embedding and the state exist.
  [[nodiscard]] const StateView& view() const { return view_; }
  [[nodiscard]] const RowMap& rows() const { return halo_.rows(); }
  [[nodiscard]] Halo& halo() { return halo_; }

 private:
  Halo halo_;
  std::optional<State> padded_;
  StateView view_;
};

/// The integer that stands for the wall charge of a site of an embedded state. It is 0 at a fluid
/// site.
int roundedWallCharge(const StateView& state, Site site);

}  // namespace latticegas
