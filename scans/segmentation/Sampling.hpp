#pragma once

#include <latticegas/State.hpp>

#include "scans/segmentation/Segmentation.hpp"

namespace latticegas {

/// A lattice that covers a picture exactly, so that a periodic one stays so.
struct CoveringLattice {
  /// Throws if the settings give no valid lattice.
  CoveringLattice(const Picture& picture, Lattice lattice, double sitesPerPixel);

  Size size;
  Placement place;
  double siteLength;    ///< In the picture's units.
  std::string warning;  ///< A warning if the voxels are not cubes, or else empty.
};

/// Gives each of this rank's sites the label of the pixel under it, and marks the sites of oil
/// unless `oilMarks` is null. Returns the number of this rank's sites in each region.
std::vector<std::int64_t> sampleRegions(const Picture& picture, const Segmentation& parts,
                                        const StateInfo& info, std::uint8_t* solid,
                                        std::uint8_t* oilMarks);

}  // namespace latticegas
