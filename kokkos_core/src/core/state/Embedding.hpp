#pragma once

#include <latticegas/State.hpp>
#include <optional>

#include "core/ranks/Halo.hpp"

namespace latticegas {

/// A state as part of a periodic lattice, which is all that kernels know. Where its sides are not
/// periodic, solid sites follow its last column, row or slice, and so also precede its first. They
/// carry the charges of the sides, and are thick enough that nothing is felt through them. Where
/// ranks share it, a halo follows the own layers: see `RowMap`.
class Embedding {
 public:
  /// `reach` is the distance over which sites interact. The halo is a layer deeper, and
  /// `extraDepth`.
  Embedding(const StateView& state, double reach, int extraDepth = 0);

  /// Of all ranks together, without halos.
  static Size wholeSize(const StateInfo& info, double reach);
  static Halo haloFor(const StateInfo& info, double reach, int extraDepth = 0);

  /// Lasts as long as both this and the state do.
  [[nodiscard]] const StateView& view() const { return view_; }
  [[nodiscard]] const RowMap& rows() const { return halo_.rows(); }
  [[nodiscard]] Halo& halo() { return halo_; }

 private:
  Halo halo_;
  std::optional<State> padded_;
  StateView view_;
};

/// The whole charge that stands for that of a solid site of an embedded state.
int roundedWallCharge(const StateView& state, Site site);

}  // namespace latticegas
