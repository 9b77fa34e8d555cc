#pragma once

#include <array>
#include <latticegas/Export.hpp>
#include <latticegas/Potential.hpp>
#include <latticegas/State.hpp>
#include <latticegas/Surfactant.hpp>
#include <vector>

namespace latticegas {

/// The tensors here are symmetric in all their indices. So a component is known by how many of
/// them are along x, y and z.
using Powers = std::array<int, 3>;

/// In the order of the alphabet: XX, XY, XZ, YY and so on. In a plane, the k-th has k along y.
LATTICEGAS_EXPORT std::vector<Powers> tensorComponents(int dimensions, int rank);

/// The paper's K_n(y): the n-th derivatives of phi(|y|).
LATTICEGAS_EXPORT std::vector<double> kernelTensor(const Potential& potential, int order,
                                                   LatticeVector y);
LATTICEGAS_EXPORT std::vector<double> kernelTensorInVolume(const Potential& potential, int order,
                                                           Site y);

/// A tensor at each site of the own layers, indexed [component][site].
using TensorField = std::vector<std::vector<double>>;

/// One order n of the series.
struct SeriesTerm {
  /// The fields E_{n,r}, for r from ceil(n / 2) to n.
  std::vector<TensorField> fields;
  /// At each site, the sum over r of J_r contracted with E_{n,r}, and the same for dipoles.
  std::vector<double> energy;
  double total = 0;
  /// With surfactant, the fields that the fluxes of the dipoles' x and y feel.
  std::array<std::vector<TensorField>, 2> dipoleFields{};
};

/// The paper's flux-field series for the propagation that led to a state, in double precision.
/// A particle that bounced has not moved, and counts as one at rest.
class LATTICEGAS_EXPORT FluxField {
 public:
  /// In a volume, the most multiplications that all terms may take on a rank: some minutes.
  static constexpr double mostWork = 5e11;

  /// The couplings count only with surfactant, and must be reciprocal.
  FluxField(const StateView& state, Charge charge, const Potential& potential, int highestOrder,
            DipoleCouplings couplings = pointDipoles);

  /// J_r of the outgoing particles, for r up to the highest order.
  [[nodiscard]] TensorField flux(int rank) const;
  /// The same with the x or y of each dipole in place of the charge.
  [[nodiscard]] TensorField dipoleFlux(int axis, int rank) const;
  /// Is computed on each call.
  [[nodiscard]] SeriesTerm term(int order) const;

  /// The change of V by that propagation, to which the series should converge.
  [[nodiscard]] double deltaVc() const;
  /// The change of V by the collision before it. Throws unless `previous` collided into it.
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
  Size size_;                                     // With the walls beyond the sides, and the halo.
  Size own_;                                      // With those walls.
  std::vector<std::vector<TensorField>> fluxes_;  // By source and rank.
};

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(SeriesTerm, &latticegas::SeriesTerm::fields, &latticegas::SeriesTerm::energy,
                      &latticegas::SeriesTerm::total);
