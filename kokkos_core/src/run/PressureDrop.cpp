#include <latticegas/Particles.hpp>
#include <latticegas/Statistics.hpp>
#include <optional>

#include "core/Bits.hpp"
#include "core/pores/Connectivity.hpp"
#include "core/pores/Orientation.hpp"
#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

bool drivesAlong(int axis, const Boundaries& sides) {
  const Side& low = sides[2 * static_cast<std::size_t>(axis)];
  const Side& high = sides[2 * static_cast<std::size_t>(axis) + 1];
  const auto imposesFlow = [=](const Side& side) {
    return side.kind == SideKind::Inlet && side.velocity.along(axis) != 0;
  };
  // Between porous plates, a difference in density is a capillary pressure, and drives no flow.
  return low.isOpen() && high.isOpen() && !low.isPlate() && !high.isPlate() &&
         (low.density != high.density || imposesFlow(low) || imposesFlow(high));
}

/// Calls `visit(site, index, line)` for each of this rank's fluid sites. Each of the host's threads
/// takes whole lines.
template <typename Visit>
void forEachOwnPore(const char* label, const StateView& state, const Visit& visit) {
  const Size own = state.info.ownSize();
  forEachOnHost(label, own.rows * own.slices, [&](int line) {
    const int row = state.info.ownRows().first + line % own.rows;
    const int slice = state.info.ownSlices().first + line / own.rows;
    for (int column = 0; column < own.columns; ++column) {
      if (const std::size_t index = own.indexOf({column, line}); !state.isSolid(index)) {
        visit(Site{column, row, slice}, index, line);
      }
    }
  });
}

/// The pores that are connected to both sides. Closed pores keep their initial pressure.
class OpenPores {
 public:
  OpenPores(const StateView& state, int axis) : orientation_(state.info.size, axis) {
    if (!state.info.ranks.any(state.hasSolids())) {
      return;
    }
    PoreMask pores(state.info.size);
    forEachOwnPore("LatticeGas::Observables::pores", state,
                   [&](Site site, std::size_t /*index*/, int /*line*/) { pores.makePore(site); });
    pores.join(state.info.ranks);
    open_ = conductingPores(orientation_.sampleOf(pores), {orientation_.sampleSize(), false});
    if (open_->poreCount() == 0) {
      // Any path crosses a periodic side or needs diagonal links, so all pores count.
      open_.reset();
    }
  }

  [[nodiscard]] bool has(Site site) const {
    const int place[] = {site.column, site.row, site.slice};
    return !open_ ||
           open_->isPore({place[orientation_.scanAxis(0)], place[orientation_.scanAxis(1)],
                          place[orientation_.scanAxis(2)]});
  }

 private:
  Orientation orientation_;
  std::optional<PoreMask> open_;
};

/// Sums over the open pores of a band.
struct EdgeBand {
  std::int64_t sites = 0;
  std::int64_t places = 0;
  std::int64_t squaredSpeeds = 0;

  [[nodiscard]] double mean(std::int64_t sum) const {
    return static_cast<double>(sum) / static_cast<double>(sites);
  }
};

/// The channels of squared speed 1, and those of squared speed 2, which only a volume has.
std::array<std::uint32_t, 2> channelsBySquaredSpeed(Lattice lattice) {
  std::array<std::uint32_t, 3> channels{};
  const std::vector<Vector> velocities = channelVelocities(lattice);
  for (std::size_t channel = 0; channel < velocities.size(); ++channel) {
    channels.at(std::lround(velocities[channel].dot(velocities[channel]))) |= 1U << channel;
  }
  return {channels[1], channels[2]};
}

std::array<EdgeBand, 2> sumBands(const StateView& state, int axis) {
  const OpenPores open(state, axis);
  const std::array<std::uint32_t, 2> movers = channelsBySquaredSpeed(state.info.gas.lattice);
  const std::int64_t length = state.info.size.along(axis);
  const Size own = state.info.ownSize();
  std::vector<std::array<EdgeBand, 2>> ofLines(static_cast<std::size_t>(own.rows) * own.slices);
  const auto count = [&](Site site, std::size_t index, int line) {
    const std::int64_t place = axis == 0 ? site.column : axis == 1 ? site.row : site.slice;
    const std::int64_t depth = std::min(place, length - 1 - place);
    if (10 * depth >= length && 10 * depth <= 3 * length && open.has(site)) {
      const std::uint32_t full = state.occupiedAt(index);
      EdgeBand& band = ofLines[line][depth == place ? 0 : 1];
      ++band.sites;
      band.places += place;
      band.squaredSpeeds += countBits(full & movers[0]) + 2 * countBits(full & movers[1]);
    }
  };
  forEachOwnPore("LatticeGas::Observables::pressures", state, count);
  std::array<EdgeBand, 2> bands{};
  for (const auto& line : ofLines) {
    for (const int end : {0, 1}) {
      bands[end].sites += line[end].sites;
      bands[end].places += line[end].places;
      bands[end].squaredSpeeds += line[end].squaredSpeeds;
    }
  }
  return state.info.ranks.sum(bands);
}

}  // namespace

PressureDrop measurePressureDrop(const StateView& state) {
  validateWithBoundaries(state);
  const LatticeTraits lattice = state.info.traits();
  const std::array<std::uint32_t, 2> movers = channelsBySquaredSpeed(state.info.gas.lattice);
  double drops[3] = {};
  double noise = 0;
  for (int axis = 0; axis < lattice.dimensions; ++axis) {
    if (!drivesAlong(axis, state.info.boundaries)) {
      continue;
    }
    const auto [low, high] = sumBands(state, axis);
    if (low.sites == 0 || high.sites == 0) {
      return {{}, HUGE_VAL};
    }
    const double length =
        (high.mean(high.places) - low.mean(low.places)) * (axis == 1 ? lattice.rowSpacing : 1);
    // The pressure is the sum of the squared speeds over the number of dimensions.
    const double scale = 1 / (lattice.dimensions * length);
    drops[axis] = scale * (low.mean(low.squaredSpeeds) - high.mean(high.squaredSpeeds));
    for (const EdgeBand& band : {low, high}) {
      const double d = band.mean(band.squaredSpeeds) / (lattice.dimensions * lattice.secondMoment);
      const double variance = d * (1 - d) * (countBits(movers[0]) + 4 * countBits(movers[1]));
      noise = std::hypot(noise, scale * std::sqrt(variance / static_cast<double>(band.sites)));
    }
  }
  return {{drops[0], drops[1], drops[2]}, noise};
}

}  // namespace latticegas
