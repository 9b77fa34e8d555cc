#pragma once

#include <string>
#include <vector>

class vtkAlgorithm;
class vtkDataObject;

namespace latticegas {

/// A flat picture with one value a pixel, the bottom row first, whatever form it came in.
struct Picture {
  int width = 0;
  int height = 0;
  double pixelWidth = 1;
  double pixelHeight = 1;
  /// Grey values, or in a picture with any colour 65536 red + 256 green + blue.
  std::vector<double> values;
  bool hasColor = false;
};

struct PictureChoice {
  std::string array;     ///< Empty for the image's scalars.
  int sliceAxis = 2;     ///< Of a volume.
  int sliceIndex = -1;   ///< From the first slice; -1 for the middle one.
  bool asShown = false;  ///< Leaves the picture upside down if its reader does.
};

/// The picture in a filter's first input, whose data is `data`.
Picture readPicture(vtkAlgorithm* filter, vtkDataObject* data, const PictureChoice& choice);

}  // namespace latticegas
