#include "pipeline/Upstream.hpp"

#include <vtkDataObject.h>
#include <vtkExtentTranslator.h>
#include <vtkImageReader2.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerRequestKey.h>
#include <vtkInformationVector.h>
#include <vtkMetaReader.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkXMLReader.h>

#include <latticegas/Error.hpp>

#include "data/XmlFiles.hpp"

namespace latticegas {

vtkAlgorithm* producerOf(vtkAlgorithm* filter, int port) {
  if (filter->GetNumberOfInputConnections(port) == 0) {
    return nullptr;
  }
  vtkAlgorithm* producer = filter->GetInputAlgorithm(port, 0);
  if (producer->IsA("vtkPVPostFilter") != 0) {
    producer = producer->GetInputAlgorithm(0, 0);
  }
  auto* wrapper = vtkMetaReader::SafeDownCast(producer);
  return wrapper != nullptr && wrapper->GetReader() != nullptr ? wrapper->GetReader() : producer;
}

vtkAlgorithm* originOf(vtkAlgorithm* filter) {
  while (filter->GetNumberOfInputPorts() > 0 && filter->GetNumberOfInputConnections(0) > 0) {
    filter = producerOf(filter);
  }
  return filter;
}

std::string fileOf(vtkAlgorithm* reader) {
  const char* name = nullptr;
  if (auto* xml = vtkXMLReader::SafeDownCast(reader)) {
    name = xml->GetFileName();
  } else if (auto* image = vtkImageReader2::SafeDownCast(reader)) {
    name = image->GetFileName();
  }
  return name != nullptr ? name : "";
}

std::string fileOfState(vtkAlgorithm* filter) {
  vtkAlgorithm* producer = producerOf(filter);
  while (producer->GetNumberOfInputPorts() > 0 && producerOf(producer) != nullptr &&
         producer->IsA("vtkLatticeGasRunAlgorithm") == 0) {
    producer = producerOf(producer);
  }
  return fileOf(producer);
}

void requireReadableFile(vtkAlgorithm* filter) {
  vtkAlgorithm* producer = producerOf(filter);
  const std::string file = fileOf(producer);
  if (producer->IsA("vtkXMLReader") == 0 || file.empty()) {
    return;
  }
  if (isTruncated(file)) {
    throw Error("The file ", file, " is truncated: it does not end with </VTKFile>. ",
                "Copy the file again, or use an earlier one.");
  }
  const bool wasRead = filter->GetInputInformation(0, 0)->Has(vtkDataObject::SPACING()) != 0;
  if (!wasRead && hasUnreadableData(file)) {
    throw Error(
        "The file ", file, " has appended data, which this ParaView fails to read with ",
        "this system's Expat. Use ParaView 5.13 or later, or there save the file again with the ",
        "Data Mode Binary.");
  }
}

void releaseInput(vtkAlgorithm* filter) {
  if (vtkAlgorithm* reader = producerOf(filter); reader->IsA("vtkLatticeGasScanReader") != 0) {
    filter->GetInputDataObject(0, 0)->ReleaseData();
    reader->GetOutputDataObject(0)->ReleaseData();
  }
}

void askForShare(vtkAlgorithm* filter, int port, const Ranks& ranks, vtkInformation* request) {
  using Request = vtkStreamingDemandDrivenPipeline;
  const int* whole = filter->GetInputInformation(port, 0)->Get(Request::WHOLE_EXTENT());
  if (whole != nullptr) {
    request->Set(Request::UPDATE_EXTENT(), whole, 6);
  }
  request->Set(Request::UPDATE_PIECE_NUMBER(), ranks.rank());
  request->Set(Request::UPDATE_NUMBER_OF_PIECES(), ranks.count());
  request->Set(Request::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  if (!ranks.isAlone() && port == 0 && producerOf(filter)->IsA("vtkXMLReader") != 0) {
    // To give a block, the reader would read whole rows.
    const bool isVolume = whole != nullptr && whole[5] > whole[4];
    request->Set(vtkExtentTranslator::UPDATE_SPLIT_MODE(),
                 isVolume ? vtkExtentTranslator::Z_SLAB_MODE : vtkExtentTranslator::Y_SLAB_MODE);
  }
}

vtkDataObject* updateInput(vtkAlgorithm* filter, int port, const Ranks& ranks,
                           std::optional<double> time) {
  int outputPort = 0;
  vtkAlgorithm* neighbor = filter->GetInputAlgorithm(port, 0, outputPort);
  vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(outputPort + 1);
  askForShare(filter, port, ranks, requests->GetInformationObject(outputPort));
  if (time) {
    requests->GetInformationObject(outputPort)
        ->Set(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP(), *time);
  }
  ranks.agree();  // The filters upstream talk among the ranks too.
  neighbor->Update(outputPort, requests);
  return neighbor->GetOutputDataObject(outputPort);
}

}  // namespace latticegas
