#pragma once

#include <memory>
#include <string>
#include <vector>

#include "vtkLatticeGasAlgorithm.h"

// VTK's wrappers cannot parse the short form.
namespace latticegas {  // NOLINT(modernize-concat-nested-namespaces)
namespace scans {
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
  latticegasSetTriple(Dimensions);
  latticegasSetNumber(ValueType);
  latticegasSetNumber(ByteOrder);
  latticegasSetList(VoxelSize, VoxelSize);
  latticegasSetText(ArrayName);
  latticegasSetNumber(Channel);

  /// The warnings from the last read, one per line.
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
  std::vector<std::string> FileNames;

  std::unique_ptr<latticegas::scans::Scan> Opened;
  /// The warning that the scan looks scrambled. It is kept once found, since a small extent may not
  /// show the problem.
  std::string Scrambling;
  std::string Notes;
};
