#include "hexagonal/kernels/Stepper.hpp"
#include "hexagonal/kernels/portable/Collider.hpp"
#include "hexagonal/rules/Rules.hpp"

namespace latticegas {
namespace {

CollisionData makeCollisionData(const DeviceLattice& lattice, Gas gas,
                                const CollisionTable& table) {
  CollisionData data{lattice, {gas, lattice.size}, DeviceTable("LatticeGas::Step::table")};
  Kokkos::deep_copy(data.table, Kokkos::View<const CollisionTable, Kokkos::HostSpace>(&table));
  return data;
}

std::unique_ptr<Collider> makeCollider(const CollisionData& data, const Rule& rule,
                                       const CollisionTable& table, const VectorKernels* vector,
                                       Halo& halo) {
  if (usesPotential(rule.kind)) {
    return needsSweeps(rule) ? makeSweepCollider(data, rule, table, vector, halo)
                             : makeFirstOrderCollider(data, rule, table);
  }
  return isFhp(rule.kind) ? makeFhpCollider(data) : makeTableCollider(data);
}

}  // namespace

/// Plain Kokkos kernels, on any back end.
class PortableStepper final : public Stepper {
 public:
  PortableStepper(const DeviceLattice& lattice, Gas gas, const Rule& rule,
                  const CollisionTable& table, const VectorKernels* vector, Halo& halo)
      : data_(makeCollisionData(lattice, gas, table)),
        collider_(makeCollider(data_, rule, table, vector, halo)) {}

  void step(const Device& space, RandomStream random) override {
    collider_->collide(space, random);
    const CollisionData& data = data_;
    forEachSite(
        "LatticeGas::Step::propagate", space, data.lattice.ownSize(), KOKKOS_LAMBDA(Site site) {
          const SiteState arrived = data.lattice.arrivals(data.outgoing, site);
          data.lattice.particles.set(site, arrived);
          if (const Channels bounced = arrived.occupied() & data.lattice.wallsAt(site);
              bounced != 0) {
            data.lattice.ledger.add(Budget::OfWalls, 2 * SiteState{bounced}.momentum());
          }
        });
  }

  [[nodiscard]] Tally tally(const Device& space) const override { return collider_->tally(space); }

 private:
  CollisionData data_;
  std::unique_ptr<Collider> collider_;
};

std::unique_ptr<Stepper> makePortableStepper(const VectorKernels* vector,
                                             const DeviceLattice& lattice, Halo& halo, Gas gas,
                                             const Rule& rule) {
  return std::make_unique<PortableStepper>(lattice, gas, rule, *makeCollisionTable(gas, rule),
                                           vector, halo);
}

}  // namespace latticegas
