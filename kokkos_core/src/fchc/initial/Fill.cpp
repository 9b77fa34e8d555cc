#include <cstring>

#include "core/initial/Equilibrium.hpp"
#include "core/initial/Layers.hpp"
#include "core/runtime/Launch.hpp"
#include "core/state/Sites.hpp"
#include "fchc/Model.hpp"
#include "fchc/initial/ChannelSampler.hpp"
#include "fchc/initial/Spheres.hpp"

namespace latticegas::fchc {
namespace {

void markDroplets(const StateInfo& info, const InitialCondition& condition, std::uint8_t* marks) {
  constexpr double gap = 4;  // Closer droplets merge at once.
  const int count = condition.dropletCount;
  if (count < 1 || count > 2000) {
    throw Error("NumberOfDroplets is ", count, ". In a volume, use 1 to 2000.");
  }
  const double radius = fittingRadius("DropletRadius", condition.dropletRadius,
                                      0.2 / std::cbrt(count), shortestSide(info.size));
  const SpherePainter painter(info, radius, marks);
  const RandomStream random{info.seed, info.step};
  std::vector<Site> centers;
  for (int attempt = 0; static_cast<int>(centers.size()) < count; ++attempt) {
    const auto number = static_cast<int>(centers.size());
    if (attempt == 10'000) {
      throw Error("Only ", number, " of ", count, " droplets of radius ", radius,
                  " found room. Lower NumberOfDroplets or DropletRadius, or use a larger Size.");
    }
    const Site center = randomSite(random.block(Purpose::Placement, attempt, number), info.size);
    if (std::none_of(centers.begin(), centers.end(), [&](Site other) {
          return std::hypot(std::remainder(other.column - center.column, info.size.columns),
                            std::remainder(other.row - center.row, info.size.rows),
                            std::remainder(other.slice - center.slice, info.size.slices)) <
                 2 * radius + gap;
        })) {
      centers.push_back(center);
      painter.paint(center);
      attempt = -1;
    }
  }
}

/// A byte for each of this rank's sites, which is not 0 where the pattern has oil.
std::vector<std::uint8_t> marksOfPattern(const StateInfo& info, const InitialCondition& condition) {
  std::vector<std::uint8_t> marks(info.ownSize().siteCount());
  markLayersOfOil(info, condition, marks.data());
  if (condition.pattern == Pattern::Droplet) {
    const double radius =
        fittingRadius("DropletRadius", condition.dropletRadius, 0.25, shortestSide(info.size));
    SpherePainter(info, radius, marks.data())
        .paint(siteAtFractions("DropletCenter", condition.dropletCenter, info.size));
  } else if (condition.pattern == Pattern::Droplets) {
    markDroplets(info, condition, marks.data());
  }
  return marks;
}

/// Turns some of the water into oil.
void drawColors(const StateInfo& info, const std::vector<std::uint8_t>& marks, double ifMarked,
                double elsewhere, ChannelBuffers target) {
  const std::size_t perSlice = info.sizeOfLayers(1).siteCount();
  const RandomStream random{info.seed, info.step};
  forEachOnHost("LatticeGas::InitialCondition::drawColors", info.ownSlices().count, [&](int slice) {
    for (std::size_t index = 0, site = slice * perSlice; index < perSlice; ++index, ++site) {
      Occupancy water = 0;
      std::memcpy(&water, target.water + site * sizeof(water), sizeof(water));
      const double probability = marks[site] != 0 ? ifMarked : elsewhere;
      const Occupancy oil =
          water & drawChannelsAlike(water != 0 ? probability : 0, random, Purpose::FillColor, index,
                                    info.ownSlices().first + slice);
      water ^= oil;
      std::memcpy(target.water + site * sizeof(water), &water, sizeof(water));
      std::memcpy(target.oil + site * sizeof(oil), &oil, sizeof(oil));
    }
  });
}

void drawSites(const StateInfo& info, const InitialCondition& condition, const std::uint8_t* solid,
               ChannelBuffers target) {
  const Lattice lattice = info.gas.lattice;
  std::vector<ChannelSampler> ofRows;
  for (const Occupations& probabilities :
       Equilibria(lattice, Model().channelVelocities(lattice)).ofRows(info, condition)) {
    ofRows.emplace_back(probabilities.data());
  }
  const Size size = info.size;
  const std::size_t perSlice = info.sizeOfLayers(1).siteCount();
  const int firstSlice = info.ownSlices().first;
  const RandomStream random{info.seed, info.step};
  forEachRun("LatticeGas::InitialCondition::drawSites", info, [&](auto run) {
    for (std::size_t site = run.first, end = site + run.count; site < end;) {
      const int slice = firstSlice + static_cast<int>(site / perSlice);
      auto index = static_cast<std::uint32_t>(site % perSlice);
      const ChannelSampler sampler = ofRows[index / size.columns];
      for (const std::size_t endOfRow = std::min(end, site + size.columns - index % size.columns);
           site < endOfRow; ++site, ++index) {
        const Occupancy drawn =
            solid != nullptr && solid[site] != 0 ? 0 : sampler(random, Purpose::Fill, index, slice);
        std::memcpy(target.water + site * sizeof(drawn), &drawn, sizeof(drawn));
      }
    }
  });
}

}  // namespace

void Model::fill(const StateInfo& info, const InitialCondition& condition, bool isMarked,
                 const std::uint8_t* solid, ChannelBuffers target) const {
  drawSites(info, condition, solid, target);
  if (info.gas.hasOil() && isMarked) {
    drawColors(info, {target.oil, target.oil + info.ownSize().siteCount()}, 1,
               condition.oilFraction, target);
  } else if (info.gas.hasOil()) {
    drawColors(info, marksOfPattern(info, condition), oilProbabilityIfMarked(condition), 0, target);
  }
}

}  // namespace latticegas::fchc
