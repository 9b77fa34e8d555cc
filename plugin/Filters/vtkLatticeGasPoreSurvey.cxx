#include "vtkLatticeGasPoreSurvey.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

#include <latticegas/PoreSurvey.hpp>

#include "data/Arrays.hpp"
#include "rock/ScanPores.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasPoreSurvey);

int vtkLatticeGasPoreSurvey::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

void vtkLatticeGasPoreSurvey::Execute() {
  const lg::ScanPores pores = lg::findPores(this, {{}, {1}, ""}, this->GetRanks());
  const lg::PoreSurvey survey = lg::surveyPores(pores.mask, this->Axis, this->FreePath);
  vtkTable* table = vtkTable::GetData(this->GetOutputInformation(0));
  vtkFieldData* row = table->GetRowData();
  lg::addValue(row, "permeability", survey.permeability);
  lg::addValue(row, "width", survey.width);
  lg::addValue(row, "speed", survey.speed);
  lg::addValue(row, "mobility", survey.mobility);
  lg::addValue(row, "pressure", survey.pressure);
  auto* notes = lg::addArray<vtkStringArray>(table->GetFieldData(), "Notes", 0);
  for (const std::string& note : survey.notes) {
    notes->InsertNextValue(note);
  }
}
