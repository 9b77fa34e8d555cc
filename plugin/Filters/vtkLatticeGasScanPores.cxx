#include "vtkLatticeGasScanPores.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTypeUInt64Array.h>

#include <algorithm>
#include <latticegas/Machine.hpp>

#include "data/Arrays.hpp"
#include "pipeline/Properties.hpp"
#include "rock/ScanPores.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasScanPores);

int vtkLatticeGasScanPores::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

bool vtkLatticeGasScanPores::NeedsWhole(int /*port*/) const {
  return !lg::takesScanInPieces(const_cast<vtkLatticeGasScanPores*>(this));
}

void vtkLatticeGasScanPores::Execute() {
  lg::ScanPores pores =
      lg::findPores(this, {this->PoreValues, this->SolidValues, ""}, this->GetRanks());
  lg::applyVoxelSize(lg::vectorOf(this->VoxelSize), pores);
  vtkFieldData* data = vtkTable::GetData(this->GetOutputInformation(0))->GetFieldData();
  const std::vector<lg::PoreMask::Word>& words = pores.mask.words();
  std::copy(words.begin(), words.end(),
            lg::addArray<vtkTypeUInt64Array>(data, "Words", static_cast<vtkIdType>(words.size()))
                ->GetPointer(0));
  auto* size = lg::addArray<vtkDoubleArray>(data, "Size", 3);
  auto* edges = lg::addArray<vtkDoubleArray>(data, "Edges", 3);
  const double shortest = pores.shortestEdge();
  for (int axis = 0; axis < 3; ++axis) {
    size->SetValue(axis, pores.mask.size().along(axis));
    edges->SetValue(axis, pores.place.spacing[axis]);
  }
  double cubes = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const double count = size->GetValue(axis);
    cubes *= count > 1 ? count * edges->GetValue(axis) / shortest : 1;
  }
  lg::requireMemory(cubes * this->BytesPerVoxel, pores.mask.size(),
                    "Refine less, or use a part of the scan.");
  lg::addValue(data, "IsInMetres", pores.isInMetres ? 1 : 0);
  lg::noteCoarseVoxels(pores.isInMetres ? shortest : 0, pores.notes);
  auto* notes = lg::addArray<vtkStringArray>(data, "Notes", 0);
  for (const auto* texts : {&pores.readersNotes, &pores.notes}) {
    for (const std::string& note : *texts) {
      notes->InsertNextValue(note);
    }
  }
}
