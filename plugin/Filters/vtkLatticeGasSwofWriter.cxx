#include "vtkLatticeGasSwofWriter.h"

#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include <algorithm>
#include <fstream>
#include <latticegas/Error.hpp>

#include "data/VtkArrays.hpp"
#include "datasets/Properties.hpp"
#include "datasets/measurements/Swof.hpp"
#include "parallel/Controller.hpp"
#include "pipeline/Messages.hpp"
#include "pipeline/Upstream.hpp"
#include "vtkLatticeGasRockCurves.h"

namespace lg = latticegas;

namespace {

void requireWholeCurves(const lg::Arrays& columns, const lg::Arrays& about) {
  if (!columns.has("Branch") || !about.has("Finished") || !columns.has("Radius") ||
      !about.has("Porosity")) {
    throw lg::Error(
        "This table holds no drainage curves. For a SWOF table, select the output Curves of "
        "Lattice Gas Rock Curves.");
  }
  if (!columns.has("CapillaryPressureSI") || !columns.has("Krw")) {
    throw lg::Error(
        "The curves lack pressures in pascals, or relative permeabilities. For a SWOF table, give "
        "Rock Curves a Tension and a VoxelSize, and switch Permeabilities on.");
  }
  if (about.entry("Finished").numbers.at(0) == 0) {
    throw lg::Error("The curves are unfinished. For a SWOF table, let Rock Curves run to its end.");
  }
  if (const double last = about.entry("FinalSaturation").numbers.at(0);
      last > lg::mostFinalSaturationOfSwof) {
    throw lg::Error("Drainage ended at a water saturation of ", last,
                    ", so hardly any oil has entered. For a SWOF table, use higher pressures.");
  }
}

std::vector<lg::SwofRow> pointsOfDrainage(const lg::Arrays& columns) {
  const auto column = [&](const char* name) { return columns.entry(name).numbers; };
  const std::array values{column("Saturation"), column("Krw"), column("Kro"),
                          column("CapillaryPressureSI")};
  const std::vector<std::string> branches = columns.texts("Branch");
  std::vector<lg::SwofRow> points;
  for (std::size_t row = 0; row < branches.size(); ++row) {
    if (branches[row] == "Drainage") {
      points.push_back(
          {values[0].at(row), values[1].at(row), values[2].at(row), values[3].at(row)});
    }
  }
  return points;
}

/// How the curves were made: the filter's settings, its estimates and its notes.
std::vector<std::string> commentsOnCurves(vtkAlgorithm* producer, const lg::Arrays& about) {
  std::vector<std::string> comments;
  if (auto* curves = vtkLatticeGasRockCurves::SafeDownCast(producer)) {
    comments = curves->DescribeSettings();
  }
  comments.push_back(lg::joined(
      "Along: ", "XYZ"[std::clamp(static_cast<int>(about.entry("Axis").numbers.at(0)), 0, 2)]));
  for (const std::string name : {"VoxelLength", "Porosity", "PermeabilityMillidarcy",
                                 "PermeabilityMillidarcyError", "FinalSaturation", "Version"}) {
    if (const lg::Arrays::Entry entry = about.entry(name); entry.size() > 0) {
      comments.push_back(name + ": " +
                         (entry.isText ? entry.texts[0] : lg::joined(entry.numbers[0])));
    }
  }
  for (const std::string& note : about.texts("Notes")) {
    comments.push_back("Note: " + note);
  }
  return comments;
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasSwofWriter);

int vtkLatticeGasSwofWriter::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkTable");
  return 1;
}

vtkTypeBool vtkLatticeGasSwofWriter::ProcessRequest(vtkInformation* request,
                                                    vtkInformationVector** inputs,
                                                    vtkInformationVector* outputs) {
  if (request->Has(vtkStreamingDemandDrivenPipeline::REQUEST_UPDATE_EXTENT()) != 0) {
    lg::askForShare(this, 0, lg::ranksOfController(), this->GetInputInformation());
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkLatticeGasSwofWriter::WriteData() {
  if (lg::ranksOfController().rank() > 0) {
    return;
  }
  try {
    vtkTable* table = vtkTable::SafeDownCast(this->GetInput());
    const lg::VtkArrays columns(table->GetRowData());
    const lg::VtkArrays about(table->GetFieldData());
    requireWholeCurves(columns, about);
    const std::string text =
        lg::swofTextOf(lg::swofTableOf(pointsOfDrainage(columns)),
                       commentsOnCurves(lg::producerOf(this), about), this->FieldUnits);
    if (!(std::ofstream(this->FileName) << text << std::flush)) {
      throw lg::Error(
          "The file '", this->FileName,
          "' cannot be written. Choose a folder that exists, and that you may write to.");
    }
  } catch (const std::exception& error) {
    vtkErrorMacro(<< lg::withRemedyFirst(lg::messageOf(error)));
  }
}
