#pragma once

#include <chrono>
#include <memory>

#include "vtkLatticeGasPotentialAlgorithm.h"

class vtkImageData;

namespace latticegas {
class Arrays;
class InputState;
struct Frames;
struct Lineage;
class Timeline;
}  // namespace latticegas

/// Runs a state through pipeline time, with the properties of xml/groups/Run.xml.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasRunAlgorithm
    : public vtkLatticeGasPotentialAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasRunAlgorithm, vtkLatticeGasPotentialAlgorithm);

  vtkSetMacro(StepsPerFrame, int);
  vtkSetMacro(NumberOfFrames, int);
  latticegasSetNumber(Rule);
  latticegasSetNumber(Temperature);
  latticegasSetNumber(TensionFactor);
  latticegasSetNumber(ViscosityRatio);
  latticegasSetNumber(Order);
  latticegasSetNumber(HigherOrderWeight);
  latticegasSetNumber(Sampler);
  latticegasSetNumber(Sweeps);
  latticegasSetTriple(Acceleration);
  latticegasSetTriple(WaterAcceleration);
  latticegasSetTriple(OilAcceleration);
  vtkSetMacro(CheckpointInterval, int);
  vtkSetStdStringFromCharMacro(CheckpointFile);
  vtkSetMacro(CacheSize, int);
  latticegasSetNumber(Kernel);

  /// The steps taken since the input or the rule last changed, repeated ones included.
  vtkIdType GetStepsComputed();
  /// The step of the last frame that this run has completed, or else of its start.
  vtkGetMacro(CompletedStep, vtkTypeInt64);
  /// Whether the last request ended before its frame was complete.
  vtkGetMacro(WasAborted, bool);

 protected:
  vtkLatticeGasRunAlgorithm();
  ~vtkLatticeGasRunAlgorithm() override;

  enum class Route { Shortest, EveryStep };

  void Describe(vtkInformation* output) override;

  /// Brings the run to a step and fills the output. Returns false if aborted.
  virtual bool MakeFrame(vtkTypeInt64 step, const latticegas::InputState& input,
                         vtkImageData* output) = 0;

  /// Saves the checkpoints on the way, and reports progress between two fractions. Returns false if
  /// aborted.
  bool RunTo(vtkTypeInt64 step, const latticegas::InputState& input, Route route, double from,
             double to);
  void WritePresentState(const latticegas::InputState& input, vtkImageData* image);
  [[nodiscard]] latticegas::Frames FramesFrom(vtkTypeInt64 firstStep) const;
  latticegas::Timeline& GetTimeline() { return *this->Timeline; }

 private:
  void Ask(vtkInformation* input) override;
  void Execute() override;

  /// Reads the input, unless the timeline started from this same input. Returns true in that case.
  bool ReadInputUnlessKnown();
  void StartUnlessRunning();
  void WarnOfFlow(const latticegas::InputState& input);
  void WriteWholeRule(latticegas::Arrays& fields);
  /// Describes how the current rule differs from the rule recorded in the input state.
  std::string ChangesOfRule();
  const latticegas::Lineage& FindLineage();
  void CatchUpOnCheckpoints(vtkTypeInt64 step);
  void ReportTimeLeft(double fraction);

  int StepsPerFrame = 10;
  int NumberOfFrames = 100;
  int CheckpointInterval = 0;
  std::string CheckpointFile;
  int CacheSize = 256;

  std::shared_ptr<const latticegas::InputState> Start;
  vtkMTimeType TimeOfStart = 0;
  std::unique_ptr<latticegas::Timeline> Timeline;
  vtkTypeInt64 FarthestStep = 0;  // No checkpoint up to this step is due again.
  vtkTypeInt64 CompletedStep = 0;
  std::chrono::steady_clock::time_point StartOfFrame;
  bool WasAborted = false;
  bool HasJudgedFrame = false;
  std::pair<int, std::string> CheckpointsOfLastFrame;
  std::unique_ptr<latticegas::Lineage> Lineage;
};
