#include "rock/sample/SamplePlan.hpp"

#include <latticegas/Error.hpp>
#include <latticegas/Permeability.hpp>
#include <latticegas/State.hpp>

#include "core/Spelling.hpp"

namespace latticegas {
namespace {

double validShortestEdge(Size scan, const SampleSettings& settings) {
  if (settings.axis < 0 || settings.axis > 2) {
    throw Error("The axis is ", settings.axis, ". Use 0, 1 or 2, for X, Y or Z.");
  }
  if (scan.along(settings.axis) == 1) {
    throw Error("The scan is one voxel thick along ", "XYZ"[settings.axis],
                ", so nothing can flow ",
                "along that. Use an axis within the picture, or all slices of the stack.");
  }
  if (settings.refinement < 1 || settings.refinement > greatestRefinement) {
    throw Error("Refine is ", settings.refinement, ". Use a whole number from 1 to ",
                greatestRefinement, ".");
  }
  double shortest = HUGE_VAL;
  for (int axis = 0; axis < 3; ++axis) {
    const double edge = settings.voxelEdges.along(axis);
    if (scan.along(axis) > 1 && !(edge > 0 && std::isfinite(edge))) {
      throw Error("A voxel is ", edge, " long along ", "XYZ"[axis], ". Use a size above 0.");
    }
    shortest = scan.along(axis) > 1 ? std::min(shortest, edge) : shortest;
  }
  return shortest;
}

Size sitesFor(Size scan, const SampleSettings& settings, double shortestEdge) {
  const auto along = [&](int axis) {
    const double edge = settings.voxelEdges.along(axis) / shortestEdge;
    const double sites =
        scan.along(axis) == 1 ? 1 : std::round(edge * scan.along(axis) * settings.refinement);
    if (2 * sites > maxSideLength) {
      throw Error("The scan would be ", sites, " sites long along ", "XYZ"[axis],
                  ", and the limit is ", maxSideLength / 2,
                  ". Refine less, or check the size of a voxel.");
    }
    return static_cast<int>(sites);
  };
  return {along(0), along(1), along(2)};
}

}  // namespace

void checkTolerance(double tolerance) {
  if (!(tolerance >= leastTolerance && tolerance <= greatestTolerance)) {
    throw Error("The tolerance is ", tolerance, ". Use a share from ", leastTolerance, " to ",
                greatestTolerance, ", such as 0.01 for 1%.");
  }
}

SamplePlan::SamplePlan(Size scan, const SampleSettings& settings)
    : voxelEdge(validShortestEdge(scan, settings)),
      orientation(sitesFor(scan, settings, voxelEdge), settings.axis),
      surroundings{orientation.sampleSize(), settings.isPeriodic, settings.joinsSides} {
  const Vector edges = settings.voxelEdges.times(1 / voxelEdge);
  bool areCubes = true;
  bool wallsStay = true;
  std::string shape;
  for (int axis = 0; axis < 3; ++axis) {
    if (scan.along(axis) > 1) {
      areCubes = areCubes && edges.along(axis) < 1.001;
      const double sites = edges.along(axis) * settings.refinement;
      wallsStay = wallsStay && std::abs(sites - std::round(sites)) < 0.001;
      shape += joined(shape.empty() ? "" : " : ", std::round(1000 * edges.along(axis)) / 1000);
    }
  }
  if (!areCubes) {
    notes.push_back(
        joined("The voxels are not cubes: their edges are as ", shape,
               ". The scan is resampled to ", spelled(sitesFor(scan, settings, voxelEdge)),
               " cubic sites, and its shortest edge is the unit of length.",
               wallsStay ? " If the voxels are in fact cubes, correct the voxel size."
                         : " That moves walls by up to half a site, which the error does not "
                           "cover, and which can change the flow in a throat 8 sites wide by 15%. "
                           "Refine by 2 to see how much the resampling matters."));
  }
}

}  // namespace latticegas
