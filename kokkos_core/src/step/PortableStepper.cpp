#include "rules/Rules.hpp"
#include "step/Stepper.hpp"
#include "step/colliders/Collider.hpp"

namespace latticegas {
namespace {

CollisionData makeCollisionData(const DeviceLattice& lattice, Gas gas, const Rule& rule) {
  CollisionData data{lattice, {gas, lattice.size}, DeviceTable("LatticeGas::Step::table")};
  const auto table = makeCollisionTable(gas, rule);
  Kokkos::deep_copy(data.table, Kokkos::View<const CollisionTable, Kokkos::HostSpace>(table.get()));
  return data;
}

std::unique_ptr<Collider> makeCollider(const CollisionData& data, const Rule& rule) {
  if (usesPotential(rule.kind)) {
    return needsSweeps(rule) ? makeSweepCollider(data, rule) : makeFirstOrderCollider(data, rule);
  }
  return isFhp(rule.kind) ? makeFhpCollider(data) : makeTableCollider(data);
}

}  // namespace

/// Plain Kokkos kernels, on any back end.
class PortableStepper final : public Stepper {
 public:
  PortableStepper(const DeviceLattice& lattice, Gas gas, const Rule& rule)
      : data_(makeCollisionData(lattice, gas, rule)), collider_(makeCollider(data_, rule)) {}

  void step(const Device& space, RandomStream random) override {
    collider_->collide(space, random);
    const CollisionData& data = data_;
    forEachSite(
        "LatticeGas::Step::propagate", space, data.lattice.size, KOKKOS_LAMBDA(Site site) {
          const SiteState arrived = data.lattice.arrivals(data.outgoing, site);
          data.lattice.particles.set(site, arrived);
          if (const Channels bounced = arrived.occupied() & data.lattice.wallsAt(site);
              bounced != 0) {
            data.lattice.ledger.add(Ledger::OfWalls, 2 * SiteState{bounced}.momentum());
          }
        });
  }

  [[nodiscard]] double acceptanceRate(const Device& space) const override {
    return collider_->acceptanceRate(space);
  }

 private:
  CollisionData data_;
  std::unique_ptr<Collider> collider_;
};

std::unique_ptr<Stepper> makePortableStepper(const DeviceLattice& lattice, Gas gas,
                                             const Rule& rule) {
  return std::make_unique<PortableStepper>(lattice, gas, rule);
}

}  // namespace latticegas
