#include "core/pores/Sample.hpp"

#include <cmath>

#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

struct CrossSection {
  double area = 0;
  double conductance = 0;
  double ofGaps = 0;  ///< The part of the conductance in gaps one site wide.
};

std::vector<CrossSection> crossSectionsOf(const PoreSpace& pores,
                                          const std::vector<std::uint16_t>& squaredDistances) {
  std::vector<CrossSection> sections(pores.size().slices);
  forEachOnHost("LatticeGas::Pores::measureSlices", pores.size().slices, [&](int slice) {
    CrossSection section;
    std::size_t number = pores.poresBeforeSlice(slice);
    for (int row = 0; row < pores.size().rows; ++row) {
      forEachPore(pores.mask(), row, slice, [&](Site pore) {
        const int depth = squaredDistances[number++];
        const double mobility = mobilityAt(pores, pore, depth);
        ++section.area;
        section.conductance += mobility;
        section.ofGaps += depth == 1 && liesInGap(pores, pore) ? mobility : 0;
      });
    }
    sections[slice] = section;
  });
  return sections;
}

}  // namespace

Sample Sample::of(PoreSpace pores) {
  const std::vector<std::uint16_t> squaredDistances =
      squaredDistancesOf(pores, {0, pores.size().slices});
  Cells cells(pores, squaredDistances);
  const std::vector<Link> links = linksOf(pores, cells, squaredDistances);
  Network network(cells.count(), links);
  NetworkFlow flow(network, cells, links, pores.surroundings().isPeriodic);

  // The slices lie in series, so each dissipates in proportion to its resistance.
  double resistance = 0;
  double squaredSpeed = 0;
  double pinched = 0;
  for (const auto& [area, conductance, ofGaps] : crossSectionsOf(pores, squaredDistances)) {
    resistance += 1 / conductance;
    squaredSpeed += std::pow(flow.power / pores.size().slices / area, 2) / conductance;
    pinched += ofGaps / conductance / conductance;
  }
  const double speed = std::max(flow.rmsSpeed, std::sqrt(squaredSpeed / resistance));
  pinched = std::max(flow.pinchedShare, pinched / resistance);
  return {std::move(pores), std::move(cells), std::move(network), std::move(flow), speed, pinched};
}

}  // namespace latticegas
