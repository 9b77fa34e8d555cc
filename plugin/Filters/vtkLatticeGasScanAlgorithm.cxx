#include "vtkLatticeGasScanAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>

#include <algorithm>

#include "pipeline/Properties.hpp"
#include "pipeline/Upstream.hpp"
#include "rock/ScanInput.hpp"

namespace lg = latticegas;

namespace {

enum class FlowAxis { X, Y, Z, Automatic };

int flowAxisOf(int along, lg::Size scan) {
  if (lg::chosen("Along", along, FlowAxis::Automatic) != FlowAxis::Automatic) {
    return along;
  }
  return scan.slices > 1 ? 2 : 0;
}

/// A range of 0 to 0 stands for the whole axis.
void cropPores(const int (&ranges)[6], lg::ScanPores& pores) {
  const auto lengthOf = [&](int axis) {
    const std::int64_t first = ranges[2 * axis];
    const std::int64_t end = ranges[2 * axis + 1];
    return first == 0 && end == 0
               ? pores.mask.size().along(axis)
               : static_cast<int>(std::clamp<std::int64_t>(end - first, INT_MIN, INT_MAX));
  };
  pores.mask = pores.mask.cropped({ranges[0], ranges[2], ranges[4]},
                                  {lengthOf(0), lengthOf(1), lengthOf(2)});
  const auto [x, y, z] = pores.place.spacing;
  pores.place.moveOrigin({x * ranges[0], y * ranges[2], z * ranges[4]});
}

}  // namespace

int vtkLatticeGasScanAlgorithm::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 1 ? "vtkMultiBlockDataSet" : "vtkTable");
  return 1;
}

bool vtkLatticeGasScanAlgorithm::NeedsWhole(int /*port*/) const {
  return !lg::takesScanInPieces(const_cast<vtkLatticeGasScanAlgorithm*>(this));
}

lg::ScanInput vtkLatticeGasScanAlgorithm::ReadScan() {
  lg::ScanPores pores =
      lg::findPores(this, {this->PoreValues, this->SolidValues, this->ArrayName}, this->GetRanks());
  cropPores(this->Crop, pores);
  const lg::Placement place = pores.place;
  lg::applyVoxelSize(lg::vectorOf(this->VoxelSize), pores);
  const auto [x, y, z] = pores.place.spacing;
  const double voxelLength = pores.isInMetres ? pores.shortestEdge() : 0;
  lg::noteCoarseVoxels(voxelLength, pores.notes);
  const int axis = flowAxisOf(this->Along, pores.mask.size());
  return {std::move(pores.mask), place, {x, y, z}, voxelLength, axis, std::move(pores.readersNotes),
          std::move(pores.notes)};
}

void vtkLatticeGasScanAlgorithm::ReleaseInputIfAsked() {
  if (this->ReleaseInput) {
    lg::releaseInput(this);
  }
}
