#pragma once

#include <memory>
#include <string>
#include <vector>

#include "vtkLatticeGasFillAlgorithm.h"

namespace latticegas {
struct Picture;
struct Region;
class ScanShare;
struct Segmentation;
}  // namespace latticegas

/// Makes a state from a picture or a scan of a pore space, and a table of what became of its
/// values.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasFromImage : public vtkLatticeGasFillAlgorithm {
 public:
  static vtkLatticeGasFromImage* New();
  vtkTypeMacro(vtkLatticeGasFromImage, vtkLatticeGasFillAlgorithm);

  vtkSetStdStringFromCharMacro(ArrayName);
  vtkSetMacro(SliceAxis, int);
  vtkSetMacro(SliceIndex, int);
  vtkSetMacro(AsShown, bool);
  vtkSetMacro(SitesPerPixel, double);
  vtkSetMacro(Segmentation, int);
  void AddSolidValue(double value) { this->Append(this->SolidValues, value); }
  void ClearSolidValues() { this->Clear(this->SolidValues); }
  void AddWaterValue(double value) { this->Append(this->WaterValues, value); }
  void ClearWaterValues() { this->Clear(this->WaterValues); }
  void AddOilValue(double value) { this->Append(this->OilValues, value); }
  void ClearOilValues() { this->Clear(this->OilValues); }
  vtkSetMacro(Threshold, double);
  vtkSetMacro(UpperThreshold, double);
  vtkSetMacro(DarkPhase, int);
  vtkSetMacro(MiddlePhase, int);
  vtkSetMacro(BrightPhase, int);

 protected:
  vtkLatticeGasFromImage();
  ~vtkLatticeGasFromImage() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Describe(vtkInformation* output) override;
  [[nodiscard]] bool NeedsWhole(int /*port*/) const override { return true; }
  void Ask(vtkInformation* input) override;
  void Execute() override;

 private:
  latticegas::Picture ReadPicture(vtkDataObject* data);
  [[nodiscard]] latticegas::Segmentation Segment(const latticegas::Picture& picture) const;

  std::string ArrayName;
  int SliceAxis = 2;
  int SliceIndex = -1;
  bool AsShown = false;
  double SitesPerPixel = 1;
  int Segmentation = 0;
  std::vector<double> SolidValues = {0};
  std::vector<double> WaterValues;
  std::vector<double> OilValues;
  double Threshold = 128;
  double UpperThreshold = 192;
  int DarkPhase = 0;
  int MiddlePhase = 2;
  int BrightPhase = 1;

  /// Null unless a rank asks only for its own slices.
  std::unique_ptr<latticegas::ScanShare> Share;
};
