#include "step/PlaneLayout.hpp"
#include "step/Stepper.hpp"

namespace latticegas {
namespace {

using DeviceTable = Kokkos::View<CollisionTable, Device::memory_space>;

struct Collide {
  DeviceLattice lattice;
  ParticlePlanes outgoing;
  DeviceTable table;
  RandomStream random;

  [[nodiscard]] KOKKOS_FUNCTION LatticeVector colorField(Site site) const {
    LatticeVector field;
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      field +=
          lattice.particles.at(neighbor(lattice.size, site, channel)).color() * velocity(channel);
    }
    return field;
  }

  KOKKOS_FUNCTION void operator()(Site site) const {
    SiteState state = lattice.particles.at(site);
    if (table().classOf[state.code()].count > 1) {
      // On a site of one colour all outcomes have the same flux, and tie in any field.
      const bool mixed = state.water != 0 && state.oil != 0;
      state = table().collide(state, mixed ? colorField(site) : LatticeVector{},
                              random.collisionDraw(site));
    }
    outgoing.set(site, state);
  }
};

struct Propagate {
  DeviceLattice lattice;
  ParticlePlanes outgoing;

  KOKKOS_FUNCTION void operator()(Site site) const {
    const Channels walls =
        lattice.walls.data() != nullptr ? lattice.walls(site.row, site.column) : 0;
    if (walls == solidBit) {
      return;
    }
    const SiteState own = outgoing.at(site);
    SiteState arrived;
    const auto receive = [&](int channel, SiteState from, int fromChannel) {
      arrived.water |= occupation(from.water, fromChannel) << channel;
      arrived.oil |= occupation(from.oil, fromChannel) << channel;
    };
    receive(restChannel, own, restChannel);
    for (int channel = 0; channel < movingChannelCount; ++channel) {
      if (occupation(walls, channel) != 0) {
        receive(channel, own, opposite(channel));
      } else {
        receive(channel, outgoing.at(neighbor(lattice.size, site, opposite(channel))), channel);
      }
    }
    lattice.particles.set(site, arrived);
  }
};

}  // namespace

/// A thread for each site, on any back end.
class PortableStepper final : public Stepper {
 public:
  PortableStepper(const Device& space, const DeviceLattice& lattice, Gas gas,
                  const CollisionTable& table)
      : lattice_(lattice), outgoing_(gas, lattice.size), table_("LatticeGas::Step::table") {
    Kokkos::deep_copy(space, table_, Kokkos::View<const CollisionTable, Kokkos::HostSpace>(&table));
    space.fence();
  }

  void step(const Device& space, RandomStream random) override {
    forEachSite("LatticeGas::Step::collide", space, lattice_.size,
                Collide{lattice_, outgoing_, table_, random});
    forEachSite("LatticeGas::Step::propagate", space, lattice_.size,
                Propagate{lattice_, outgoing_});
  }

 private:
  DeviceLattice lattice_;
  ParticlePlanes outgoing_;
  DeviceTable table_;
};

std::unique_ptr<Stepper> makePortableStepper(const Device& space, const DeviceLattice& lattice,
                                             Gas gas, const CollisionTable& table) {
  return std::make_unique<PortableStepper>(space, lattice, gas, table);
}

}  // namespace latticegas
