#include <cstring>

#include "core/initial/Equilibrium.hpp"
#include "core/state/Sites.hpp"
#include "fchc/Model.hpp"
#include "fchc/initial/DrawSite.hpp"

namespace latticegas::fchc {

void Model::fill(const StateInfo& info, const InitialCondition& condition, bool /*isMarked*/,
                 const std::uint8_t* solid, ChannelBuffers target) const {
  const Lattice lattice = info.gas.lattice;
  std::vector<SiteDrawer> ofRows;
  for (const Occupations& chances :
       Equilibria(lattice, channelVelocities(lattice)).ofRows(info, condition)) {
    ofRows.emplace_back(chances.data());
  }
  const Size size = info.size;
  const std::size_t perSlice = info.sizeOfLayers(1).siteCount();
  const int firstSlice = info.ownSlices().first;
  const RandomStream random{info.seed, info.step};
  forEachRun("LatticeGas::InitialCondition::drawSites", info, [&](auto run) {
    for (std::size_t site = run.first, end = site + run.count; site < end;) {
      const int slice = firstSlice + static_cast<int>(site / perSlice);
      auto index = static_cast<std::uint32_t>(site % perSlice);
      const SiteDrawer drawer = ofRows[index / size.columns];
      for (const std::size_t endOfRow = std::min(end, site + size.columns - index % size.columns);
           site < endOfRow; ++site, ++index) {
        const Occupancy drawn =
            solid != nullptr && solid[site] != 0 ? 0 : drawer(random, Purpose::Fill, index, slice);
        std::memcpy(target.water + site * sizeof(drawn), &drawn, sizeof(drawn));
      }
    }
  });
}

}  // namespace latticegas::fchc
