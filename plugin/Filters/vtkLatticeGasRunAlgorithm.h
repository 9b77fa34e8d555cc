#pragma once

#include <memory>

#include "vtkLatticeGasPotentialAlgorithm.h"

class vtkFieldData;
class vtkImageData;

namespace latticegas {
class InputState;
struct Frames;
struct Gas;
struct Lineage;
class Timeline;
struct Rule;
}  // namespace latticegas

/// Runs a state through pipeline time, with the properties of xml/groups/Run.xml.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasRunAlgorithm
    : public vtkLatticeGasPotentialAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasRunAlgorithm, vtkLatticeGasPotentialAlgorithm);

  vtkSetMacro(StepsPerFrame, int);
  vtkSetMacro(NumberOfFrames, int);
  vtkSetMacro(Rule, int);
  vtkSetMacro(Temperature, double);
  vtkSetMacro(TensionFactor, double);
  vtkSetMacro(ViscosityRatio, double);
  vtkSetMacro(Order, int);
  vtkSetMacro(HigherOrderWeight, double);
  vtkSetMacro(Sampler, int);
  vtkSetMacro(Sweeps, int);
  vtkSetVector3Macro(Acceleration, double);
  vtkSetVector3Macro(WaterAcceleration, double);
  vtkSetVector3Macro(OilAcceleration, double);
  vtkSetMacro(CheckpointInterval, int);
  vtkSetStdStringFromCharMacro(CheckpointFile);
  vtkSetMacro(CacheSize, int);
  vtkSetMacro(Kernel, int);

  /// The steps taken since the input or the rule last changed, repeated ones included.
  vtkIdType GetStepsComputed();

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

  latticegas::Rule MakeCollisionRule(latticegas::Gas gas);
  latticegas::Rule MakeRule(latticegas::Gas gas);
  /// Returns whether the timeline started from this very input.
  bool ReadInputUnlessKnown();
  void StartUnlessRunning();
  void WarnOfFlow(const latticegas::InputState& input);
  void WriteWholeRule(vtkFieldData* data);
  /// How the rule differs from that of the start.
  std::string ChangesOfRule();
  const latticegas::Lineage& FindLineage();
  void CatchUpOnCheckpoints(vtkTypeInt64 step);

  int StepsPerFrame = 10;
  int NumberOfFrames = 100;
  int Rule = 0;
  double Temperature = 0;
  double TensionFactor = 1;
  double ViscosityRatio = 1;
  int Order = 1;
  double HigherOrderWeight = 1;
  int Sampler = 0;
  int Sweeps;
  double Acceleration[3] = {};
  double WaterAcceleration[3] = {};
  double OilAcceleration[3] = {};
  int CheckpointInterval = 0;
  std::string CheckpointFile;
  int CacheSize = 256;
  int Kernel = 0;

  std::shared_ptr<const latticegas::InputState> Start;
  vtkMTimeType TimeOfStart = 0;
  std::unique_ptr<latticegas::Timeline> Timeline;
  vtkTypeInt64 FarthestStep = 0;  // No checkpoint up to it is due again.
  std::pair<int, std::string> CheckpointsOfLastFrame;
  std::unique_ptr<latticegas::Lineage> Lineage;
};
