#pragma once

#include "vtkLatticeGasAlgorithm.h"

/// Gives the Python package the pores of a scan, as Lattice Gas Permeability finds them. They are
/// the field data of a table: Words, Size, Edges, IsInMetres and Notes. It refuses a scan for whose
/// run, at BytesPerVoxel, the memory is too small.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasScanPores : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasScanPores* New();
  vtkTypeMacro(vtkLatticeGasScanPores, vtkLatticeGasAlgorithm);

  void AddPoreValue(double value) { this->Append(this->PoreValues, value); }
  void AddSolidValue(double value) { this->Append(this->SolidValues, value); }
  vtkSetVector3Macro(VoxelSize, double);
  vtkSetMacro(BytesPerVoxel, double);

 protected:
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  [[nodiscard]] bool NeedsWhole(int port) const override;
  void Execute() override;

 private:
  std::vector<double> PoreValues;
  std::vector<double> SolidValues;
  double VoxelSize[3] = {};
  double BytesPerVoxel = 0;
};
