#pragma once

#include <vtkAlgorithm.h>

#include <set>
#include <string>
#include <vector>

#include "vtkLatticeGasFiltersModule.h"

/// The base of all filters, and the one place where exceptions become VTK errors.
/// By default a filter has one input, of which it asks for the whole, and one image as output.
/// Further inputs are optional.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasAlgorithm : public vtkAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasAlgorithm, vtkAlgorithm);
  vtkLatticeGasAlgorithm(const vtkLatticeGasAlgorithm&) = delete;
  void operator=(const vtkLatticeGasAlgorithm&) = delete;

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

 protected:
  vtkLatticeGasAlgorithm();
  ~vtkLatticeGasAlgorithm() override = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

  /// Announces the extent and times of the output. May throw.
  virtual void Describe(vtkInformation* /*output*/) {}
  /// Adds to what is asked of the first input.
  virtual void Ask(vtkInformation* /*input*/) {}
  /// Fills the outputs. May throw.
  virtual void Execute() = 0;

  /// Returns whether to go on. An aborted request leaves the outputs empty, and the next repeats
  /// it.
  bool ReportProgress(double fraction);

  /// Says nothing if the text is empty, or if one that differs only in its numbers has been said
  /// since a property last changed.
  void WarnOnce(const std::string& text);
  void WarnOnce(const std::vector<std::string>& texts);

  /// For properties that are lists.
  void Append(std::vector<double>& list, double value);
  void Clear(std::vector<double>& list);

  /// Null if nothing is connected.
  vtkDataObject* GetOptionalInput(int port);

 private:
  void HandleInformation();
  void HandleUpdateExtent();
  void HandleData();

  /// ParaView asks for information while properties are half set, so errors wait for the data.
  std::string DescriptionError;
  std::set<std::string> Warnings;
  vtkMTimeType WarningsTime = 0;
};
