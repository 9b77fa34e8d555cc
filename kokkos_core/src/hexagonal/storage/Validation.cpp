#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {
namespace {

Channels missingChannels(Lattice lattice) {
  return static_cast<Channels>(0xff << channelCount(lattice));
}

int lowestChannel(Channels channels) {
  return particleCount(static_cast<Channels>((channels & -channels) - 1));
}

void validateSite(const StateView& state, Site own) {
  const std::size_t index = state.info.size.indexOf(own);
  const Site site{own.column, state.info.ownRows().first + own.row};
  const SiteState here = state.at(index);
  const Lattice lattice = state.info.gas.lattice;
  if (const Channels extra = here.occupied() & missingChannels(lattice); extra != 0) {
    throw Error("Site (", site.column, ", ", site.row, ") has a particle in channel ",
                lowestChannel(extra), ", but this lattice has channels 0 to ",
                channelCount(lattice) - 1, ". Clear that bit.");
  }
  if (const Channels shared = here.water & here.oil; shared != 0) {
    throw Error("Channel ", lowestChannel(shared), " of site (", site.column, ", ", site.row,
                ") holds both water and oil. Clear that bit in one of the two.");
  }
  if (state.isSolid(index) && here.occupied() != 0) {
    throw Error("Site (", site.column, ", ", site.row, ") is solid and holds particles. ",
                "Set the channels of solid sites to 0.");
  }
}

/// The checks of `validateSite` without branches, so that they vectorise.
bool rowIsValid(const Channels* water, const Channels* oil, const std::uint8_t* solid, int columns,
                Channels missing) {
  Channels faults = 0;
  for (int column = 0; column < columns; ++column) {
    const Channels forbidden = solid[column] != 0 ? 0xff : missing;
    faults |= ((water[column] | oil[column]) & forbidden) | (water[column] & oil[column]);
  }
  return faults == 0;
}

void validateWallCharges(const StateView& state) {
  const Size size = state.info.ownSize();
  for (std::size_t site = 0; state.wallCharge != nullptr && site < size.siteCount(); ++site) {
    if (state.isSolid(site) && !(std::abs(state.wallCharge[site]) <= maxWallCharge)) {
      throw Error("WallCharge is ", state.wallCharge[site], " at site (", site % size.columns, ", ",
                  state.info.ownRows().first + site / size.columns, "). Use ", -maxWallCharge,
                  " to ", maxWallCharge, ".");
    }
  }
}

}  // namespace

void validate(const StateInfo& info) {
  const Size size = info.size;
  if (size.columns < 1 || size.rows < 1 || size.columns > maxSideLength ||
      size.rows > maxSideLength) {
    throw Error("Size is ", size.columns, " x ", size.rows, ". Give each side 1 to ", maxSideLength,
                " sites.");
  }
  if (const int ranks = info.ranks.count(); ranks > 1 && size.rows < 2 * ranks) {
    throw Error("The lattice has ", size.rows, " rows, and ", ranks, " ranks need two each. ",
                "Use a larger Size or fewer ranks.");
  }
  if (info.step < 0 || info.step > maxStep) {
    throw Error("Step is ", info.step, ". Use a step from 0 to ", maxStep, ".");
  }
}

void validate(const StateView& state) {
  validate(state.info);
  if (state.water == nullptr || (state.oil != nullptr) != state.info.gas.hasOil()) {
    throw Error(
        "The state's arrays do not fit its fluids. Give water alone for one fluid, and "
        "water and oil for two.");
  }
  validateWallCharges(state);
  const Size size = state.info.ownSize();
  const std::vector<std::uint8_t> zeros(size.columns);
  for (int row = 0; row < size.rows; ++row) {
    const auto rowOf = [&](const std::uint8_t* array) {
      return array != nullptr ? array + size.indexOf({0, row}) : zeros.data();
    };
    if (!rowIsValid(rowOf(state.water), rowOf(state.oil), rowOf(state.solid), size.columns,
                    missingChannels(state.info.gas.lattice))) {
      for (int column = 0; column < size.columns; ++column) {
        validateSite(state, {column, row});
      }
    }
  }
}

void validateWithBoundaries(const StateView& state) {
  validate(state);
  validate(state.info.boundaries, state.info.gas, state.info.size);
}

}  // namespace latticegas
