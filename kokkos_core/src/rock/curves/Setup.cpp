#include "rock/curves/Setup.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>

#include "core/pores/DistanceTransform.hpp"
#include "fchc/reservoirs/ReservoirGas.hpp"
#include "rock/permeability/Protocol.hpp"
#include "rock/sample/Flood.hpp"

namespace latticegas {
namespace {

constexpr std::size_t mostRadii = 200;
constexpr double greatestMargin = 0.9;

void checkRadii(const RockCurvesSettings& settings) {
  if (settings.radii.size() > mostRadii) {
    throw Error("There are ", settings.radii.size(), " Radii or Pressures. Give up to ", mostRadii,
                ".");
  }
  for (const double radius : settings.radii) {
    if (!(radius >= 1e-6 && radius <= 1e6)) {
      throw Error("A radius, 2 tension / pressure, is ", radius,
                  " voxel edges. Use positive radii, from 1e-6 to 1e6.");
    }
    if (const double least = leastRadiusOfGas / std::max(settings.refinement, 1);
        settings.method == CurvesMethod::QuasiStatic && radius < least * (1 - 1e-9)) {
      throw Error("The radius ", std::round(1e6 * radius) / 1e6,
                  ", which is 2 tension / pressure in voxel edges, needs more pressure than the "
                  "gas can hold. Use radii of ",
                  std::ceil(100 * least) / 100, " or more",
                  leastRadiusOfGas / radius > greatestRefinement
                      ? ": they are not in metres."
                      : joined(", refine by ", std::ceil(leastRadiusOfGas / radius),
                               ", or use the morphological method."));
    }
  }
}

RockCurvesSettings checked(RockCurvesSettings settings) {
  checkTolerance(settings.tolerance);
  checkContactAngle(settings.contactAngle);
  if (settings.method == CurvesMethod::Morphological && settings.contactAngle >= 90) {
    throw Error("The contact angle is ", settings.contactAngle,
                ", and the morphological method needs a water-wet rock. Use an angle from 0 to "
                "below 90 degrees, or the quasi-static method.");
  }
  if (!(settings.margin >= 0 && settings.margin <= greatestMargin)) {
    throw Error("The margin is ", settings.margin, ". Use a share of the length from 0 to ",
                greatestMargin, ".");
  }
  checkRadii(settings);
  std::vector<double>& radii = settings.radii;
  std::sort(radii.rbegin(), radii.rend());
  radii.erase(std::unique(radii.begin(), radii.end()), radii.end());
  return settings;
}

Rows beyondMargin(double margin, int slices) {
  const int first = std::min(static_cast<int>(std::lround(margin * slices)), slices - 2);
  return {first, slices - first};
}

double requireRoomFor(const Setup& setup) {
  const SampleBoundaries& sample = setup.plan.surroundings;
  const Ranks& ranks = setup.settings.ranks;
  // Bytes for each site, including the distance map and the fluids stored at each point.
  constexpr double bytesOfMasks = 4;
  const double bytes =
      bytesOfMasks * static_cast<double>(sample.size.siteCount()) +
      (setup.hasGas() ? fchc::ReservoirGas::bytesFor(sample, mostEndLayers, ranks) : 0) +
      (setup.settings.hasPermeabilities ? bytesForPermeability(setup.windowSurroundings(), ranks)
                                        : 0);
  requireMemory(bytes, sample.size, "Refine less, or crop the scan.");
  return bytes;
}

PoreSpace poresAtInlet(const RockSample& sample, const SamplePlan& plan) {
  if (sample.connectedPorosity == 0) {
    throw Error("The sample has no curves. ", sample.notes.back());
  }
  return {connectedTo(0, sample.pores, plan.surroundings), plan.surroundings};
}

}  // namespace

Setup::Setup(const PoreMask& scan, const RockCurvesSettings& chosen)
    : settings(checked(chosen)),
      plan(scan.size(),
           {chosen.axis, false, chosen.joinsSides, chosen.refinement, chosen.voxelEdges}),
      window(beyondMargin(chosen.margin, plan.surroundings.size.slices)),
      bytes(requireRoomFor(*this)),
      sample(scan, plan),
      spheres(poresAtInlet(sample, plan), chosen.ranks),
      entryRadius(spheres.radiusThatReaches(window.first)),
      windowPores(static_cast<double>(countIn(window, sample.pores))) {
  if (!hasGas() && spheres.greatestRadius() >= maxDistance) {
    throw Error("The widest pore is ", 2 * maxDistance,
                " sites wide or more, and the morphological method takes only narrower ones. "
                "Refine less, or use a coarser scan.");
  }
}

double Setup::cosine() const {
  return std::sin((90 - settings.contactAngle) * std::atan(1.0) / 45);
}

}  // namespace latticegas
