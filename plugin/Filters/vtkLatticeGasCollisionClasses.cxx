#include "vtkLatticeGasCollisionClasses.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <latticegas/Fchc.hpp>
#include <latticegas/Particles.hpp>
#include <latticegas/Ranks.hpp>

#include "data/Arrays.hpp"
#include "data/ClassDrawing.hpp"
#include "datasets/Rules.hpp"
#include "datasets/Starts.hpp"

namespace lg = latticegas;

namespace {

/// A letter for each channel: w for water, o for oil, s for surfactant, and a dash for none.
std::string spelled(lg::ClassMember state, lg::Lattice lattice) {
  std::string letters;
  for (int channel = 0; channel < lg::channelCount(lattice); ++channel) {
    letters += state.holds(channel) ? "osw"[1 + state.color(channel)] : '-';
  }
  return letters;
}

void writeTable(const lg::ClassList& classes, lg::Gas gas, vtkFieldData* data) {
  const lg::Lattice lattice = gas.lattice;
  const auto rows = static_cast<vtkIdType>(classes.entries.size());
  const auto addColumn = [&](auto* column, const auto& valueOf) {
    for (int row = 0; row < rows; ++row) {
      column->SetValue(row, valueOf(classes.entries[row]));
    }
  };
  const auto wholeNumbers = [&](const char* name) {
    return lg::addArray<vtkIntArray>(data, name, rows);
  };
  using Entry = lg::ClassList::Entry;
  addColumn(wholeNumbers("ClassIndex"),
            [&](const Entry& entry) { return static_cast<int>(&entry - classes.entries.data()); });
  addColumn(wholeNumbers("Size"), [](const Entry& entry) { return entry.size; });
  addColumn(wholeNumbers("WaterMass"), [](const Entry& entry) {
    return __builtin_popcount(entry.listed[0].water & ~entry.listed[0].oil);
  });
  addColumn(wholeNumbers("OilMass"), [](const Entry& entry) {
    return __builtin_popcount(entry.listed[0].oil & ~entry.listed[0].water);
  });
  if (gas.hasSurfactant()) {
    addColumn(wholeNumbers("SurfactantMass"), [](const Entry& entry) {
      return __builtin_popcount(entry.listed[0].water & entry.listed[0].oil);
    });
  }
  const std::vector<lg::Vector> velocities = lg::channelVelocities(lattice);
  for (int axis = 0; axis < lg::traitsOf(lattice).momentumAxes; ++axis) {
    const std::string name = lg::joined("Momentum", "XYZW"[axis]);
    addColumn(lg::addArray<vtkDoubleArray>(data, name.c_str(), rows), [&](const Entry& entry) {
      double sum = 0;
      for (int channel = 0; channel < lg::channelCount(lattice); ++channel) {
        const double part =
            axis < 3 ? velocities[channel].along(axis) : lg::fchc::component(channel, axis);
        sum += entry.listed[0].holds(channel) ? part : 0;
      }
      return sum;
    });
  }
  addColumn(lg::addArray<vtkStringArray>(data, "States", rows), [&](const Entry& entry) {
    std::string list;
    for (const lg::ClassMember state : entry.listed) {
      list += (list.empty() ? "" : " ") + spelled(state, lattice);
    }
    return list;
  });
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
  const lg::Gas gas = lg::gasOf(this->GetProperties());
  const lg::ClassList classes(gas, lg::ruleKindOf(this->GetProperties()));
  const int count = static_cast<int>(classes.entries.size());
  if (this->ClassIndex < -1 || this->ClassIndex >= count) {
    throw lg::Error("ClassIndex is ", this->ClassIndex, ". Use 0 to ", count - 1,
                    ", or -1 for a head-on pair.");
  }
  const int index = this->ClassIndex >= 0 ? this->ClassIndex : classes.headOn;
  vtkPolyData* drawing = vtkPolyData::GetData(this->GetOutputInformation(0));
  lg::drawClass(classes.membersOf(classes.entries[index]), classes.directions, drawing);
  lg::addArray<vtkIntArray>(drawing->GetFieldData(), "ClassIndex", 1)->SetValue(0, index);
  writeTable(classes, gas, vtkTable::GetData(this->GetOutputInformation(1))->GetRowData());
}
