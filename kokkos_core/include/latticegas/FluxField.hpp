#pragma once

#include <latticegas/Export.hpp>
#include <latticegas/Potential.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {

// The tensors here are symmetric in all their indices. So one of rank n has n + 1 components, of
// which the k-th has k indices along y and the rest along x.

/// The paper's K_n(y): the n-th derivatives of phi(|y|).
LATTICEGAS_EXPORT std::vector<double> kernelTensor(const Potential& potential, int order,
                                                   LatticeVector y);

/// A tensor at each site of the own rows, indexed [component][site].
using TensorField = std::vector<std::vector<double>>;

/// One order n of the series.
struct SeriesTerm {
  /// The fields E_{n,r}, for r from ceil(n / 2) to n.
  std::vector<TensorField> fields;
  /// At each site, the sum over r of J_r contracted with E_{n,r}.
  std::vector<double> energy;
  double total = 0;
};

/// The paper's flux-field series for the propagation that led to a state, in double precision.
/// A particle that bounced has not moved, and counts as one at rest.
class LATTICEGAS_EXPORT FluxField {
 public:
  FluxField(const StateView& state, Charge charge, const Potential& potential, int highestOrder);

  /// J_r of the outgoing particles, for r up to the highest order.
  [[nodiscard]] TensorField flux(int rank) const;
  /// Is computed on each call.
  [[nodiscard]] SeriesTerm term(int order) const;

  /// The change of V by that propagation, to which the series should converge.
  [[nodiscard]] double deltaVc() const;
  /// The change of V by the collision before it. Throws unless `previous` collided into it.
  [[nodiscard]] double deltaVn(const StateView& previous) const;

 private:
  [[nodiscard]] TensorField field(int order, int rank) const;

  State arrived_;
  State outgoing_;
  Charge charge_;
  Potential potential_;
  Size size_;    // With the walls beyond the sides, and the halo.
  int ownRows_;  // With those walls.
  std::vector<TensorField> fluxes_;
};

}  // namespace latticegas
