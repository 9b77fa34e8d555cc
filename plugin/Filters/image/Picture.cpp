#include "image/Picture.hpp"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkLookupTable.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>

#include <array>
#include <cmath>
#include <latticegas/Error.hpp>

#include "data/Images.hpp"
#include "image/ReaderQuirks.hpp"

namespace latticegas {
namespace {

struct Pixels {
  vtkDataArray* array;
  std::array<int, 3> counts;
  bool areCells;
};

Pixels findPixels(vtkImageData* image, const std::string& name) {
  std::string names;
  std::vector<Pixels> found;
  for (vtkDataSetAttributes* data :
       std::array<vtkDataSetAttributes*, 2>{image->GetPointData(), image->GetCellData()}) {
    std::array<int, 3> counts{};
    data == image->GetPointData() ? image->GetDimensions(counts.data())
                                  : image->GetCellDims(counts.data());
    for (int index = 0; index < data->GetNumberOfArrays(); ++index) {
      vtkDataArray* array = data->GetArray(index);
      const std::string own =
          array != nullptr && array->GetName() != nullptr ? array->GetName() : "";
      if (array == nullptr || own == vtkDataSetAttributes::GhostArrayName() ||
          array->GetNumberOfTuples() != vtkIdType{counts[0]} * counts[1] * counts[2]) {
        continue;
      }
      if (name.empty() ? array == data->GetScalars() : own == name) {
        return {array, counts, data == image->GetCellData()};
      }
      found.push_back({array, counts, data == image->GetCellData()});
      names += (names.empty() ? "" : ", ") + own;
    }
  }
  if (found.empty()) {
    throw Error("The image has no pixels. See that the image's reader could open the file.");
  }
  if (!name.empty() || found.size() > 1) {
    throw Error("ArrayName is \"", name, "\". Name one of the image's arrays: ", names, ".");
  }
  return found.front();
}

/// One of the image's indices, as it runs along the picture.
struct ImageAxis {
  int count;
  vtkIdType stride;
  double spacing;  // Negative if the index runs backwards.
  int nearestWorldAxis;

  [[nodiscard]] vtkIdType offset(int along) const {
    return stride * (spacing < 0 ? count - 1 - along : along);
  }
};

std::array<ImageAxis, 3> axesOf(vtkImageData* image, const std::array<int, 3>& counts) {
  std::array<ImageAxis, 3> axes{};
  vtkIdType stride = 1;
  for (int index = 0; index < 3; stride *= counts[index++]) {
    const auto along = [&](int world) {
      return image->GetDirectionMatrix()->GetElement(world, index);
    };
    int nearest = index;
    for (int world = 0; world < 3; ++world) {
      nearest = std::abs(along(world)) > std::abs(along(nearest)) ? world : nearest;
    }
    const double spacing = image->GetSpacing()[index];
    axes[index] = {counts[index], stride, along(nearest) < 0 ? -spacing : spacing, nearest};
  }
  return axes;
}

/// Red, green, blue and opacity, the last from 0 to 1.
std::array<double, 4> colorOf(vtkDataArray* array, vtkIdType index) {
  std::array<double, 4> color{};
  array->GetTuple(index, color.data());
  const int components = array->GetNumberOfComponents();
  if (vtkLookupTable* palette = array->GetLookupTable();
      components == 1 && palette != nullptr && color[0] >= 0 &&
      color[0] < static_cast<double>(palette->GetNumberOfTableValues())) {
    const unsigned char* entry = palette->GetPointer(static_cast<vtkIdType>(color[0]));
    return {1.0 * entry[0], 1.0 * entry[1], 1.0 * entry[2], entry[3] / 255.0};
  }
  const double opacity = components % 2 == 0 ? color[components - 1] : 1;
  if (components <= 2) {
    color[1] = color[2] = color[0];
  }
  color[3] = opacity;
  return color;
}

double whiteOf(vtkDataArray* array) {
  if (array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE) {
    return array->GetRange(0)[1] > 1 ? 255 : 1;
  }
  return array->GetDataTypeSize() == 2 && array->GetLookupTable() == nullptr ? 65535 : 255;
}

/// Where the pixels of a picture lie in the array of an image.
struct PixelLayout {
  vtkIdType start;
  std::array<ImageAxis, 3> axes;

