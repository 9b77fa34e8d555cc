#include "hexagonal/boundaries/Sides.hpp"

#include <latticegas/InitialCondition.hpp>

#include "core/boundaries/MovingWall.hpp"
#include "core/ranks/SumOnDevice.hpp"
#include "hexagonal/initial/DrawSite.hpp"

namespace latticegas {

/// The outermost sites of a side, within the own rows.
struct Edge {
  int side;
  Size size;

  [[nodiscard]] KOKKOS_FUNCTION bool facesX() const { return side < Boundaries::Bottom; }
  [[nodiscard]] int length() const { return facesX() ? size.rows : size.columns; }

  [[nodiscard]] KOKKOS_FUNCTION Site site(int along, int depth = 0) const {
    const int inwards = side % 2 == 0 ? depth : (facesX() ? size.columns : size.rows) - 1 - depth;
    return facesX() ? Site{inwards, along} : Site{along, inwards};
  }

  /// The two slanted channels that point away from the wall, the one along +x or +y first.
  [[nodiscard]] std::pair<int, int> slantedChannels() const {
    constexpr std::pair<int, int> bySide[sideCount] = {{1, 5}, {2, 4}, {1, 2}, {5, 4}};
    return bySide[side];
  }
  /// On the left and right, only every other row sticks out far enough for the wall to feed them.
  [[nodiscard]] KOKKOS_FUNCTION bool feedsSlantedChannels(int along) const {
    return !facesX() || along % 2 == side;
  }
};

/// Swapping the two particles that have just bounced back turns that into a mirror reflection.
struct FreeSlipWall {
  int first;
  int second;

  KOKKOS_FUNCTION SiteState operator()(const DeviceLattice& lattice, Edge edge, int along,
                                       RandomStream /*random*/) const {
    const SiteState state = lattice.particles.at(edge.site(along));
    return edge.feedsSlantedChannels(along) ? state.swapped(first, second) : state;
  }
};

/// Turns some of those two forward: see `turningChance`.
struct MovingWall {
  int forward;
  int backward;
  double chance;

  KOKKOS_FUNCTION SiteState operator()(const DeviceLattice& lattice, Edge edge, int along,
                                       RandomStream random) const {
    const Site site = edge.site(along);
    const SiteState state = lattice.particles.at(site);
    const bool turns =
        edge.feedsSlantedChannels(along) && state.canMove(backward, forward) &&
        random.block(Purpose::Wall, site.column, site.row).v[edge.side] * 0x1p-32 < chance;
    return turns ? state.swapped(backward, forward) : state;
  }
};

struct Inlet {
  Chances chances;
  double oilFraction;

  KOKKOS_FUNCTION SiteState operator()(const DeviceLattice& /*lattice*/, Edge edge, int along,
                                       RandomStream random) const {
    return drawSite(random, Purpose::OpenSide, edge.site(along), chances, oilFraction);
  }
};

/// Draws from the equilibrium at its density, with the mean flow through the next line in and the
/// colour of the next site in. Copying each site's own flow instead would let eddies grow.
struct Outlet {
  Lattice gasLattice;
  double density;
  DeviceArray<std::int64_t> totals{"LatticeGas::Step::outflow", 2};  // Momentum across, and sites.

  void measure(const Device& space, const DeviceLattice& lattice, Edge edge) const {
    const auto& sums = totals;
    Kokkos::deep_copy(space, sums, 0);
    // In pieces, so that few additions need to be atomic.
    constexpr int piece = 64;
    const int length = edge.length();
    Kokkos::parallel_for(
        "LatticeGas::Step::measureOutflow",
        Kokkos::RangePolicy<Device>(space, 0, (length + piece - 1) / piece),
        KOKKOS_LAMBDA(int index) {
          LatticeVector momentum;
          std::int64_t sites = 0;
          for (int along = index * piece; along < length && along < (index + 1) * piece; ++along) {
            momentum += lattice.particles.at(edge.site(along, 1)).momentum();
            sites += lattice.wallsAt(edge.site(along, 1)) != solidBit ? 1 : 0;
          }
          Kokkos::atomic_add(&sums(0), std::int64_t{edge.facesX() ? momentum.x : momentum.y});
          Kokkos::atomic_add(&sums(1), sites);
        });
  }

