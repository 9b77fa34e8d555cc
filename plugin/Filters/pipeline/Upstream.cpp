#include "pipeline/Upstream.hpp"

#include <vtkImageReader2.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMetaReader.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkXMLReader.h>

#include <latticegas/Error.hpp>

#include "data/Checkpoint.hpp"

namespace latticegas {

vtkAlgorithm* producerOf(vtkAlgorithm* filter) {
  vtkAlgorithm* producer = filter->GetInputAlgorithm(0, 0);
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

void requireWholeFile(vtkAlgorithm* filter) {
  vtkAlgorithm* producer = producerOf(filter);
  const std::string file = fileOf(producer);
  if (producer->IsA("vtkXMLReader") != 0 && !file.empty() && isTruncated(file)) {
    throw Error("The file ", file, " is truncated: it does not end with </VTKFile>. ",
                "Copy it again, or use an earlier one.");
  }
}

vtkDataObject* updateInput(vtkAlgorithm* filter, int port, std::optional<double> time) {
  int outputPort = 0;
  vtkAlgorithm* neighbor = filter->GetInputAlgorithm(port, 0, outputPort);
  vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(outputPort + 1);
  if (time) {
    requests->GetInformationObject(outputPort)
        ->Set(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP(), *time);
  }
  neighbor->Update(outputPort, requests);
  return neighbor->GetOutputDataObject(outputPort);
}

}  // namespace latticegas
