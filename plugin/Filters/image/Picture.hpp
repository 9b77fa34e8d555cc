#pragma once

#include "scans/segmentation/Picture.hpp"

class vtkAlgorithm;
class vtkDataObject;

namespace latticegas {

struct PictureChoice {
  std::string array;     ///< Empty for the image's scalars.
  int sliceAxis = 2;     ///< The normal of the slice, if the input is a volume.
  int sliceIndex = -1;   ///< From the first slice; -1 for the middle one.
  bool asShown = false;  ///< Leaves the picture upside down if its reader does.
  bool isWhole = false;  ///< Takes no slice, and keeps the image's own axes.
};

/// The picture in a filter's first input, whose data is `data`.
Picture readPicture(vtkAlgorithm* filter, vtkDataObject* data, const PictureChoice& choice);

}  // namespace latticegas
