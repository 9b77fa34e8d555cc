#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/State.hpp>
#include <latticegas/Surfactant.hpp>
#include <vector>

#include "core/Spelling.hpp"
#include "core/state/Sites.hpp"

namespace latticegas {
namespace {

/// The counter of the random numbers has 32 bits for a site's index within its layer.
constexpr std::size_t maxSitesInLayer = std::size_t{1} << 31;

std::uint32_t missingChannels(Lattice lattice) {
  return ~std::uint32_t{0} << channelCount(lattice);
}

int lowestChannel(std::uint32_t channels) { return __builtin_ctz(channels); }

std::string spelledSite(const StateInfo& info, std::size_t index) {
  const Size own = info.ownSize();
  const std::size_t line = index / own.columns;
  return spelled({static_cast<int>(index % own.columns),
                  info.ownRows().first + static_cast<int>(line % own.rows),
                  info.ownSlices().first + static_cast<int>(line / own.rows)},
                 info.gas.lattice);
}

void validateSite(const StateView& state, std::size_t index) {
  const std::uint32_t water = state.channelsAt(state.water, index);
  const std::uint32_t oil = state.channelsAt(state.oil, index);
  const std::uint32_t surfactant = state.channelsAt(state.surfactant, index);
  const Lattice lattice = state.info.gas.lattice;
  if (const std::uint32_t extra = state.occupiedAt(index) & missingChannels(lattice); extra != 0) {
    throw Error("Site ", spelledSite(state.info, index), " has a particle in channel ",
                lowestChannel(extra), ", but this lattice has channels 0 to ",
                channelCount(lattice) - 1, ". Clear the bit of channel ", lowestChannel(extra),
                ".");
  }
  if ((water & oil) != 0) {
    throw Error("Channel ", lowestChannel(water & oil), " of site ", spelledSite(state.info, index),
                " holds both water and oil. Clear the channel's bit in one of the two fluids.");
  }
  if (const std::uint32_t shared = surfactant & (water | oil); shared != 0) {
    throw Error("Channel ", lowestChannel(shared), " of site ", spelledSite(state.info, index),
                " holds both surfactant and ",
                (water & shared & (~shared + 1)) != 0 ? "water" : "oil",
                ". Clear the channel's bit in one of the two fluids.");
  }
  if (state.isSolid(index) && state.occupiedAt(index) != 0) {
    throw Error("Site ", spelledSite(state.info, index), " is solid and holds particles. ",
                "Set the channels of solid sites to 0.");
  }
}

/// The checks of `validateSite` without branches, so that they vectorise.
template <typename Word>
bool runIsValid(const StateView& state, SiteRun<Word> run) {
  const auto missing = static_cast<Word>(missingChannels(state.info.gas.lattice));
  const Channels* const waters = run.of(state.water);
  const Channels* const oils = run.of(state.oil);
  const Channels* const surfactants = run.of(state.surfactant);
  const std::uint8_t* const solid = run.labels(state.solid);
  Word faults = 0;
  for (int site = 0; site < run.count; ++site) {
    const Word water = run.read(waters, site);
    const Word oil = run.read(oils, site);
    const Word forbidden = solid[site] != 0 ? static_cast<Word>(~Word{0}) : missing;
    const Word surfactant = run.read(surfactants, site);
    faults |= ((water | oil) & (forbidden | surfactant)) | (water & oil) | (surfactant & forbidden);
  }
  return faults == 0;
}

void validateWallCharges(const StateView& state) {
  const double most = maxWallChargeOn(state.info.gas.lattice);
  const std::size_t sites = state.info.ownSize().siteCount();
  for (std::size_t site = 0; state.wallCharge != nullptr && site < sites; ++site) {
    if (state.isSolid(site) && !(std::abs(state.wallCharge[site]) <= most)) {
      throw Error("WallCharge is ", state.wallCharge[site], " at site ",
                  spelledSite(state.info, site), ". Use ", -most, " to ", most, ".");
    }
  }
}

void validateDipoles(const StateView& state) {
  const std::uint8_t* const end = state.dipoles + state.info.ownChannels();
  const std::uint8_t* const fault =
      std::find_if(state.dipoles, end, [](int angle) { return angle >= dipoleAngleCount; });
  if (fault != end) {
    const int channels = state.info.traits().channels;
    throw Error("Dipoles is ", int{*fault}, " in channel ", (fault - state.dipoles) % channels,
                " of site ", spelledSite(state.info, (fault - state.dipoles) / channels),
                ". Give Dipoles an angle from 0 to ", dipoleAngleCount - 1,
                ", in steps of 30 degrees.");
  }
}

void validateSize(const StateInfo& info) {
  const Size size = info.size;
  if (size.slices != 1 && !info.traits().isVolume()) {
    throw Error("Size has ", size.slices, " planes along z, but the lattice ", info.traits().name,
                " is flat. Use a Size of 1 along z, or the lattice FCHC.");
  }
  if (std::min({size.columns, size.rows, size.slices}) < 1 ||
      std::max({size.columns, size.rows, size.slices}) > maxSideLength) {
    throw Error("Size is ", spelled(size), ". Give each side 1 to ", maxSideLength, " sites.");
  }
  if (info.sizeOfLayers(1).siteCount() > maxSitesInLayer) {
    throw Error("Size is ", spelled(size),
                ", more than the memory holds or a slice may have: ", maxSitesInLayer,
                " sites. Use a smaller Size.");
  }
}

}  // namespace

void validateFluids(Gas gas) {
  if (gas.hasSurfactant() && traitsOf(gas.lattice).isVolume()) {
    throw Error("Fluids is Three, and surfactant exists only in two dimensions. Use a hexagonal ",
                "lattice, or Fluids Two.");
  }
}

void validate(const StateInfo& info) {
  validateSize(info);
  validateFluids(info.gas);
  if (const int ranks = info.ranks.count(); ranks > 1 && info.layerCount() < 2 * ranks) {
    throw Error("The lattice has ", info.layerCount(),
                info.traits().isVolume() ? " slices along z" : " rows", ", and ", ranks,
                " ranks need two each. Use a larger Size or fewer ranks.");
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
  const bool hasSurfactant = state.info.gas.hasSurfactant();
  if ((state.surfactant != nullptr) != hasSurfactant ||
      (state.dipoles != nullptr) != hasSurfactant) {
    throw Error("The state's arrays do not fit its fluids. Give surfactant and dipoles for three ",
                "fluids, and for no fewer.");
  }
  if (hasSurfactant) {
    validateDipoles(state);
  }
  validateWallCharges(state);
  const std::size_t sites = state.info.ownSize().siteCount();
  std::vector<char> isFaulty(sites / longestRun + 1);
  forEachRun("LatticeGas::Lattice::validate", state.info,
             [&](auto run) { isFaulty[run.first / longestRun] = runIsValid(state, run) ? 0 : 1; });
  const std::size_t run = std::find(isFaulty.begin(), isFaulty.end(), 1) - isFaulty.begin();
  for (std::size_t site = run * longestRun; site < sites; ++site) {
    validateSite(state, site);
  }
}

}  // namespace latticegas
