#pragma once

#include <memory>
#include <string>

#include "vtkLatticeGasFillAlgorithm.h"

namespace latticegas {
struct Picture;
class ScanShare;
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
  latticegasSetNumber(SitesPerPixel);
  latticegasSetNumber(Segmentation);
  latticegasSetList(SolidValues, SolidValue);
  latticegasSetList(WaterValues, WaterValue);
  latticegasSetList(OilValues, OilValue);
  latticegasSetNumber(Threshold);
  latticegasSetNumber(UpperThreshold);
  latticegasSetNumber(DarkPhase);
  latticegasSetNumber(MiddlePhase);
  latticegasSetNumber(BrightPhase);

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

  std::string ArrayName;
  int SliceAxis = 2;
  int SliceIndex = -1;
  bool AsShown = false;

  /// Null unless a rank asks only for its own slices.
  std::unique_ptr<latticegas::ScanShare> Share;
};