  KOKKOS_FUNCTION SiteState operator()(const DeviceLattice& lattice, Edge edge, int along,
                                       RandomStream random) const {
    const LatticeVector across = edge.facesX() ? LatticeVector{2, 0} : LatticeVector{0, 2};
    Chances chances;
    for (int channel = 0; channel < channelCount(gasLattice); ++channel) {
      // n = d + p.c / 3, with no product that a compiler could fuse with the sum.
      const std::int64_t tilt = totals(0) * twiceDot(velocity(channel), across);
      chances.ofChannel[channel] =
          density +
          static_cast<double>(tilt) / static_cast<double>(12 * (totals(1) > 0 ? totals(1) : 1));
    }
    const Site site = edge.site(along);
    const SiteState inner = lattice.particles.at(edge.site(along, 1));
    const SiteState model = inner.mass() > 0 ? inner : lattice.particles.at(site);
    return drawSite(random, Purpose::OpenSide, site, chances,
                    model.oil == 0 ? 0.0 : 1.0 * particleCount(model.oil) / model.mass());
  }
};

/// Replaces each fluid site of an edge by what `correct` gives, and books the difference.
template <typename Correction>
struct EdgeKernel {
  DeviceLattice lattice;
  Edge edge;
  bool isOpen;
  Correction correct;
  RandomStream random{};

  void operator()(const Device& space, const Ranks& ranks, RandomStream stream) {
    random = stream;
    if constexpr (std::is_same_v<Correction, Outlet>) {
      correct.measure(space, lattice, edge);
      if (edge.facesX() && !ranks.isAlone()) {
        sumOverRanks<2>(space, ranks, correct.totals);
      }
    }
    Kokkos::parallel_for("LatticeGas::Step::correctSide",
                         Kokkos::RangePolicy<Device>(space, 0, edge.length()), *this);
  }

  KOKKOS_FUNCTION void operator()(int along) const {
    const Site site = edge.site(along);
    if (lattice.wallsAt(site) == solidBit) {
      return;
    }
    const SiteState before = lattice.particles.at(site);
    const SiteState after = correct(lattice, edge, along, random);
    lattice.particles.set(site, after);
    const Ledger& ledger = lattice.ledger;
    ledger.add(Budget::WaterInflow, edge.side,
               particleCount(after.water) - particleCount(before.water));
    ledger.add(Budget::OilInflow, edge.side, particleCount(after.oil) - particleCount(before.oil));
    ledger.add(isOpen ? Budget::OfOpenSides : Budget::OfWalls,
               after.momentum() - before.momentum());
  }
};

namespace {

MovingWall makeMovingWall(Edge edge, const Side& side, Lattice lattice) {
  auto [forward, backward] = edge.slantedChannels();
  if (side.velocity.x + side.velocity.y < 0) {
    std::swap(forward, backward);
  }
  const auto n = equilibrium(lattice, side.density, side.velocity);
  return {forward, backward, turningChance(n[forward], n[backward])};
}

}  // namespace

Sides::Sides(const DeviceLattice& lattice, const StateInfo& info) : ranks_(info.ranks) {
  for (int index = 0; index < sideCount; ++index) {
    const Side& side = info.boundaries[index];
    const Edge edge{index, info.ownSize()};
    if (!edge.facesX() && !info.ownRows().has(index == Boundaries::Top ? info.size.rows - 1 : 0)) {
      continue;
    }
    const auto add = [&](auto correction) {
      // Open sides come last, and so own the corners.
      corrections_.emplace(
          side.isOpen() ? corrections_.end() : corrections_.begin(),
          EdgeKernel<decltype(correction)>{lattice, edge, side.isOpen(), correction});
    };
    if (side.kind == SideKind::FreeSlip) {
      add(FreeSlipWall{edge.slantedChannels().first, edge.slantedChannels().second});
    } else if (side.kind == SideKind::Moving) {
      add(makeMovingWall(edge, side, info.gas.lattice));
    } else if (side.kind == SideKind::Inlet) {
      add(Inlet{Chances(equilibrium(info.gas.lattice, side.density, side.velocity)),
                side.oilFraction});
    } else if (side.kind == SideKind::Outlet) {
      add(Outlet{info.gas.lattice, side.density});
    }
  }
}

void Sides::apply(const Device& space, RandomStream random) const {
  for (const auto& correct : corrections_) {
    correct(space, ranks_, random);
  }
}

}  // namespace latticegas
