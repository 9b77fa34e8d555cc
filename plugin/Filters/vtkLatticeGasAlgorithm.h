#pragma once

#include <vtkAlgorithm.h>

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "vtkLatticeGasFiltersModule.h"

namespace latticegas {
class Properties;
class Ranks;
}  // namespace latticegas

// Setters of the properties that the filters share with the Python module. Their values go into
// `GetProperties`, and their meanings and limits are in the folder datasets.
#define latticegasSetNumber(name) \
  void Set##name(double value) { this->SetNumbers(#name, {value}); }
#define latticegasSetPair(name) \
  void Set##name(double x, double y) { this->SetNumbers(#name, {x, y}); }
#define latticegasSetTriple(name) \
  void Set##name(double x, double y, double z) { this->SetNumbers(#name, {x, y, z}); }
#define latticegasSetText(name) \
  void Set##name(const char* text) { this->SetText(#name, text); }
#define latticegasSetList(name, item)                             \
  void Add##item(double value) { this->AddNumber(#name, value); } \
  void Clear##name() { this->SetNumbers(#name, {}); }

/// The base of all filters, and the one place where exceptions become VTK errors.
/// By default a filter has one input and one image as output. Further inputs are optional.
///
/// When ranks share a request, a filter fills only each rank's own layers of an image, and fills
/// its tables on all ranks. This class adds the ghost layers, and keeps the tables of the first
/// rank.
class VTKLATTICEGASFILTERS_EXPORT vtkLatticeGasAlgorithm : public vtkAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkLatticeGasAlgorithm, vtkAlgorithm);
  vtkLatticeGasAlgorithm(const vtkLatticeGasAlgorithm&) = delete;
  void operator=(const vtkLatticeGasAlgorithm&) = delete;

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
                             vtkInformationVector* outputs) override;

  /// The error message of the last request for data, or an empty string. All ranks know it.
  const char* GetRefusal() { return this->Refusal.c_str(); }

  /// Aborts the present request for the GUI. Unlike `SetAbortExecute`, it does not mark the filter
  /// as modified, which would make a measurement start again.
  void AbortByHand() {
    this->AbortExecute = 1;
    this->WasAbortedByHand = true;
  }

 protected:
  vtkLatticeGasAlgorithm();
  ~vtkLatticeGasAlgorithm() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

  /// Announces the extent and times of the output. May throw.
  virtual void Describe(vtkInformation* /*output*/) {}
  /// Lets a filter add to the request that goes to its first input.
  virtual void Ask(vtkInformation* /*input*/) {}
  /// Whether each rank needs all of an input, and not a piece.
  [[nodiscard]] virtual bool NeedsWhole(int /*port*/) const { return false; }
  /// Whether `Execute` gives just the extent that is asked for, with no help from other ranks. The
  /// pipeline then cuts the pieces, as slabs, and marks their ghosts.
  [[nodiscard]] virtual bool GivesAnyExtent() const { return false; }
  /// Fills the outputs. May throw.
  virtual void Execute() = 0;

  /// The ranks that share the current request.
  [[nodiscard]] latticegas::Ranks GetRanks() const;
  [[nodiscard]] const latticegas::Ranks& GetAllRanks() const { return *this->AllRanks; }
  /// The time of the current request, whichever output port it came through.
  [[nodiscard]] std::optional<double> GetRequestedTime() const { return this->RequestedTime; }

  /// Returns false if any rank has aborted. An aborted request leaves the outputs empty, and the
  /// next request repeats it.
  bool ReportProgress(double fraction);
  vtkGetMacro(WasAbortedByHand, bool);

  /// Gives a warning, unless the text is empty, or a warning that differs only in its numbers has
  /// been given since a property last changed.
  void WarnOnce(const std::string& text);
  void WarnOnce(const std::vector<std::string>& texts);

  void SetNumbers(const char* name, const std::vector<double>& numbers);
  void AddNumber(const char* name, double number);
  void SetText(const char* name, const char* text);
  [[nodiscard]] const latticegas::Properties& GetProperties() const { return *this->Given; }

  /// Returns null if nothing is connected to the port.
  vtkDataObject* GetOptionalInput(int port);

 private:
  void HandleInformation();
  void HandleUpdateExtent(vtkInformation* asked);
  void HandleData(vtkInformation* asked);
  void NoteSharing(vtkInformation* asked);
  void MakePieces(int ghostLevels);

  std::unique_ptr<latticegas::Ranks> AllRanks;
  std::unique_ptr<latticegas::Properties> Given;
  bool IsShared = false;
  bool WasAbortedByHand = false;
  std::optional<double> RequestedTime;

  /// ParaView asks for information while properties are half set, so errors wait for the data.
  std::string DescriptionError;
  std::string Refusal;
  std::set<std::string> Warnings;
  vtkMTimeType WarningsTime = 0;
};
