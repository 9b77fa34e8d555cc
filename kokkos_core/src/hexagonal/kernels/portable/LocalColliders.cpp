#include "hexagonal/kernels/portable/Collider.hpp"
#include "hexagonal/kernels/portable/FirstOrderField.hpp"

namespace latticegas {

/// Draws each site on its own, by `Choose`, from the incoming states.
template <typename Choose>
class LocalCollider : public Collider {
 public:
  LocalCollider(CollisionData data, Choose choose)
      : data_(std::move(data)), choose_(std::move(choose)) {}

  void collide(const Device& space, RandomStream random) override {
    choose_.prepare(space, data_.lattice);
    forEachSite("LatticeGas::Step::collide", space, data_.lattice.size,
                Body{data_, choose_, random});
  }

  struct Body {
    CollisionData data;
    Choose choose;
    RandomStream random;

    KOKKOS_FUNCTION void operator()(Site site) const {
      const SiteState incoming = data.lattice.particles.at(site);
      const bool canChange = data.table().classOf[incoming.code()].count > 1;
      data.outgoing.set(site, canChange ? choose(data, random, site, incoming) : incoming);
    }
  };

 private:
  CollisionData data_;
  Choose choose_;
};

struct ChooseByColorField {
  void prepare(const Device& /*space*/, const DeviceLattice& /*lattice*/) const {}

  KOKKOS_FUNCTION SiteState operator()(const CollisionData& data, RandomStream random, Site site,
                                       SiteState incoming) const {
    LatticeVector field;
    // On a site of one colour all outcomes have the same flux, and tie in any field.
    if (incoming.water != 0 && incoming.oil != 0) {
      for (int channel = 0; channel < movingChannelCount; ++channel) {
        const Site other = neighbor(data.lattice.size, site, channel);
        field += data.lattice.chargeAt(other, Charge::Color) * velocity(channel);
      }
    }
    return data.table().collide(incoming, field, random.collisionDraw(site));
  }
};

struct ChooseByFhp {
  void prepare(const Device& /*space*/, const DeviceLattice& /*lattice*/) const {}

  KOKKOS_FUNCTION SiteState operator()(const CollisionData& data, RandomStream random, Site site,
                                       SiteState incoming) const {
    const Channels occupied = data.table().fhpOutcome[random.coin(site)][incoming.occupied()];
    if (incoming.water == 0 || incoming.oil == 0) {
      return incoming.oil == 0 ? SiteState{occupied, 0} : SiteState{0, occupied};
    }
    return data.table().dealColors(incoming, occupied, random.collisionDraw(site));
  }
};

struct ChooseByFirstOrder {
  FirstOrderField field;

  void prepare(const Device& space, const DeviceLattice& lattice) const {
    field.readCharges(space, lattice);
  }

  KOKKOS_FUNCTION SiteState operator()(const CollisionData& data, RandomStream random, Site site,
                                       SiteState incoming) const {
    const CollisionTable& table = data.table();
    const int member = field.rule().draw(table.classOf[incoming.code()], field.rule().fieldAt(site),
                                         random.collisionDraw(site));
    return table.members[member].state;
  }
};

std::unique_ptr<Collider> makeTableCollider(const CollisionData& data) {
  return std::make_unique<LocalCollider<ChooseByColorField>>(data, ChooseByColorField{});
}

std::unique_ptr<Collider> makeFhpCollider(const CollisionData& data) {
  return std::make_unique<LocalCollider<ChooseByFhp>>(data, ChooseByFhp{});
}

std::unique_ptr<Collider> makeFirstOrderCollider(const CollisionData& data, const Rule& rule,
                                                 const CollisionTable& table) {
  return std::make_unique<LocalCollider<ChooseByFirstOrder>>(
      data, ChooseByFirstOrder{{rule, table, data.lattice.size}});
}

}  // namespace latticegas
