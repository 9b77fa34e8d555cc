#include "vtkLatticeGasInSituFields.h"

#include <vtkObjectFactory.h>
#include <vtkTypeInt64Array.h>

#include <latticegas/Error.hpp>
#include <latticegas/Timeline.hpp>

#include "data/Arrays.hpp"
#include "data/FieldsImage.hpp"
#include "data/InputState.hpp"
#include "data/RuleMetadata.hpp"
#include "data/StateMetadata.hpp"

namespace lg = latticegas;

vtkStandardNewMacro(vtkLatticeGasInSituFields);

void vtkLatticeGasInSituFields::Describe(vtkInformation* output) {
  this->Superclass::Describe(output);
  if (this->AveragingSteps < 1) {
    throw lg::Error("AveragingSteps is ", this->AveragingSteps, ". Use 1 or more.");
  }
  if (this->AveragingStride < 1) {
    throw lg::Error("AveragingStride is ", this->AveragingStride, ". Use 1 or more.");
  }
  this->CheckScales();
  lg::describeBlocks(this->GetInputInformation(0, 0), this->BlockSize, output);
}

bool vtkLatticeGasInSituFields::MakeFrame(vtkTypeInt64 step, const lg::InputState& input,
                                          vtkImageData* output) {
  const lg::StateInfo& start = input.view().info;
  lg::requireMemoryForFields(start, this->BlockSize);
  lg::Simulation& simulation = this->GetTimeline().simulation();
  const std::int64_t window = std::min<std::int64_t>(step - start.step, this->AveragingSteps - 1);
  const std::int64_t first =
      step - lg::Simulation::stepsToSample(window / this->AveragingStride, this->AveragingStride);
  const auto before = static_cast<double>(std::abs(first - simulation.info().step));
  const double share = before / (before + static_cast<double>(step - first + 1));
  if (!this->RunTo(first, input, Route::Shortest, 0, share)) {
    return false;
  }
  simulation.startSampling(this->BlockSize, this->AveragingStride);
  if (!this->RunTo(step, input, Route::EveryStep, share, 1)) {
    simulation.cancelAveraging();
    return false;
  }
  lg::Blocks blocks{simulation.info(), this->BlockSize, simulation.finishSums()};

  const lg::Rule& rule = this->GetTimeline().rule();
  lg::writeMetadata(blocks.info, output);
  lg::writeRule(rule, output->GetFieldData());
  lg::addArray<vtkTypeInt64Array>(output->GetFieldData(), "AveragedSteps", 1)
      ->SetValue(0, blocks.sums.samples);
  const auto units = this->MakeUnits({start.gas.lattice, rule.kind, blocks.sums.whole});
  lg::writeFields(input.outline(), std::move(blocks), units, output);
  return true;
}
