#pragma once

#include <latticegas/Ranks.hpp>
#include <vector>

#include "core/potentials/Sources.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// The charges of a periodic lattice on the device. With surfactant, there is a plane for each of
/// the `Slots`.
struct ChargePlanes {
  const std::int8_t* values;
  Size size;
  Size own;  ///< The size without the halo. The halo must be up to date.
  std::ptrdiff_t pitch;
  int count = 1;

  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::ptrdiff_t indexOf(int plane, Site site) const {
    return ((std::ptrdiff_t{plane} * size.slices + site.slice) * size.rows + site.row) * pitch +
           site.column;
  }
};

/// The pair correlations: the sum of q(x) q(x + y) over a rank's sites x, for each offset y that a
/// potential reaches and each pair of planes. They are integers, so an energy is the same for any
/// number of threads and ranks.
class Correlations {
 public:
  /// Computes the sums on the device.
  Correlations(const Device& space, const ChargePlanes& planes, const Potential& potential);

  [[nodiscard]] Correlations operator-(const Correlations& other) const;

  /// The potential energy, summed over all ranks.
  [[nodiscard]] double energy(const Ranks& ranks, const Potential& potential,
                              DipoleCouplings couplings = {}) const;

 private:
  int planeCount_;
  std::vector<Offset> offsets_;
  // Only up to the middle offset, about which the sums are symmetric.
  std::vector<std::int64_t> sums_;
};

}  // namespace latticegas
