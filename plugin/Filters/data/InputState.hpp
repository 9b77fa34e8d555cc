#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>
#include <vtkUnsignedCharArray.h>

#include <latticegas/State.hpp>

namespace latticegas {

/// Throws unless the data is a flat image with the particles of a state.
vtkImageData* requireStateImage(vtkDataObject* data);

/// The state in a filter's input, checked. Arrays of bytes are used in place; those of other types,
/// as NumPy leaves them, are converted.
class InputState {
 public:
  explicit InputState(vtkDataObject* data);

  [[nodiscard]] const StateView& view() const { return view_; }
  [[nodiscard]] vtkImageData* image() const { return image_; }
  [[nodiscard]] vtkUnsignedCharArray* solid() const { return solid_; }

 private:
  vtkImageData* image_;
  vtkSmartPointer<vtkUnsignedCharArray> water_;
  vtkSmartPointer<vtkUnsignedCharArray> oil_;
  vtkSmartPointer<vtkUnsignedCharArray> solid_;
  StateView view_;
};

}  // namespace latticegas
