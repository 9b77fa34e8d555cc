#include "fchc/boundaries/Sides.hpp"

#include <latticegas/InitialCondition.hpp>

#include "core/boundaries/MovingWall.hpp"
#include "core/ranks/SumOnDevice.hpp"
#include "core/runtime/Launch.hpp"
#include "fchc/boundaries/Face.hpp"
#include "fchc/initial/ChannelSampler.hpp"
#include "fchc/rules/MixedSite.hpp"
#include "fchc/rules/Tables.hpp"

namespace latticegas::fchc {

KOKKOS_INLINE_FUNCTION ColoredSite coloredSiteAt(const Planes& planes, Site site) {
  return {planes.at(site), planes.oil != nullptr ? planes.ofOil().at(site) : 0};
}

/// A site of a face, with the indices that select its random numbers.
struct FaceSite {
  const RandomStream& random;
  std::uint32_t index;
  int slice;
  const Planes& planes;
  Site inner;  ///< Its neighbour on the inside.
};

// Each kind of side gives a function from a site's state to the corrected one.

/// Turns some of the particles that have just bounced back so that they move with the wall, along
/// each of its two axes: see `turningProbability`.
struct MovingWall {
  int side;
  Occupancy backward[2] = {};
  Occupancy both[2] = {};
  double probability[2] = {};

  MovingWall(Face face, const Side& wall) : side(face.side) {
    const std::vector<double> n = equilibriumOf(Lattice::Fchc, wall.density, wall.velocity);
    for (const int index : {0, 1}) {
      const int axis = (face.axis() + 1 + index) % 3;
      const int forward =
          __builtin_ctz(channelsAlong(face.axis(), face.inwards()) &
                        channelsAlong(axis, wall.velocity.along(axis) < 0 ? -1 : 1));
      backward[index] = Occupancy{1} << mirrored(forward, axis);
      both[index] = backward[index] | Occupancy{1} << forward;
      probability[index] = wall.velocity.along(axis) != 0
                               ? turningProbability(n[forward], n[mirrored(forward, axis)])
                               : 0;
    }
  }

  [[nodiscard]] KOKKOS_FUNCTION const MovingWall& forRun() const { return *this; }

  KOKKOS_FUNCTION ColoredSite operator()(ColoredSite state, const FaceSite& site) const {
    const RandomStream::Block draws =
        site.random.block(Purpose::Wall, side, site.index, site.slice);
    for (int index = 0; index < 2; ++index) {
      if ((state.particles & both[index]) == backward[index] &&
          draws.v[index] * 0x1p-32 < probability[index]) {
        state.particles ^= both[index];
        state.oil ^= (state.oil & backward[index]) != 0 ? both[index] : 0;
      }
    }
    return state;
  }
};

struct Inlet {
  static constexpr double asWithin = -1;

  ChannelSampler sampler;
  double oilFraction;  ///< Or `asWithin`, to copy the mixture of the next site in.

  [[nodiscard]] KOKKOS_FUNCTION const Inlet& forRun() const { return *this; }

  KOKKOS_FUNCTION ColoredSite operator()(ColoredSite state, const FaceSite& site) const {
    const Occupancy particles = sampler(site.random, Purpose::OpenSide, site.index, site.slice);
    if (site.planes.oil == nullptr) {
      return {particles};
    }
    double share = oilFraction;
    if (share == asWithin) {
      const ColoredSite inner = coloredSiteAt(site.planes, site.inner);
      const ColoredSite model = inner.particles != 0 ? inner : state;
      share = model.oil == 0 ? 0 : 1.0 * massOf(model.oil) / massOf(model.particles);
    }
    return {particles, particles & drawChannelsAlike(share, site.random, Purpose::SideColor,
                                                     site.index, site.slice)};
  }
};

/// An inlet at its own density, with the colour of the next site in and the mean flow through its
/// layer. Copying each site's own flow instead would let eddies grow.
struct Outlet {
  Face face;
  double density;
  // The normal momentum, and the number of sites.
  DeviceArray<std::int64_t> totals{"LatticeGas::Step::outflow", 2};

