#include "parallel/InputPieces.hpp"

#include <vtkCharArray.h>
#include <vtkCommunicator.h>
#include <vtkMultiProcessStream.h>
#include <vtkPointData.h>
#include <vtkTable.h>
#include <vtkUnsignedCharArray.h>

#include <latticegas/Error.hpp>

#include "data/Images.hpp"
#include "parallel/Redistribution.hpp"

namespace latticegas {
namespace {

struct PieceShape {
  Box box;
  Placement place;
  int rank;
};

std::vector<PieceShape> shapesOfFullPieces(const Ranks& ranks, vtkImageData* piece) {
  const PieceShape own{boxOf(piece), placeOf(piece), ranks.rank()};
  return ranks.gather(std::vector(piece->GetNumberOfPoints() > 0 ? 1 : 0, own));
}

/// Broadcasts the data object of one rank. The other ranks pass null.
vtkSmartPointer<vtkDataObject> sharedCopyOf(const Ranks& ranks, vtkDataObject* data) {
  const vtkNew<vtkCharArray> text;
  if (data != nullptr && !ranks.isAlone()) {
    vtkCommunicator::MarshalDataObject(data, text);
  }
  std::vector<char> bytes = ranks.gather(std::vector<char>(text->Begin(), text->End()));
  if (data != nullptr) {
    return data;
  }
  text->SetArray(bytes.data(), static_cast<vtkIdType>(bytes.size()), 1);
  return vtkCommunicator::UnMarshalDataObject(text);
}

void shareFieldData(const Ranks& ranks, bool gives, vtkImageData* piece, vtkImageData* outline) {
  const vtkNew<vtkTable> carrier;
  if (gives) {
    carrier->GetFieldData()->ShallowCopy(piece->GetFieldData());
  }
  outline->GetFieldData()->ShallowCopy(
      sharedCopyOf(ranks, gives ? carrier.Get() : nullptr)->GetFieldData());
}

void shareArrayKinds(const Ranks& ranks, bool gives, vtkImageData* piece, vtkImageData* outline) {
  vtkMultiProcessStream kinds;
  vtkPointData* data = piece->GetPointData();
  for (int index = 0; gives && index < data->GetNumberOfArrays(); ++index) {
    vtkDataArray* array = data->GetArray(index);
    if (array != nullptr && array->GetName() != nullptr && array != data->GetGhostArray()) {
      kinds << std::string(array->GetName()) << (array == data->GetScalars())
            << (array->GetDataType() != VTK_BIT ? array->GetDataType() : VTK_UNSIGNED_CHAR)
            << array->GetNumberOfComponents();
    }
  }
  kinds.SetRawData(ranks.gather(gives ? kinds.GetRawData() : std::vector<unsigned char>()));
  while (!kinds.Empty()) {
    std::string name;
    bool isActive = false;
    int type = 0;
    int components = 0;
    kinds >> name >> isActive >> type >> components;
    const auto array = vtkSmartPointer<vtkDataArray>::Take(vtkDataArray::CreateDataArray(type));
    array->SetName(name.c_str());
    array->SetNumberOfComponents(components);
    isActive ? outline->GetPointData()->SetScalars(array)
             : outline->GetPointData()->AddArray(array);
  }
}

vtkDataArray* arrayOfPiece(vtkImageData* piece, vtkDataArray* model) {
  vtkDataArray* array = piece->GetPointData()->GetArray(model->GetName());
  if (piece->GetNumberOfPoints() == 0) {
    return model;
  }
  if (array == nullptr || array->GetNumberOfComponents() != model->GetNumberOfComponents() ||
      array->GetNumberOfTuples() != piece->GetNumberOfPoints()) {
    throw Error("The input's array ", model->GetName(), " is missing or has the wrong size. ",
                "Give the array a value for each point, on every rank.");
  }
  return array;
}

/// Redistributes an image so that each rank gets its own entry of `boxes`.
vtkSmartPointer<vtkImageData> partOf(const Ranks& ranks, const std::vector<Box>& boxes,
                                     vtkImageData* outline, vtkImageData* piece) {
  const Redistribution plan(ranks, ranks.gather(std::vector{boxOf(piece)}), boxes);
  auto part = vtkSmartPointer<vtkImageData>::New();
  part->ShallowCopy(outline);
  setBox(boxes[ranks.rank()], part);
  for (int index = 0; index < outline->GetPointData()->GetNumberOfArrays(); ++index) {
    vtkDataArray* model = outline->GetPointData()->GetArray(index);
    vtkSmartPointer<vtkDataArray> array = arrayOfPiece(piece, model);
    const bool fits =
        array->HasStandardMemoryLayout() && array->GetDataType() == model->GetDataType();
    if (!fits) {
      const vtkSmartPointer<vtkDataArray> original = std::exchange(array, newArrayLike(model, 0));
      array->DeepCopy(original);
    }
    part->GetPointData()->AddArray(plan.move(array, fits));
  }
  return part;
}

}  // namespace

vtkSmartPointer<vtkImageData> outlineOf(const Ranks& ranks, vtkImageData* piece) {
  auto outline = vtkSmartPointer<vtkImageData>::New();
  piece = piece != nullptr ? piece : outline.Get();
  const std::vector<PieceShape> shapes = shapesOfFullPieces(ranks, piece);
  if (shapes.empty()) {
    return outline;
  }
  PieceShape whole = shapes.front();
  for (const PieceShape& shape : shapes) {
    whole.box = Box::round({whole.box, shape.box});
  }
  setOutline({whole.box, whole.place}, outline);
  shareFieldData(ranks, whole.rank == ranks.rank(), piece, outline);
  shareArrayKinds(ranks, whole.rank == ranks.rank(), piece, outline);
  return outline;
}

vtkSmartPointer<vtkImageData> slabOf(const Ranks& ranks, vtkImageData* outline,
                                     vtkImageData* piece) {
  const Box whole = boxOf(outline);
  std::vector<Box> slabs;
  for (int rank = 0; rank < ranks.count(); ++rank) {
    const Rows all = whole.along[whole.layerAxis()];
    const Rows own = ranks.slab(all.count, rank);
    slabs.push_back(whole.with(whole.layerAxis(), {all.first + own.first, own.count}));
  }
  return partOf(ranks, slabs, outline, piece);
}

}  // namespace latticegas
