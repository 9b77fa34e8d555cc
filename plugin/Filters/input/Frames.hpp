#pragma once

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

#include <cstdint>
#include <latticegas/Ranks.hpp>

class vtkAlgorithm;
class vtkInformation;

namespace latticegas {

/// The steps that a run offers as pipeline times.
struct Frames {
  static constexpr int maxCount = 1'000'000;

  std::int64_t firstStep = 0;
  int stepsPerFrame = 1;
  int count = 0;  ///< The number of frames after the first.

  [[nodiscard]] std::int64_t lastStep() const {
    return firstStep + std::int64_t{stepsPerFrame} * count;
  }

  /// Tells the pipeline the times. Throws if the settings are out of range.
  void announce(vtkInformation* output) const;

  /// Any step between the first and the last can be asked for, whether it is a frame or not.
  [[nodiscard]] std::int64_t requestedStep(vtkInformation* output) const;
};

/// Throws unless all ranks were asked for this step.
void requireSameStep(std::int64_t step, const Ranks& ranks);

/// Asks an input that has times of its own for the last of them.
void askForLastTime(vtkInformation* input);

/// The step of the state that a filter will get from `askForLastTime`.
std::int64_t stepOfInput(vtkAlgorithm* filter, const Ranks& ranks);

/// Gets an input at another time than the pipeline's, from within a request for data. An input
/// without times is taken as it is. Its producer is left at the time it had.
vtkSmartPointer<vtkDataObject> inputAtTime(vtkAlgorithm* filter, int port, const Ranks& ranks,
                                           double time);

}  // namespace latticegas
