#pragma once

#include "vtkLatticeGasAlgorithm.h"

namespace latticegas {
class Measurement;
struct ScanInput;
}  // namespace latticegas

/// A filter that runs a `latticegas::Measurement`. It has the properties of
/// xml/groups/ScanPhases.xml and ScanRun.xml, and gives a table and then an image within a
/// multi-block set.
///
/// A bare image would have to announce its extent before the run, and to be shared among the ranks.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasScanAlgorithm : public vtkLatticeGasAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasScanAlgorithm, vtkLatticeGasAlgorithm);

  latticegasSetList(PoreValues, PoreValue);
  latticegasSetList(SolidValues, SolidValue);
  latticegasSetList(PoreRanges, PoreRangeEnd);
  latticegasSetList(SolidRanges, SolidRangeEnd);
  latticegasSetText(ArrayName);
  latticegasSetNumber(Along);
  latticegasSetTriple(VoxelSize);
  void SetCrop(double x0, double x1, double y0, double y1, double z0, double z1) {
    this->SetNumbers("Crop", {x0, x1, y0, y1, z0, z1});
  }
  latticegasSetNumber(Periodic);
  latticegasSetNumber(Tolerance);
  latticegasSetNumber(Refine);
  latticegasSetNumber(Seed);
  latticegasSetText(ResumeFolder);
  latticegasSetNumber(TimeLimit);
  latticegasSetNumber(DryRun);
  latticegasSetNumber(ReleaseInput);

 protected:
  /// `name` is the name that `Measurement::start` takes.
  explicit vtkLatticeGasScanAlgorithm(const char* name);
  ~vtkLatticeGasScanAlgorithm() override;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  [[nodiscard]] bool NeedsWhole(int port) const override;

  /// Runs the measurement, unless the last one had the same pores and properties. If the user stops
  /// it, the request is aborted.
  const latticegas::Measurement& Measure();
  /// Makes the next request run again.
  void Forget();
  /// Lets an aborted request give its outputs after all.
  void KeepPartialResult();

  /// Returns the number of rows.
  vtkIdType WriteTable(const latticegas::Measurement& measurement);
  void WriteImage(const latticegas::Measurement& measurement, vtkIdType row);

 private:
  std::unique_ptr<latticegas::Measurement> Run(latticegas::ScanInput scan);

  const char* Name;
  /// The result is kept, so that a request for another frame or for ghost cells does not repeat
  /// minutes of work.
  std::unique_ptr<latticegas::Measurement> Measured;
  vtkTimeStamp MeasuredTime;
};
