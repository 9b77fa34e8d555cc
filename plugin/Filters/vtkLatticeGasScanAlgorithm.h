#pragma once

#include "vtkLatticeGasAlgorithm.h"

namespace latticegas {
struct ScanInput;
}  // namespace latticegas

/// A filter that measures a scan. It has the properties of xml/groups/ScanPhases.xml and
/// ScanRun.xml, and gives a table and then an image within a multi-block set.
///
/// A bare image would have to announce its extent before the run, and to be shared among the ranks.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasScanAlgorithm : public vtkLatticeGasAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasScanAlgorithm, vtkLatticeGasAlgorithm);

  void AddPoreValue(double value) { this->Append(this->PoreValues, value); }
  void ClearPoreValues() { this->Clear(this->PoreValues); }
  void AddSolidValue(double value) { this->Append(this->SolidValues, value); }
  void ClearSolidValues() { this->Clear(this->SolidValues); }
  vtkSetStdStringFromCharMacro(ArrayName);
  vtkSetMacro(Along, int);
  vtkSetVector3Macro(VoxelSize, double);
  vtkSetVector6Macro(Crop, int);
  vtkSetMacro(Periodic, bool);
  vtkSetMacro(Tolerance, double);
  vtkSetMacro(Refine, int);
  vtkSetMacro(Seed, int);
  vtkSetStdStringFromCharMacro(ResumeFolder);
  vtkSetMacro(ReleaseInput, bool);

 protected:
  vtkLatticeGasScanAlgorithm() = default;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  [[nodiscard]] bool NeedsWhole(int port) const override;

  /// Throws if a property does not fit the input.
  [[nodiscard]] latticegas::ScanInput ReadScan();
  /// Call it before a long run.
  void ReleaseInputIfAsked();

  bool Periodic = false;
  double Tolerance = 0.01;
  int Refine = 1;
  int Seed = 1;
  std::string ResumeFolder;

 private:
  std::vector<double> PoreValues;
  std::vector<double> SolidValues;
  std::string ArrayName;
  int Along = 3;
  double VoxelSize[3] = {};
  int Crop[6] = {};
  bool ReleaseInput = false;
};
