#include "fchc/boundaries/Sides.hpp"

#include <latticegas/InitialCondition.hpp>

#include "core/boundaries/MovingWall.hpp"
#include "core/ranks/SumOnDevice.hpp"
#include "fchc/boundaries/BodyForce.hpp"
#include "fchc/boundaries/Face.hpp"
#include "fchc/initial/DrawSite.hpp"

namespace latticegas::fchc {

/// A site of a face, as the random numbers know it.
struct FaceSite {
  const RandomStream& random;
  std::uint32_t index;
  int slice;
};

// Each kind of side gives a function from a site's state to the corrected one.

/// Turns some of the particles that have just bounced back forward, along each of the wall's two
/// axes: see `turningChance`.
struct MovingWall {
  int side;
  Occupancy backward[2] = {};
  Occupancy both[2] = {};
  double chance[2] = {};

  MovingWall(Face face, const Side& wall) : side(face.side) {
    const std::vector<double> n = equilibriumOf(Lattice::Fchc, wall.density, wall.velocity);
    for (const int index : {0, 1}) {
      const int axis = (face.axis() + 1 + index) % 3;
      const int forward =
          __builtin_ctz(channelsAlong(face.axis(), face.inwards()) &
                        channelsAlong(axis, wall.velocity.along(axis) < 0 ? -1 : 1));
      backward[index] = Occupancy{1} << mirrored(forward, axis);
      both[index] = backward[index] | Occupancy{1} << forward;
      chance[index] = wall.velocity.along(axis) != 0
                          ? turningChance(n[forward], n[mirrored(forward, axis)])
                          : 0;
    }
  }

  [[nodiscard]] KOKKOS_FUNCTION const MovingWall& forRun() const { return *this; }

  KOKKOS_FUNCTION Occupancy operator()(Occupancy state, const FaceSite& site) const {
    const RandomStream::Block draws =
        site.random.block(Purpose::Wall, side, site.index, site.slice);
    for (int index = 0; index < 2; ++index) {
      if ((state & both[index]) == backward[index] && draws.v[index] * 0x1p-32 < chance[index]) {
        state ^= both[index];
      }
    }
    return state;
  }
};

struct Inlet {
  SiteDrawer drawer;

  [[nodiscard]] KOKKOS_FUNCTION const Inlet& forRun() const { return *this; }

  KOKKOS_FUNCTION Occupancy operator()(Occupancy /*state*/, const FaceSite& site) const {
    return drawer(site.random, Purpose::OpenSide, site.index, site.slice);
  }
};

/// An inlet at its own density, and with the mean flow through the next layer in. Copying each
/// site's own flow instead would let eddies grow.
struct Outlet {
  Face face;
  double density;
  DeviceArray<std::int64_t> totals{"LatticeGas::Step::outflow", 2};  // Momentum across, and sites.

  void measure(const Device& space, const Planes& planes, const Ranks& ranks) const {
    const Outlet& outlet = *this;
    Kokkos::deep_copy(space, totals, 0);
    forEachItem(
        "LatticeGas::Step::measureOutflow", space, face.runCount(),
        KOKKOS_LAMBDA(std::int64_t run) {
          std::int64_t momentum = 0;
          std::int64_t sites = 0;
          outlet.face.forEachFluidSite(planes, run, 1, [&](Site site) {
            momentum += momentumAlong(outlet.face.axis(), planes.at(site));
            ++sites;
          });
          Kokkos::atomic_add(&outlet.totals(0), momentum);
          Kokkos::atomic_add(&outlet.totals(1), sites);
        });
    if (face.axis() < 2 && !ranks.isAlone()) {
      sumOverRanks<2>(space, ranks, totals);
    }
  }

  [[nodiscard]] KOKKOS_FUNCTION Inlet forRun() const {
    // n = d + p.c / 12, with no product that a compiler could fuse with the sum.
    const auto divisor = static_cast<double>(12 * (totals(1) > 0 ? totals(1) : 1));
    double chances[channelsPerSite];
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      chances[channel] =
          density + static_cast<double>(totals(0) * component(channel, face.axis())) / divisor;
    }
    return {SiteDrawer(chances)};
  }
};

/// Corrects each fluid site of a face. What that changes at an open side is booked here, and at a
/// wall with all other walls.
template <typename Correction>
struct FaceKernel {
  Planes planes;
  Face face;
  Ledger ledger;
  Correction correction;
  RandomStream random;

  KOKKOS_FUNCTION void operator()(std::int64_t run) const {
    const auto& correct = correction.forRun();
    int mass = 0;
    int momentum[axisCount] = {};
    face.forEachFluidSite(planes, run, 0, [&](Site site) {
      const auto index = static_cast<std::uint32_t>(planes.size.indexOf({site.column, site.row}));
      const Occupancy before = planes.at(site);
      const Occupancy after = correct(before, {random, index, site.slice});
      planes.toggle(site, before ^ after);
      mass += massOf(after) - massOf(before);
      for (int axis = 0; axis < axisCount; ++axis) {
        momentum[axis] += momentumAlong(axis, after) - momentumAlong(axis, before);
      }
    });
    if constexpr (std::is_same_v<decltype(correct), const Inlet&>) {
      const auto page = static_cast<int>(run % BodyForce::ledgerPages);
      ledger.add(Budget::WaterInflow, face.side, mass, page);
      for (int axis = 0; axis < axisCount; ++axis) {
        ledger.add(Budget::OfOpenSides, axis, momentum[axis], page);
      }
    }
  }
};

Sides::Sides(const Planes& planes, const StateInfo& info, const Ledger& ledger)
    : mirrors_(planes, info) {
  for (int index = 0; index < mostSides; ++index) {
    const Side& side = info.boundaries[index];
    const Face face{index, info.ownSize()};
    if (!face.isOwn(info)) {
      continue;
    }
    const auto add = [&](auto correction) {
      using Correction = decltype(correction);
      // Open sides come last, and so own the edges.
      corrections_.emplace(side.isOpen() ? corrections_.end() : corrections_.begin(),
                           [=, ranks = info.ranks](const Device& space, RandomStream random) {
                             if constexpr (std::is_same_v<Correction, Outlet>) {
                               correction.measure(space, planes, ranks);
                             }
                             forEachItem(
                                 "LatticeGas::Step::correctFace", space, face.runCount(),
                                 FaceKernel<Correction>{planes, face, ledger, correction, random});
                           });
    };
    if (side.kind == SideKind::Moving) {
      add(MovingWall(face, side));
    } else if (side.kind == SideKind::Inlet) {
      add(Inlet{SiteDrawer(equilibriumOf(Lattice::Fchc, side.density, side.velocity).data())});
    } else if (side.kind == SideKind::Outlet) {
      add(Outlet{face, side.density});
    }
  }
}

bool Sides::needCorrections(const Boundaries& sides) {
  for (int index = 0; index < mostSides; ++index) {
    if (sides[index].kind != SideKind::Periodic && sides[index].kind != SideKind::NoSlip) {
      return true;
    }
  }
  return false;
}

void Sides::apply(const Device& space, RandomStream random) const {
  mirrors_.apply(space);
  for (const auto& correct : corrections_) {
    correct(space, random);
  }
}

}  // namespace latticegas::fchc
