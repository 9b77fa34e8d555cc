#pragma once

#include <latticegas/State.hpp>
#include <optional>

namespace latticegas {

/// A state as part of a periodic lattice, which is all that kernels know. Where its sides are not
/// periodic, solid sites follow its last column or row, and so also precede its first. They carry
/// the charges of the sides, and are thick enough that nothing is felt through them.
class Embedding {
 public:
  /// `reach` is the distance over which sites interact.
  Embedding(const StateView& state, double reach);

  static Size sizeFor(const StateInfo& info, double reach);

  /// Lasts as long as both this and the state do.
  [[nodiscard]] const StateView& view() const { return view_; }

 private:
  std::optional<State> padded_;
  StateView view_;
};

/// The whole charge that stands for a solid site's. A fraction is spread evenly over the sites.
int roundedWallCharge(const StateView& state, Site site);

}  // namespace latticegas