  void measure(const Device& space, const Planes& planes, const Ranks& ranks) const {
    const Outlet& outlet = *this;
    clearCounters(space, totals);
    forEachItem(
        "LatticeGas::Step::measureOutflow", space, face.runCount(),
        KOKKOS_LAMBDA(std::int64_t run) {
          std::int64_t momentum = 0;
          std::int64_t sites = 0;
          outlet.face.forEachFluidSite(planes, run, 1, [&](Site site) {
            momentum += momentumAlong(outlet.face.axis(), planes.at(site));
            ++sites;
          });
          addAtomically(&outlet.totals(0), momentum);
          addAtomically(&outlet.totals(1), sites);
        });
    if (face.axis() < 2 && !ranks.isAlone()) {
      sumOverRanks<2>(space, ranks, totals);
    }
  }

  [[nodiscard]] KOKKOS_FUNCTION Inlet forRun() const {
    // The linear equilibrium n = d + p.c / 12, written with no product that a compiler could fuse
    // with the sum.
    const auto divisor = static_cast<double>(12 * (totals(1) > 0 ? totals(1) : 1));
    double probabilities[channelsPerSite];
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      probabilities[channel] =
          density + static_cast<double>(totals(0) * component(channel, face.axis())) / divisor;
    }
    return {ChannelSampler(probabilities), Inlet::asWithin};
  }
};

/// A semi-permeable plate. Of the particles that have just bounced back, those of one colour have
/// left through it instead. Its reservoir then fills the inward channels that the other colour does
/// not hold.
struct Plate {
  Occupancy inwards;
  double density;
  bool passesOil;

  [[nodiscard]] KOKKOS_FUNCTION const Plate& forRun() const { return *this; }

  KOKKOS_FUNCTION ColoredSite operator()(ColoredSite state, const FaceSite& site) const {
    const Occupancy open = inwards & ~(passesOil ? state.particles ^ state.oil : state.oil);
    const Occupancy entering =
        open & drawChannelsAlike(density, site.random, Purpose::OpenSide, site.index, site.slice);
    return {(state.particles & ~open) | entering, (state.oil & ~open) | (passesOil ? entering : 0)};
  }
};

/// Corrects each fluid site of a face. The change at an open side is recorded here. The impulse of
/// a moving wall is found later, together with that of all other walls.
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
    int oil = 0;
    int momentum[axisCount] = {};
    face.forEachFluidSite(planes, run, 0, [&](Site site) {
      const auto index = static_cast<std::uint32_t>(planes.size.indexOf({site.column, site.row}));
      const ColoredSite before = coloredSiteAt(planes, site);
      const ColoredSite after =
          correct(before, {random, index, site.slice, planes, face.nextIn(site)});
      planes.toggle(site, before.particles ^ after.particles);
      planes.ofOil().toggle(site, before.oil ^ after.oil);
      mass += massOf(after.particles) - massOf(before.particles);
      oil += massOf(after.oil) - massOf(before.oil);
      for (int axis = 0; axis < axisCount; ++axis) {
        momentum[axis] +=
            momentumAlong(axis, after.particles) - momentumAlong(axis, before.particles);
      }
    });
    if constexpr (!std::is_same_v<Correction, MovingWall>) {
      const auto shard = static_cast<int>(run);
      ledger.add(Budget::WaterInflow, face.side, mass - oil, shard);
      ledger.add(Budget::OilInflow, face.side, oil, shard);
      for (int axis = 0; axis < axisCount; ++axis) {
        ledger.add(Budget::OfOpenSides, axis, momentum[axis], shard);
      }
    }
  }
};

Sides::Sides(const Planes& planes, const StateInfo& info, const Ledger& ledger)
    : freeSlipWalls_(planes, info) {
  for (int index = 0; index < mostSides; ++index) {
    const Side& side = info.boundaries[index];
    const Face face{index, info.ownSize()};
    if (!face.isOwn(info)) {
      continue;
    }
    const auto add = [&](auto correction) {
      using Correction = decltype(correction);
      // Open sides are corrected last, so their condition holds on the edges.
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
      add(Inlet{ChannelSampler(equilibriumOf(Lattice::Fchc, side.density, side.velocity).data()),
                side.oilFraction});
    } else if (side.kind == SideKind::Outlet) {
      add(Outlet{face, side.density});
    } else if (side.isPlate()) {
      add(Plate{channelsAlong(face.axis(), face.inwards()), side.density,
                side.kind == SideKind::OilPlate});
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
  freeSlipWalls_.apply(space);
  for (const auto& correct : corrections_) {
    correct(space, random);
  }
}

}  // namespace latticegas::fchc
