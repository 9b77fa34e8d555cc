#include "hexagonal/boundaries/Sides.hpp"

#include <latticegas/InitialCondition.hpp>

#include "core/boundaries/MovingWall.hpp"
#include "core/ranks/SumOnDevice.hpp"
#include "core/runtime/Launch.hpp"
#include "hexagonal/initial/DrawSite.hpp"

namespace latticegas {

/// The outermost sites of a side, within this rank's rows.
struct Edge {
  int side;
  Size size;

  [[nodiscard]] KOKKOS_FUNCTION bool facesX() const { return side < Boundaries::Bottom; }
  [[nodiscard]] KOKKOS_FUNCTION int length() const { return facesX() ? size.rows : size.columns; }

  /// Selects this side's stream of random numbers for surfactant.
  [[nodiscard]] KOKKOS_FUNCTION int round() const { return 1 + side; }

  /// A thread corrects this many sites, and records their changes together.
  static constexpr int runLength = 16;

  [[nodiscard]] int runCount() const { return (length() + runLength - 1) / runLength; }
  [[nodiscard]] KOKKOS_FUNCTION Rows run(std::int64_t index) const {
    const int first = static_cast<int>(index) * runLength;
    return {first, length() - first < runLength ? length() - first : runLength};
  }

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

/// Swapping the two particles that have just bounced back turns the bounce-back into a specular
/// reflection.
struct FreeSlipWall {
  int first;
  int second;

  KOKKOS_FUNCTION SiteState operator()(const BytePlanes& planes, Edge edge, int along,
                                       RandomStream /*random*/) const {
    const SiteState state = planes.at(edge.site(along));
    return edge.feedsSlantedChannels(along) ? state.swapped(first, second) : state;
  }
};

/// Turns some of the particles that have just bounced back so that they move with the wall: see
/// `turningProbability`.
struct MovingWall {
  int forward;
  int backward;
  double probability;

  KOKKOS_FUNCTION SiteState operator()(const BytePlanes& planes, Edge edge, int along,
                                       RandomStream random) const {
    const Site site = edge.site(along);
    const SiteState state = planes.at(site);
    const bool turns =
        edge.feedsSlantedChannels(along) && state.canMove(backward, forward) &&
        RandomStream::wordOf(random.block(Purpose::Wall, site.column, site.row), edge.side) *
                0x1p-32 <
            probability;
    return turns ? state.swapped(backward, forward) : state;
  }
};

struct Inlet {
  ChannelProbabilities probabilities;
  double oilFraction;
  double surfactantFraction;

  KOKKOS_FUNCTION SiteState operator()(const BytePlanes& /*planes*/, Edge edge, int along,
                                       RandomStream random) const {
    const Site site = edge.site(along);
    return withSurfactant(drawSite(random, Purpose::OpenSide, site, probabilities, oilFraction),
                          random, edge.round(), site, surfactantFraction);
  }
};

/// Draws from the equilibrium at its density, with the mean flow through the next line in and the
/// mixture of the next site in. Copying each site's own flow instead would let eddies grow.
struct Outlet {
  int channels;
  double density;
  // The normal momentum, and the number of sites.
  DeviceArray<std::int64_t> totals{"LatticeGas::Step::outflow", 2};

  void measure(const Device& space, const BytePlanes& planes, Edge edge, const Ranks& ranks) const {
    const auto& sums = totals;
    clearCounters(space, sums);
    forEachItem(
        "LatticeGas::Step::measureOutflow", space, edge.runCount(),
        KOKKOS_LAMBDA(std::int64_t index) {
          LatticeVector momentum;
          std::int64_t sites = 0;
          const Rows run = edge.run(index);
          for (int along = run.first; along < run.first + run.count; ++along) {
            momentum += planes.at(edge.site(along, 1)).momentum();
            sites += planes.wallsAt(edge.site(along, 1)) != solidBit ? 1 : 0;
          }
          addAtomically(&sums(0), edge.facesX() ? momentum.x : momentum.y);
          addAtomically(&sums(1), sites);
        });
    if (edge.facesX() && !ranks.isAlone()) {
      sumOverRanks<2>(space, ranks, totals);
    }
  }

  KOKKOS_FUNCTION SiteState operator()(const BytePlanes& planes, Edge edge, int along,
                                       RandomStream random) const {
    const LatticeVector across = edge.facesX() ? LatticeVector{2, 0} : LatticeVector{0, 2};
    ChannelProbabilities probabilities;
    LATTICEGAS_UNROLL_ON_GPU
    for (int channel = 0; channel < maxChannelCount && channel < channels; ++channel) {
      // The linear equilibrium n = d + p.c / 3, written with no product that a compiler could fuse
      // with the sum.
      const std::int64_t tilt = totals(0) * twiceDot(velocity(channel), across);
      probabilities.ofChannel[channel] =
          density +
          static_cast<double>(tilt) / static_cast<double>(12 * (totals(1) > 0 ? totals(1) : 1));
    }
    const Site site = edge.site(along);
    const SiteState inner = planes.at(edge.site(along, 1));
    const SiteState model = inner.mass() > 0 ? inner : planes.at(site);
    const auto share = [](Channels part, SiteState whole) {
      return part == 0 ? 0.0 : 1.0 * particleCount(part) / whole.mass();
    };
    const SiteState colored = model.withoutSurfactant();
    return withSurfactant(
        drawSite(random, Purpose::OpenSide, site, probabilities, share(colored.oil, colored)),
        random, edge.round(), site, share(model.surfactant(), model));
  }
};

/// Replaces each fluid site of an edge by what `correct` gives, and records the difference in the
/// budget.
template <typename Correction>
struct EdgeKernel {
  BytePlanes planes;
  Ledger ledger;
  Edge edge;
  bool isOpen;
  Correction correct;
  RandomStream random;

