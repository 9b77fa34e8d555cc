#pragma once

#include <array>
#include <latticegas/Export.hpp>
#include <latticegas/Potential.hpp>
#include <latticegas/State.hpp>
#include <latticegas/Surfactant.hpp>
#include <vector>

namespace latticegas {

/// The tensors here are symmetric in all their indices, so a component is identified by how many of
/// its indices are x, y and z.
using Powers = std::array<int, 3>;

/// The components in alphabetical order: XX, XY, XZ, YY and so on. In a plane, the k-th has k
/// indices y.
LATTICEGAS_EXPORT std::vector<Powers> tensorComponents(int dimensions, int rank);

/// The kernel K_n(y) of Boghosian and Coveney: the tensor of the n-th derivatives of phi(|y|).
LATTICEGAS_EXPORT std::vector<double> kernelTensor(const Potential& potential, int order,
                                                   LatticeVector y);
LATTICEGAS_EXPORT std::vector<double> kernelTensorInVolume(const Potential& potential, int order,
                                                           Site y);

/// A tensor at each site that this rank owns, indexed [component][site].
using TensorField = std::vector<std::vector<double>>;

/// One order n of the series.
struct SeriesTerm {
  /// The fields E_{n,r}, for r from ceil(n / 2) to n.
  std::vector<TensorField> fields;
  /// At each site, the sum over r of J_r contracted with E_{n,r}, and the same for dipoles.
  std::vector<double> energy;
  double total = 0;
  /// With surfactant, the fields that couple to the fluxes of the dipoles' x and y components.
  std::array<std::vector<TensorField>, 2> dipoleFields{};
};

/// The flux-field series for the propagation that led to a state, in double precision. It follows
/// Boghosian and Coveney, "A Particulate Basis for an Immiscible Lattice-Gas Model" (1999). A
/// particle that bounced back has not moved, and counts as one at rest.
class LATTICEGAS_EXPORT FluxField {
 public:
  /// In a volume, the limit on the multiplications that all terms may take on one rank. It amounts
  /// to some minutes.
  static constexpr double mostWork = 5e11;

  /// The couplings matter only with surfactant, and must be reciprocal.
  FluxField(const StateView& state, Charge charge, const Potential& potential, int highestOrder,
            DipoleCouplings couplings = pointDipoles);

  /// The charge flux J_r of the outgoing particles, for a tensor rank r up to the highest order.
  [[nodiscard]] TensorField flux(int rank) const;
  /// The same flux with the x or y component of each dipole in place of the charge.
  [[nodiscard]] TensorField dipoleFlux(int axis, int rank) const;
  /// The term is computed anew on each call.
  [[nodiscard]] SeriesTerm term(int order) const;

  /// The change of the potential energy V in that propagation, to which the series should converge.
  [[nodiscard]] double deltaVc() const;
  /// The change of V in the collision before that propagation. Throws unless a collision of
  /// `previous` can have led to it.
  [[nodiscard]] double deltaVn(const StateView& previous) const;

 private:
  struct Kernels;
  [[nodiscard]] TensorField field(const Kernels& kernels, int order, int rank) const;
  [[nodiscard]] TensorField cropped(TensorField field) const;

  State arrived_;
  State outgoing_;
  Charge charge_;
  Potential potential_;
  DipoleCouplings couplings_;
  Size size_;  // Includes the walls beyond the sides, and the halo.
  Size own_;   // Includes those walls, but not the halo.
  std::vector<std::vector<TensorField>> fluxes_;  // By source and tensor rank.
};

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(SeriesTerm, &latticegas::SeriesTerm::fields, &latticegas::SeriesTerm::energy,
                      &latticegas::SeriesTerm::total);
