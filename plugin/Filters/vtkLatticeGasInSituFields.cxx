#include "vtkLatticeGasInSituFields.h"

#include <vtkObjectFactory.h>

#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Timeline.hpp>

#include "datasets/Fields.hpp"
#include "input/Frames.hpp"
#include "input/InputState.hpp"

namespace lg = latticegas;

namespace {

using Window = lg::Simulation::Window;

struct Averaging {
  int steps;
  int stride;
  int blockSize;

  [[nodiscard]] Window windowOf(std::int64_t step, std::int64_t firstStep) const {
    const std::int64_t span = std::min<std::int64_t>(step - firstStep, steps - 1);
    return {step - lg::Simulation::stepsToSample(span / stride, stride), step, blockSize, stride};
  }

  /// The averaging window that ends at `step`, and the windows of later frames that overlap it, as
  /// many as fit in memory.
  [[nodiscard]] std::vector<Window> windowsFrom(std::int64_t step, const lg::Frames& frames,
                                                const lg::StateInfo& start) const {
    constexpr std::size_t mostWindows = 4096;
    std::vector<Window> windows;
    for (std::int64_t last = step;
         last <= frames.lastStep() && last - steps < step && windows.size() < mostWindows;
         last += frames.stepsPerFrame) {
      if (const Window window = windowOf(last, start.step); window.first <= step) {
        windows.push_back(window);
      }
    }
    while (windows.size() > 1 &&
           start.ranks.any(!lg::hasMemoryForSums(start, blockSize, windows.size()))) {
      windows.resize(windows.size() / 2);
    }
    return windows;
  }
};

}  // namespace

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
  lg::announceBlocks(this->GetInputInformation(0, 0), this->BlockSize, output);
}

bool vtkLatticeGasInSituFields::MakeFrame(vtkTypeInt64 step, const lg::InputState& input,
                                          vtkImageData* output) {
  const lg::StateInfo& start = input.view().info;
  lg::requireMemoryForFields(start, this->BlockSize);
  lg::Simulation& simulation = this->GetTimeline().simulation();
  const Averaging averaging{this->AveragingSteps, this->AveragingStride, this->BlockSize};
  const std::vector<Window> windows =
      averaging.windowsFrom(step, this->FramesFrom(start.step), start);
  const Window own = windows.front();
  double share = 0;
  if (start.ranks.any(!simulation.hasPlanned(own) || simulation.info().step > step)) {
    const auto startsEarlier = [](const Window& a, const Window& b) { return a.first < b.first; };
    const std::int64_t first =
        std::min_element(windows.begin(), windows.end(), startsEarlier)->first;
    const auto before = static_cast<double>(std::abs(first - simulation.info().step));
    share = before / (before + static_cast<double>(step - first + 1));
    if (!this->RunTo(first, input, Route::Shortest, 0, share)) {
      return false;
    }
  }
  for (const Window& window : windows) {
    if (window.first >= simulation.info().step) {
      simulation.plan(window);
    }
  }
  if (!this->RunTo(step, input, Route::EveryStep, share, 1)) {
    return false;
  }
  lg::Blocks blocks{simulation.info(), this->BlockSize, simulation.finishSums(own)};

  const lg::Rule& rule = this->GetTimeline().rule();
  output->GetFieldData()->Initialize();
  lg::ImageArrays arrays(output);
  lg::writeMetadataOfAverage(blocks, rule, arrays.fields);
  const auto units = this->MakeUnits({start.gas.lattice, rule.kind, blocks.sums.whole});
  lg::setOutline(
      lg::writeFields(input.wholeOutline(), std::move(blocks), units, arrays.points, arrays.fields),
      output);
  lg::activateArraysOfFields(start.gas, output);
  return true;
}
