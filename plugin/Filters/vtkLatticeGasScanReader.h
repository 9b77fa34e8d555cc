#pragma once

#include <memory>
#include <string>
#include <vector>

#include "vtkLatticeGasAlgorithm.h"

// VTK's wrappers cannot parse the short form.
namespace latticegas {  // NOLINT(modernize-concat-nested-namespaces)
namespace scans {
struct Request;
struct Scan;
}  // namespace scans
}  // namespace latticegas

/// Reads a picture or a volume as the numbers that its files store, and of those only the extent
/// that is asked for.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasScanReader : public vtkLatticeGasAlgorithm {
 public:
  static vtkLatticeGasScanReader* New();
  vtkTypeMacro(vtkLatticeGasScanReader, vtkLatticeGasAlgorithm);

  void AddFileName(const char* name);
  void ClearFileNames();
  vtkSetVector3Macro(Dimensions, int);
  vtkSetMacro(ValueType, int);
  vtkSetMacro(ByteOrder, int);
  void AddVoxelSize(double value) { this->Append(this->VoxelSize, value); }
  void ClearVoxelSize() { this->Clear(this->VoxelSize); }
  vtkSetStdStringFromCharMacro(ArrayName);
  vtkSetMacro(Channel, int);

  /// One a line.
  const char* GetNotes() { return this->Notes.c_str(); }

  /// ParaView asks this before it offers the reader.
  int CanReadFile(const char* name);

 protected:
  vtkLatticeGasScanReader();
  ~vtkLatticeGasScanReader() override;

  [[nodiscard]] bool GivesAnyExtent() const override { return true; }
  void Describe(vtkInformation* output) override;
  void Execute() override;

 private:
  [[nodiscard]] latticegas::scans::Request MakeRequest() const;

  std::vector<std::string> FileNames;
  int Dimensions[3] = {0, 0, 0};
  int ValueType = 0;
  int ByteOrder = 0;
  std::vector<double> VoxelSize;
  std::string ArrayName;
  int Channel = -1;

  std::unique_ptr<latticegas::scans::Scan> Opened;
  /// Kept once it is found, since a small extent may not show it.
  std::string Scrambling;
  std::string Notes;
};