  [[nodiscard]] Size size() const { return {axes[0].count, axes[1].count, axes[2].count}; }
  [[nodiscard]] vtkIdType indexOf(Site pixel) const {
    return start + axes[0].offset(pixel.column) + axes[1].offset(pixel.row) +
           axes[2].offset(pixel.slice);
  }
  template <typename Visitor>
  void forEachIndex(const Visitor& visit) const {
    for (int slice = 0; slice < axes[2].count; ++slice) {
      for (int row = 0; row < axes[1].count; ++row) {
        for (int column = 0; column < axes[0].count; ++column) {
          visit(indexOf({column, row, slice}));
        }
      }
    }
  }
};

PixelLayout layoutOfSlice(const Pixels& pixels, const std::array<ImageAxis, 3>& axes,
                          const PictureChoice& choice) {
  const bool isVolume = pixels.counts[0] > 1 && pixels.counts[1] > 1 && pixels.counts[2] > 1;
  const int normal = isVolume                ? choice.sliceAxis
                     : pixels.counts[2] == 1 ? 2
                                             : 1 - static_cast<int>(pixels.counts[1] > 1);
  const int slices = axes[normal].count;
  if (isVolume && (choice.sliceIndex < -1 || choice.sliceIndex >= slices)) {
    throw Error("SliceIndex is ", choice.sliceIndex, ". Use 0 to ", slices - 1,
                ", or -1 for the middle.");
  }
  const vtkIdType start =
      axes[normal].stride * (isVolume && choice.sliceIndex >= 0 ? choice.sliceIndex : slices / 2);
  ImageAxis across = axes[normal == 0 ? 1 : 0];
  ImageAxis up = axes[normal == 2 ? 1 : 2];
  if (across.nearestWorldAxis > up.nearestWorldAxis) {
    std::swap(across, up);
  }

  return {start, {across, up, {1, 0, 1, 2}}};
}

/// The placement with the axes in the order of the array. A negative spacing becomes part of the
/// direction.
Placement placeOfVolume(vtkImageData* image, const Pixels& pixels) {
  Placement place = placeOf(image);
  const int* extent = image->GetExtent();
  const auto first = [&](std::size_t axis) {
    return extent[2 * axis] +
           (pixels.areCells && extent[2 * axis + 1] > extent[2 * axis] ? 0.5 : 0);
  };
  image->TransformContinuousIndexToPhysicalPoint(first(0), first(1), first(2), place.origin.data());
  for (std::size_t entry = 0; entry < place.direction.size(); ++entry) {
    place.direction[entry] *= image->GetSpacing()[entry % 3] < 0 ? -1 : 1;
    place.spacing[entry % 3] = std::abs(place.spacing[entry % 3]);
  }
  return place;
}

template <typename Value>
void readGreyAs(const vtkSmartPointer<vtkDataArray>& array, const PixelLayout& layout,
                Picture& picture) {
  picture.readRow = [array, layout](int row, int slice, double* values) {
    const Value* first =
        static_cast<const Value*>(array->GetVoidPointer(0)) + layout.indexOf({0, row, slice});
    const vtkIdType stride = layout.axes[0].offset(1) - layout.axes[0].offset(0);
    for (int column = 0; column < layout.axes[0].count; ++column) {
      values[column] = static_cast<double>(first[column * stride]);
    }
  };
}

/// Composites the pixels over white, and tells grey from colour.
void readAnyPixels(const vtkSmartPointer<vtkDataArray>& array, const PixelLayout& layout,
                   Picture& picture) {
  const double white = whiteOf(array);
  double mostOpaque = 0;
  layout.forEachIndex(
      [&](vtkIdType index) { mostOpaque = std::max(mostOpaque, colorOf(array, index)[3]); });
  const auto flattened = [=](vtkIdType index) {
    std::array<double, 4> color = colorOf(array, index);
    const double cover = color[3] / mostOpaque;
    for (int part = 0; part < 3 && cover < 1; ++part) {
      color[part] = cover * color[part] + (1 - cover) * white;
    }
    return color;
  };
  layout.forEachIndex([&](vtkIdType index) {
    const std::array<double, 4> color = flattened(index);
    picture.hasColor |=
        std::islessgreater(color[0], color[1]) || std::islessgreater(color[1], color[2]);
  });
  picture.readRow = [=, hasColor = picture.hasColor](int row, int slice, double* values) {
    for (int column = 0; column < layout.axes[0].count; ++column) {
      const std::array<double, 4> color = flattened(layout.indexOf({column, row, slice}));
      const auto byte = [&](int part) { return std::round(255 * color[part] / white); };
      values[column] = hasColor ? 65536 * byte(0) + 256 * byte(1) + byte(2) : color[0];
    }
  };
}

void readPixels(vtkDataArray* array, const PixelLayout& layout, Picture& picture) {
  if (array->GetNumberOfComponents() == 1 && array->GetLookupTable() == nullptr &&
      array->HasStandardMemoryLayout()) {
    switch (array->GetDataType()) { vtkTemplateMacro(readGreyAs<VTK_TT>(array, layout, picture)); }
  }
  if (!picture.readRow) {
    readAnyPixels(array, layout, picture);
  }
}

}  // namespace

Picture readPicture(vtkAlgorithm* filter, vtkDataObject* data, const PictureChoice& choice) {
  if (vtkImageData::SafeDownCast(data) == nullptr) {
    throw Error("The input is a ", data != nullptr ? data->GetClassName() : "null pointer",
                ". Connect an image or a volume, or open the scan ", withScanReader);
  }
  const auto [image, isUpsideDown, warnings] =
      corrected(filter, vtkImageData::SafeDownCast(data), choice);
  const Pixels pixels = findPixels(image, choice.array);
  if (pixels.array->GetNumberOfComponents() > 4) {
    throw Error("The image has ", pixels.array->GetNumberOfComponents(),
                " values a pixel. Use grey, RGB or RGBA.");
  }
  std::array<ImageAxis, 3> axes = axesOf(image, pixels.counts);
  for (ImageAxis& axis : axes) {
    axis.spacing = choice.isWhole ? 1 : axis.spacing;
  }
  axes[1].spacing *= isUpsideDown ? -1 : 1;
  const PixelLayout layout =
      choice.isWhole ? PixelLayout{0, axes} : layoutOfSlice(pixels, axes, choice);
  const Placement ofSlice{{},
                          {std::abs(layout.axes[0].spacing), std::abs(layout.axes[1].spacing), 1}};
  Picture picture{layout.size(), choice.isWhole ? placeOfVolume(image, pixels) : ofSlice, {}};
  readPixels(pixels.array, layout, picture);
  picture.warnings = warnings;
  return picture;
}

}  // namespace latticegas
