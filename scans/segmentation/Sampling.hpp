#pragma once

#include <latticegas/State.hpp>

#include "scans/segmentation/Segmentation.hpp"

namespace latticegas {

/// A lattice that covers a picture exactly, so that a periodic one stays so.
struct Cover {
  /// Throws if that gives no lattice.
  Cover(const Picture& picture, Lattice lattice, double sitesPerPixel);

  Size size;
  Placement place;
  double siteLength;    ///< In the picture's units.
  std::string warning;  ///< Empty unless the voxels are no cubes.
};

/// Gives each own site the label of the pixel under it, and marks those of oil unless `oilMarks` is
/// null. Returns the own sites of each region.
std::vector<std::int64_t> sampleRegions(const Picture& picture, const Segmentation& parts,
                                        const StateInfo& info, std::uint8_t* solid,
                                        std::uint8_t* oilMarks);

}  // namespace latticegas
