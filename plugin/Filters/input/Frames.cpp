#include "input/Frames.hpp"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>
#include <optional>
#include <vector>

#include "input/InputState.hpp"
#include "pipeline/Upstream.hpp"

namespace latticegas {
namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

std::optional<double> lastTime(vtkInformation* port) {
  const int count = port->Length(Pipeline::TIME_STEPS());
  return count > 0 ? std::optional(port->Get(Pipeline::TIME_STEPS())[count - 1]) : std::nullopt;
}

}  // namespace

void Frames::announce(vtkInformation* output) const {
  if (stepsPerFrame < 1) {
    throw Error("StepsPerFrame is ", stepsPerFrame, ". Use 1 or more.");
  }
  if (count < 0 || count > maxCount) {
    throw Error("NumberOfFrames is ", count, ". Use 0 to ", maxCount,
                ", and raise StepsPerFrame for a longer run.");
  }
  if (lastStep() > maxStep) {
    throw Error("The last frame is step ", lastStep(), ", and the limit is ", maxStep,
                ". Use fewer frames.");
  }
  std::vector<double> times(count + 1);
  for (int frame = 0; frame <= count; ++frame) {
    times[frame] = static_cast<double>(Frames{firstStep, stepsPerFrame, frame}.lastStep());
  }
  const double range[] = {times.front(), times.back()};
  output->Set(Pipeline::TIME_STEPS(), times.data(), count + 1);
  output->Set(Pipeline::TIME_RANGE(), range, 2);
}

std::int64_t Frames::requestedStep(vtkInformation* output) const {
  const double time = output->Has(Pipeline::UPDATE_TIME_STEP()) != 0
                          ? output->Get(Pipeline::UPDATE_TIME_STEP())
                          : 0;
  if (std::isnan(time)) {
    throw Error("The time is ", time, ". Ask for a step from ", firstStep, " to ", lastStep(), ".");
  }
  return std::llround(
      std::clamp(time, static_cast<double>(firstStep), static_cast<double>(lastStep())));
}

void requireSameStep(std::int64_t step, const Ranks& ranks) {
  const std::vector<std::int64_t> steps = ranks.gather(std::vector{step});
  if (const auto [least, most] = std::minmax_element(steps.begin(), steps.end()); *least != *most) {
    throw Error("The ranks ask for steps from ", *least, " to ", *most,
                ". Give all ranks the same time.");
  }
}

void askForLastTime(vtkInformation* input) {
  if (const auto time = lastTime(input)) {
    input->Set(Pipeline::UPDATE_TIME_STEP(), *time);
  } else {
    input->Remove(Pipeline::UPDATE_TIME_STEP());
  }
}

std::int64_t stepOfInput(vtkAlgorithm* filter, const Ranks& ranks) {
  vtkInformation* input = filter->GetInputInformation(0, 0);
  vtkAlgorithm* producer = producerOf(filter);
  while (producer->IsA("vtkLatticeGasBoundaries") != 0) {
    producer = producerOf(producer);
  }
  if (producer->IsA("vtkLatticeGasFillAlgorithm") != 0) {
    return 0;
  }
  if (producer->IsA("vtkLatticeGasStep") != 0) {
    return std::llround(lastTime(input).value_or(0));
  }
  // Only the data of a reader or a user's filter can tell. The request that follows reuses it.
  std::int64_t step = 0;
  ranks.together(
      [&] { step = readInfo(filter, updateInput(filter, 0, ranks, lastTime(input)), ranks).step; });
  return step;
}

vtkSmartPointer<vtkDataObject> inputAtTime(vtkAlgorithm* filter, int port, const Ranks& ranks,
                                           double time) {
  vtkInformation* input = filter->GetInputInformation(port, 0);
  if (!lastTime(input)) {
    return filter->GetInputDataObject(port, 0);
  }
  const double present = input->Get(Pipeline::UPDATE_TIME_STEP());
  vtkDataObject* data = updateInput(filter, port, ranks, time);
  auto copy = vtkSmartPointer<vtkDataObject>::Take(data->NewInstance());
  copy->ShallowCopy(data);
  updateInput(filter, port, ranks, present);
  return copy;
}

}  // namespace latticegas