  KOKKOS_FUNCTION void operator()(std::int64_t index) const {
    int water = 0;
    int oil = 0;
    int surfactant = 0;
    LatticeVector impulse;
    const Rows run = edge.run(index);
    for (int along = run.first; along < run.first + run.count; ++along) {
      const Site site = edge.site(along);
      if (planes.wallsAt(site) != solidBit) {
        const SiteState before = planes.at(site);
        const SiteState after = correct(planes, edge, along, random);
        planes.set(site, after);
        water += particleCount(after.water) - particleCount(before.water);
        oil += particleCount(after.oil) - particleCount(before.oil);
        surfactant += particleCount(after.surfactant()) - particleCount(before.surfactant());
        if (planes.dipoles != nullptr) {
          correctDipoles(site, before.surfactant(), after.surfactant());
        }
        impulse += after.momentum() - before.momentum();
      }
    }
    const auto shard = static_cast<int>(index);
    ledger.add(Budget::WaterInflow, edge.side, water - surfactant, shard);
    ledger.add(Budget::OilInflow, edge.side, oil - surfactant, shard);
    ledger.add(Budget::SurfactantInflow, edge.side, surfactant, shard);
    ledger.add(isOpen ? Budget::OfOpenSides : Budget::OfWalls, impulse, shard);
  }

  /// A wall moves one particle at most, which keeps its angle.
  KOKKOS_FUNCTION void correctDipoles(Site site, Channels before, Channels after) const {
    Dipoles& dipoles = planes.dipoles[planes.indexOf(site)];
    if (isOpen) {
      dipoles = drawDipoles(after, random, edge.round(), site);
    } else if (before != after) {
      const int from = lowestBitOf(before & ~after);
      dipoles.set(lowestBitOf(after & ~before), dipoles.angle(from));
      dipoles.set(from, -1);
    }
  }
};

namespace {

MovingWall makeMovingWall(Edge edge, const Side& side, Lattice lattice) {
  auto [forward, backward] = edge.slantedChannels();
  if (side.velocity.x + side.velocity.y < 0) {
    std::swap(forward, backward);
  }
  const auto n = equilibrium(lattice, side.density, side.velocity);
  return {forward, backward, turningProbability(n[forward], n[backward])};
}

}  // namespace

Sides::Sides(const StateInfo& info) {
  for (int index = 0; index < sideCount; ++index) {
    const Side& side = info.boundaries[index];
    const Edge edge{index, info.ownSize()};
    if (!edge.facesX() && !info.ownRows().has(index == Boundaries::Top ? info.size.rows - 1 : 0)) {
      continue;
    }
    const auto add = [&](auto correction) {
      using Correction = decltype(correction);
      // Open sides are corrected last, so their condition holds at the corners.
      corrections_.emplace(
          side.isOpen() ? corrections_.end() : corrections_.begin(),
          [=, isOpen = side.isOpen(), ranks = info.ranks](
              const Device& space, const DeviceLattice& lattice, RandomStream random) {
            if constexpr (std::is_same_v<Correction, Outlet>) {
              correction.measure(space, lattice.planes(), edge, ranks);
            }
            forEachItem("LatticeGas::Step::correctSide", space, edge.runCount(),
                        EdgeKernel<Correction>{lattice.planes(), lattice.ledger, edge, isOpen,
                                               correction, random});
          });
    };
    if (side.kind == SideKind::FreeSlip) {
      add(FreeSlipWall{edge.slantedChannels().first, edge.slantedChannels().second});
    } else if (side.kind == SideKind::Moving) {
      add(makeMovingWall(edge, side, info.gas.lattice));
    } else if (side.kind == SideKind::Inlet) {
      add(Inlet{ChannelProbabilities(equilibrium(info.gas.lattice, side.density, side.velocity)),
                side.oilFraction, side.surfactantFraction});
    } else if (side.kind == SideKind::Outlet) {
      add(Outlet{channelCount(info.gas.lattice), side.density});
    }
  }
}

void Sides::apply(const Device& space, const DeviceLattice& lattice, RandomStream random) const {
  for (const auto& correct : corrections_) {
    correct(space, lattice, random);
  }
}

}  // namespace latticegas
