#include "checkpoints/VtiBytes.hpp"

#include <vtkDataArray.h>
#include <vtkEndian.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>

#include <iomanip>
#include <latticegas/Error.hpp>

#include "data/Images.hpp"
#include "data/XmlFiles.hpp"

namespace latticegas {
namespace {

/// Small enough to stay in the cache from its checksum to its writing.
constexpr std::size_t pieceBytes = std::size_t{1} << 20;

#ifdef VTK_WORDS_BIGENDIAN
constexpr const char* byteOrder = "BigEndian";
#else
constexpr const char* byteOrder = "LittleEndian";
#endif

template <typename Number>
std::string attribute(const char* name, const Number* numbers, int count) {
  std::string text;
  for (int index = 0; index < count; ++index) {
    text += joined(index > 0 ? " " : "", std::setprecision(17), numbers[index]);
  }
  return joined(" ", name, "=\"", text, "\"");
}

std::string typeOf(vtkAbstractArray* array) {
  auto* numbers = vtkDataArray::SafeDownCast(array);
  if (numbers == nullptr) {
    return "String";
  }
  const char* const kind =
      numbers->GetDataType() == VTK_FLOAT || numbers->GetDataType() == VTK_DOUBLE ? "Float"
      : numbers->GetDataTypeMin() < 0                                             ? "Int"
                                                                                  : "UInt";
  return joined(kind, 8 * numbers->GetDataTypeSize());
}

/// The names are the plugin's own, and need no escaping.
std::string elementOf(vtkAbstractArray* array, std::size_t tuples, std::uint64_t offset) {
  std::string names;
  for (int part = 0; array->HasAComponentName() && part < array->GetNumberOfComponents(); ++part) {
    names += joined(" ComponentName", part, "=\"", array->GetComponentName(part), "\"");
  }
  return joined(array->IsNumeric() != 0 ? "<DataArray" : "<Array", " type=\"", typeOf(array),
                "\" Name=\"", array->GetName(), "\" NumberOfComponents=\"",
                array->GetNumberOfComponents(), "\"", names, " NumberOfTuples=\"", tuples,
                R"(" format="appended" offset=")", offset, "\"/>\n");
}

std::string_view bytesOf(vtkAbstractArray* numbers) {
  return {static_cast<const char*>(numbers->GetVoidPointer(0)),
          static_cast<std::size_t>(numbers->GetNumberOfValues()) * numbers->GetDataTypeSize()};
}

std::size_t bytesPerPoint(vtkDataArray* array) {
  return static_cast<std::size_t>(array->GetNumberOfComponents()) * array->GetDataTypeSize();
}

std::string spelledLength(std::uint64_t bytes) {
  return {reinterpret_cast<const char*>(&bytes), sizeof(bytes)};
}

std::string blockOfField(vtkAbstractArray* array) {
  std::string bytes(array->IsNumeric() != 0 ? bytesOf(array) : "");
  for (vtkIdType index = 0; array->IsNumeric() == 0 && index < array->GetNumberOfValues();
       ++index) {
    bytes += array->GetVariantValue(index).ToString() + '\0';
  }
  return spelledLength(bytes.size()) + bytes;
}

/// All that comes before the point arrays.
std::string headOf(vtkImageData* slab, const Box& whole) {
  std::string text =
      joined(R"(<VTKFile type="ImageData" version="1.0" header_type="UInt64" byte_order=")",
             byteOrder, "\">\n<ImageData", attribute("WholeExtent", whole.extent().data(), 6),
             attribute("Origin", slab->GetOrigin(), 3), attribute("Spacing", slab->GetSpacing(), 3),
             attribute("Direction", slab->GetDirectionMatrix()->GetData(), 9), ">\n<FieldData>\n");
  std::string fields;
  for (int index = 0; index < slab->GetFieldData()->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = slab->GetFieldData()->GetAbstractArray(index);
    text += elementOf(array, array->GetNumberOfTuples(), fields.size());
    fields += blockOfField(array);
  }
  vtkPointData* points = slab->GetPointData();
  text += joined("</FieldData>\n<Piece", attribute("Extent", whole.extent().data(), 6), ">\n");
  text += points->GetScalars() != nullptr
              ? joined("<PointData Scalars=\"", points->GetScalars()->GetName(), "\">\n")
              : "<PointData>\n";
  std::uint64_t offset = fields.size();
  for (int index = 0; index < points->GetNumberOfArrays(); ++index) {
    text += elementOf(points->GetArray(index), whole.pointCount(), offset);
    offset += sizeof(offset) + whole.pointCount() * bytesPerPoint(points->GetArray(index));
  }
  return text + "</PointData>\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">" +
         std::string(spacesBeforeAppendedData, ' ') + "_" + fields;
}

}  // namespace

void streamVti(const Ranks& ranks, vtkImageData* slab,
               const std::function<void(std::string_view)>& take) {
  const std::vector<Box> boxes = ranks.gather(std::vector{boxOf(slab)});
  const Box whole = Box::round(boxes);
  const std::string head = headOf(slab, whole);
  std::string received(ranks.isAlone() ? 0 : pieceBytes, '\0');
  const auto takeOnFirst = [&](std::string_view bytes) {
    if (ranks.rank() == 0) {
      take(bytes);
    }
  };
  ranks.agree();
  takeOnFirst(head);
  for (int index = 0; index < slab->GetPointData()->GetNumberOfArrays(); ++index) {
    vtkDataArray* array = slab->GetPointData()->GetArray(index);
    takeOnFirst(spelledLength(whole.pointCount() * bytesPerPoint(array)));
    for (int owner = 0; owner < ranks.count(); ++owner) {
      const std::size_t length = boxes[owner].pointCount() * bytesPerPoint(array);
      for (std::size_t start = 0; start < length; start += pieceBytes) {
        const std::size_t count = std::min(pieceBytes, length - start);
        if (ranks.rank() == 0 && owner == 0) {
          take(bytesOf(array).substr(start, count));
        } else if (ranks.rank() == 0) {
          ranks.exchange().swap(owner, nullptr, 0, received.data(), count);
          take({received.data(), count});
        } else if (ranks.rank() == owner) {
          ranks.exchange().swap(0, bytesOf(array).data() + start, count, nullptr, 0);
        }
      }
    }
  }
  takeOnFirst("\n</AppendedData>\n</VTKFile>\n");
}

}  // namespace latticegas
