#pragma once

#include <vtkSmartPointer.h>

#include <array>

#include "vtkLatticeGasAlgorithm.h"

namespace latticegas {
class PermeabilityRun;
class RunKeeper;
}  // namespace latticegas

/// Measures the absolute permeability of a scan. It gives a table of results, the mean flow, and a
/// table of how the result converged.
///
/// The flow is an image within a multi-block set. A bare image must announce its extent before the
/// run, and would have to be shared among the ranks.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasPermeability : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasPermeability* New();
  vtkTypeMacro(vtkLatticeGasPermeability, vtkLatticeGasAlgorithm);

  void AddPoreValue(double value) { this->Append(this->PoreValues, value); }
  void ClearPoreValues() { this->Clear(this->PoreValues); }
  void AddSolidValue(double value) { this->Append(this->SolidValues, value); }
  void ClearSolidValues() { this->Clear(this->SolidValues); }
  vtkSetStdStringFromCharMacro(ArrayName);
  vtkSetMacro(Along, int);
  vtkSetVector3Macro(VoxelSize, double);
  vtkSetMacro(Periodic, bool);
  vtkSetMacro(Tolerance, double);
  vtkSetMacro(Refine, int);
  vtkSetMacro(Seed, int);
  vtkSetStdStringFromCharMacro(ResumeFolder);
  vtkSetMacro(ReleaseInput, bool);

 protected:
  vtkLatticeGasPermeability();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  [[nodiscard]] bool NeedsWhole(int port) const override;
  void Execute() override;

 private:
  void Measure();
  /// Returns false if it was aborted.
  bool RunToEnd(latticegas::PermeabilityRun& run, latticegas::RunKeeper& keeper,
                double voxelLength);

  std::vector<double> PoreValues;
  std::vector<double> SolidValues;
  std::string ArrayName;
  int Along = 3;
  double VoxelSize[3] = {};
  bool Periodic = false;
  double Tolerance = 0.01;
  int Refine = 1;
  int Seed = 1;
  std::string ResumeFolder;
  bool ReleaseInput = false;

  /// A view that asks for ghost cells, say, must not repeat minutes of work.
  std::array<vtkSmartPointer<vtkDataObject>, 3> Results;
  vtkTimeStamp ResultsTime;
};
