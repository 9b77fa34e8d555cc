#pragma once

#include <memory>

#include "hexagonal/classes/CollisionTable.hpp"
#include "hexagonal/kernels/Stepper.hpp"

namespace latticegas {

/// The portable collisions of one family of rules. It allocates when it is made.
class Collider {
 public:
  virtual ~Collider() = default;

  /// Writes the outcome of the own rows and those beside them. The work may still be queued on
  /// `space` afterwards.
  virtual void collide(const Device& space, RandomStream random) = 0;

  [[nodiscard]] virtual Tally tally(const Device& /*space*/) const { return {}; }
};

using DeviceTable = Kokkos::View<CollisionTable, Device::memory_space>;

/// What every collider reads and writes.
struct CollisionData {
  DeviceLattice lattice;
  ParticlePlanes outgoing;
  DeviceTable table;
};

/// Rothman-Keller and Uniform.
std::unique_ptr<Collider> makeTableCollider(const CollisionData& data);
std::unique_ptr<Collider> makeFhpCollider(const CollisionData& data);
std::unique_ptr<Collider> makeFirstOrderCollider(const CollisionData& data, const Rule& rule,
                                                 const CollisionTable& table);
std::unique_ptr<Collider> makeSweepCollider(const CollisionData& data, const Rule& rule,
                                            const CollisionTable& table,
                                            const VectorKernels* vector, Halo& halo);

}  // namespace latticegas
