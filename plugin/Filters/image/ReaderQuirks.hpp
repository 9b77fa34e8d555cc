#pragma once

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

#include "image/Picture.hpp"

namespace latticegas {

/// The end of a remedy that sends the user to the plugin's own reader.
constexpr const char* withScanReader =
    "with the Lattice Gas Scan Reader, which is latticegas.load_scan in Python.";

struct Corrected {
  vtkSmartPointer<vtkImageData> image;
  bool isUpsideDown = false;
  std::vector<std::string> warnings;
};

/// Corrects what ParaView's readers get wrong in the image of a filter's first input. Where it
/// cannot, it warns, or throws if values were lost or made up.
Corrected corrected(vtkAlgorithm* filter, vtkImageData* image, const PictureChoice& choice);

}  // namespace latticegas
