#pragma once

#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkSmartPointer.h>

#include <latticegas/State.hpp>

#include "data/Images.hpp"

class vtkAlgorithm;

namespace latticegas {

/// The description of the state that is a filter's first input, without reading its sites.
StateInfo readInfo(vtkAlgorithm* filter, vtkDataObject* data, const Ranks& ranks);

/// The state in a filter's input, checked.
class InputState {
 public:
  /// Reads the first input. If that is a file, errors name it.
  InputState(vtkAlgorithm* filter, const Ranks& ranks);
  InputState(vtkDataObject* data, const Ranks& ranks) { read(data, ranks); }

  [[nodiscard]] const StateView& view() const { return view_; }
  /// This rank's layers.
  [[nodiscard]] vtkImageData* image() const { return image_; }
  /// The shape and field data of the whole lattice.
  [[nodiscard]] vtkImageData* outline() const { return outline_; }
  [[nodiscard]] Outline wholeOutline() const { return {boxOf(outline_), placeOf(outline_)}; }

  /// Gives another image the same shape, solids and wall charges.
  void copyGeometry(vtkImageData* target) const;
  /// As `copyGeometry`, and also shares the arrays of the particles.
  void copySites(vtkImageData* target) const;

 private:
  void read(vtkDataObject* data, const Ranks& ranks);
  void copyArray(const char* name, vtkImageData* target) const;

  vtkNew<vtkImageData> piece_;  // Keeps alive what `image_` borrows.
  vtkSmartPointer<vtkImageData> outline_;
  vtkSmartPointer<vtkImageData> image_;
  vtkNew<vtkFieldData> given_;
  vtkNew<vtkFieldData> converted_;
  StateView view_;
};

}  // namespace latticegas
