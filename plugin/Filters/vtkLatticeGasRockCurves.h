#pragma once

#include <vtkSmartPointer.h>

#include "vtkLatticeGasScanAlgorithm.h"

class vtkTable;

namespace latticegas {
class RockCurvesRun;
struct RockCurvesSettings;
}  // namespace latticegas

/// Measures the capillary pressure and the relative permeabilities of a scan. It gives their table,
/// and the fluids at the row whose number is the time. A run that is aborted, or that reaches its
/// time limit, gives the rows that it has finished.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasRockCurves : public vtkLatticeGasScanAlgorithm {
 public:
  static vtkLatticeGasRockCurves* New();
  vtkTypeMacro(vtkLatticeGasRockCurves, vtkLatticeGasScanAlgorithm);

  vtkSetMacro(Method, int);
  vtkSetMacro(ContactAngle, double);
  vtkSetMacro(Tension, double);
  void AddPressure(double value) { this->Append(this->Pressures, value); }
  void ClearPressures() { this->Clear(this->Pressures); }
  void AddRadius(double value) { this->Append(this->Radii, value); }
  void ClearRadii() { this->Clear(this->Radii); }
  vtkSetMacro(Imbibition, bool);
  vtkSetMacro(Permeabilities, bool);
  vtkSetMacro(Margin, double);
  vtkSetMacro(TimeLimit, double);
  vtkSetMacro(DryRun, bool);

 protected:
  vtkLatticeGasRockCurves();
  ~vtkLatticeGasRockCurves() override;

  void Describe(vtkInformation* output) override;
  void Ask(vtkInformation* input) override;
  void Execute() override;

 private:
  struct Measurement;

  [[nodiscard]] latticegas::RockCurvesSettings MakeSettings(
      const latticegas::ScanInput& scan) const;
  [[nodiscard]] std::unique_ptr<Measurement> Measure(latticegas::ScanInput scan);
  void AnnounceTimes();

  int Method = 0;
  double ContactAngle = 0;
  double Tension = 0;
  std::vector<double> Pressures;
  std::vector<double> Radii;
  bool Imbibition = false;
  bool Permeabilities = true;
  double Margin = 0.25;
  double TimeLimit = 0;
  bool DryRun = false;

  /// Each frame of the animation is a request of its own, and none may repeat the run.
  std::unique_ptr<Measurement> Measured;
  vtkTimeStamp MeasuredTime;
};
