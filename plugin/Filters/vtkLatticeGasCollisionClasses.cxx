#include "vtkLatticeGasCollisionClasses.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <algorithm>
#include <latticegas/Ranks.hpp>

#include "data/Arrays.hpp"
#include "data/ClassDrawing.hpp"
#include "pipeline/Properties.hpp"

namespace lg = latticegas;

namespace {

/// A letter for each channel: w for water, o for oil, and a dash for none.
std::string spelled(lg::SiteState state, lg::Lattice lattice) {
  std::string letters;
  for (int channel = 0; channel < lg::channelCount(lattice); ++channel) {
    letters += "o-w"[1 + state.color(channel)];
  }
  return letters;
}

void writeTable(const std::vector<lg::CollisionClass>& classes, lg::Lattice lattice,
                vtkFieldData* data) {
  const auto rows = static_cast<vtkIdType>(classes.size());
  auto* indices = lg::addArray<vtkIntArray>(data, "ClassIndex", rows);
  auto* sizes = lg::addArray<vtkIntArray>(data, "Size", rows);
  auto* water = lg::addArray<vtkIntArray>(data, "WaterMass", rows);
  auto* oil = lg::addArray<vtkIntArray>(data, "OilMass", rows);
  auto* momentumX = lg::addArray<vtkDoubleArray>(data, "MomentumX", rows);
  auto* momentumY = lg::addArray<vtkDoubleArray>(data, "MomentumY", rows);
  auto* states = lg::addArray<vtkStringArray>(data, "States", rows);
  for (int row = 0; row < rows; ++row) {
    const lg::SiteState first = classes[row].front();
    indices->SetValue(row, row);
    sizes->SetValue(row, static_cast<int>(classes[row].size()));
    water->SetValue(row, lg::particleCount(first.water));
    oil->SetValue(row, lg::particleCount(first.oil));
    momentumX->SetValue(row, lg::cartesian(first.momentum()).x);
    momentumY->SetValue(row, lg::cartesian(first.momentum()).y);
    std::string list;
    for (const lg::SiteState state : classes[row]) {
      list += (list.empty() ? "" : " ") + spelled(state, lattice);
    }
    states->SetValue(row, list);
  }
}

/// The paper's figure 1, or its twin of one fluid.
int headOnClass(const std::vector<lg::CollisionClass>& classes, lg::Gas gas) {
  const lg::SiteState pair = gas.hasOil() ? lg::SiteState{0b1, 0b1000} : lg::SiteState{0b1001, 0};
  const auto found = std::find_if(classes.begin(), classes.end(), [&](const auto& members) {
    return std::count(members.begin(), members.end(), pair) > 0;
  });
  return static_cast<int>(found - classes.begin());
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasCollisionClasses);

vtkLatticeGasCollisionClasses::vtkLatticeGasCollisionClasses() {
  this->vtkAlgorithm::SetNumberOfInputPorts(0);
  this->vtkAlgorithm::SetNumberOfOutputPorts(2);
}

int vtkLatticeGasCollisionClasses::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkPolyData" : "vtkTable");
  return 1;
}

void vtkLatticeGasCollisionClasses::Execute() {
  if (this->GetRanks().rank() > 0) {
    return;
  }
  const lg::Gas gas = lg::chosenGas(this->Lattice, this->Fluids);
  const std::vector<lg::CollisionClass> classes =
      lg::collisionClasses(gas, lg::chosenRule(this->Rule));
  const int count = static_cast<int>(classes.size());
  if (this->ClassIndex < -1 || this->ClassIndex >= count) {
    throw lg::Error("ClassIndex is ", this->ClassIndex, ". Use 0 to ", count - 1,
                    ", or -1 for a head-on pair.");
  }
  const int index = this->ClassIndex >= 0 ? this->ClassIndex : headOnClass(classes, gas);
  vtkPolyData* drawing = vtkPolyData::GetData(this->GetOutputInformation(0));
  lg::drawClass(classes[index], drawing);
  lg::addArray<vtkIntArray>(drawing->GetFieldData(), "ClassIndex", 1)->SetValue(0, index);
  writeTable(classes, gas.lattice, vtkTable::GetData(this->GetOutputInformation(1))->GetRowData());
}
