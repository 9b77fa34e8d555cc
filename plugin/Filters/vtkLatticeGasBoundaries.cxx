#include "vtkLatticeGasBoundaries.h"

#include <vtkFloatArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <latticegas/Machine.hpp>
#include <latticegas/Moments.hpp>

#include "data/Arrays.hpp"
#include "data/VtkArrays.hpp"
#include "datasets/Properties.hpp"
#include "datasets/StateMetadata.hpp"
#include "input/InputState.hpp"
#include "pipeline/Choices.hpp"

namespace lg = latticegas;

namespace {

/// `charges` has one value for each solid label from 1, or one value for all labels.
void addWallCharges(const lg::StateView& state, const std::vector<double>& charges,
                    vtkPointData* data) {
  for (const double charge : charges) {
    if (const double most = lg::maxWallChargeOn(state.info.gas.lattice);
        !(std::abs(charge) <= most)) {
      throw lg::Error("WallCharges has ", charge, ". Use ", -most, " to ", most, ".");
    }
  }
  const auto sites = static_cast<vtkIdType>(state.info.ownSize().siteCount());
  lg::requireMemory(4.0 * static_cast<double>(sites), state.info.size);
  float* values = lg::addArray<vtkFloatArray>(data, lg::arrays::wallCharge, sites)->GetPointer(0);
  for (vtkIdType site = 0; site < sites; ++site) {
    const std::size_t label = state.solid[site];
    if (charges.size() > 1 && label > charges.size()) {
      throw lg::Error("WallCharges has ", charges.size(), " values, and the state has the solid ",
                      "label ", label, ". Give one charge for each label from 1, or one for all.");
    }
    values[site] = label > 0 ? static_cast<float>(charges[std::min(label, charges.size()) - 1]) : 0;
  }
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasBoundaries);

lg::Side vtkLatticeGasBoundaries::MakeSide(int index, double meanDensity) const {
  const int kinds[] = {this->Left, this->Right, this->Bottom, this->Top, this->Back, this->Front};
  const double speeds[] = {this->LeftSpeed, this->RightSpeed, this->BottomSpeed,
                           this->TopSpeed,  this->BackSpeed,  this->FrontSpeed};
  const auto orMean = [&](double density) { return density != 0 ? density : meanDensity; };
  lg::Side side{lg::chosen(lg::sideName(index), kinds[index], lg::SideKind::OilPlate)};
  if (side.kind == lg::SideKind::Inlet) {
    return {side.kind,
            orMean(this->InletDensity),
            lg::vectorOf(this->InletVelocity),
            this->InletOilFraction,
            0,
            this->InletSurfactantFraction};
  }
  if (side.kind == lg::SideKind::Outlet) {
    return {side.kind, orMean(this->OutletDensity)};
  }
  if (side.isPlate()) {
    const bool passesOil = side.kind == lg::SideKind::OilPlate;
    return {side.kind, orMean(passesOil ? this->OilPlateDensity : this->WaterPlateDensity)};
  }
  if (side.kind == lg::SideKind::Moving) {
    side.density = meanDensity;
    (index < lg::Boundaries::Bottom ? side.velocity.y : side.velocity.x) = speeds[index];
  }
  if (side.kind != lg::SideKind::Periodic) {
    side.charge = index < lg::sideCount ? this->SideCharges[index]
                                        : this->BackAndFrontCharges[index - lg::sideCount];
  }
  return side;
}

void vtkLatticeGasBoundaries::Execute() {
  const lg::InputState input(this, this->GetRanks());
  const lg::StateInfo& info = input.view().info;
  const double density = lg::sumSites(input.view()).density() / lg::channelCount(info.gas.lattice);
  lg::Boundaries boundaries;
  for (int index = 0; index < lg::mostSides; ++index) {
    boundaries[index] = this->MakeSide(index, density);
  }
  lg::validate(boundaries, info.gas, info.size);
  for (int index = 0; index < lg::mostSides && info.traits().isVolume(); ++index) {
    if (const lg::Side& side = boundaries[index]; side.kind == lg::SideKind::Inlet &&
                                                  side.velocity.along(index / 2) == 0 &&
                                                  side.velocity.length() > 0) {
      this->WarnOnce(lg::joined("InletVelocity runs along the inlet ", lg::sideName(index),
                                " and not through it. Give InletVelocity a nonzero ",
                                "xyz"[index / 2], " component, or set all components to 0."));
    }
  }

  vtkImageData* image = vtkImageData::GetData(this->GetOutputInformation(0));
  image->ShallowCopy(input.image());
  lg::VtkArrays fields(image->GetFieldData());
  lg::writeBoundaries(boundaries, info.gas, fields);
  if (const std::vector<double> charges = this->GetProperties().list("WallCharges");
      !charges.empty()) {
    addWallCharges(input.view(), charges, image->GetPointData());
  }
}
