#pragma once

#include <vtkWriter.h>

#include <string>

#include "vtkLatticeGasFiltersModule.h"

/// Saves the table of Lattice Gas Rock Curves for a reservoir simulator. xml/EclipseSwofWriter.xml
/// describes the properties.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasSwofWriter : public vtkWriter {
 public:
  static vtkLatticeGasSwofWriter* New();
  vtkTypeMacro(vtkLatticeGasSwofWriter, vtkWriter);

  vtkSetStdStringFromCharMacro(FileName);
  vtkSetMacro(FieldUnits, bool);

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

 protected:
  vtkLatticeGasSwofWriter() = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  void WriteData() override;

 private:
  std::string FileName;
  bool FieldUnits = false;
};
