#include "parallel/SlabStream.hpp"

#include <vtkImageAlgorithm.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

#include "parallel/Redistribution.hpp"

namespace latticegas {
namespace {

std::size_t byteCountOf(vtkDataArray* array) {
  return static_cast<std::size_t>(array->GetNumberOfValues()) * array->GetDataTypeSize();
}

class SlabSource : public vtkImageAlgorithm {
 public:
  SlabSource(Ranks ranks, vtkImageData* own, std::vector<Box> boxes)
      : ranks_(std::move(ranks)), own_(own), boxes_(std::move(boxes)) {
    this->InitializeObjectBase();
    this->vtkAlgorithm::SetNumberOfInputPorts(0);
    std::size_t most = 0;
    for (std::size_t rank = 1; rank < boxes_.size(); ++rank) {
      most = std::max(most, boxes_[rank].pointCount());
    }
    for (int index = 0; index < own->GetPointData()->GetNumberOfArrays(); ++index) {
      buffers_.push_back(newArrayLike(own->GetPointData()->GetArray(index), most));
    }
  }

  void receiveUpTo(int rank) {
    while (received_ < rank) {
      const std::size_t points = boxes_[++received_].pointCount();
      for (vtkDataArray* buffer : buffers_) {
        ranks_.exchange().swap(received_, nullptr, 0, buffer->GetVoidPointer(0),
                               byteCountOf(buffer) / buffer->GetNumberOfTuples() * points);
      }
    }
  }

 private:
  using Keys = vtkStreamingDemandDrivenPipeline;

  int RequestInformation(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                         vtkInformationVector* outputs) override {
    outputs->GetInformationObject(0)->Set(Keys::WHOLE_EXTENT(), Box::round(boxes_).extent().data(),
                                          6);
    outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
    return 1;
  }

  int RequestData(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                  vtkInformationVector* outputs) override {
    const int rank = Keys::GetUpdatePiece(outputs->GetInformationObject(0));
    vtkImageData* piece = vtkImageData::GetData(outputs);
    piece->ShallowCopy(own_);
    this->receiveUpTo(rank);
    boxes_[rank].applyTo(piece);
    for (std::size_t index = 0; rank > 0 && index < buffers_.size(); ++index) {
      const vtkSmartPointer<vtkDataArray> part = newArrayLike(buffers_[index], 0);
      part->SetVoidArray(buffers_[index]->GetVoidPointer(0),
                         piece->GetNumberOfPoints() * part->GetNumberOfComponents(), 1);
      piece->GetPointData()->AddArray(part);
    }
    return 1;
  }

  Ranks ranks_;
  vtkImageData* own_;
  std::vector<Box> boxes_;
  std::vector<vtkSmartPointer<vtkDataArray>> buffers_;
  int received_ = 0;
};

}  // namespace

void streamSlabs(const Ranks& ranks, vtkImageData* slab,
                 const std::function<void(vtkAlgorithm*)>& consume) {
  std::vector<Box> boxes = ranks.gather(std::vector{Box::of(slab)});
  if (ranks.rank() > 0) {
    ranks.agree();
    for (int index = 0; index < slab->GetPointData()->GetNumberOfArrays(); ++index) {
      vtkDataArray* array = slab->GetPointData()->GetArray(index);
      ranks.exchange().swap(0, array->GetVoidPointer(0), byteCountOf(array), nullptr, 0);
    }
    return;
  }
  const auto source =
      vtkSmartPointer<SlabSource>::Take(new SlabSource(ranks, slab, std::move(boxes)));
  ranks.agree();
  // The others wait until their slabs are taken, whatever happens here.
  try {
    consume(source);
  } catch (...) {
    source->receiveUpTo(ranks.count() - 1);
    throw;
  }
  source->receiveUpTo(ranks.count() - 1);
}

}  // namespace latticegas
