// Owns the time loop of a lattice gas, and hands its fields to a Catalyst script.
// Usage: catalyst_example SCRIPT [FRAMES]

#include <vtkCPDataDescription.h>
#include <vtkCPInputDataDescription.h>
#include <vtkCPProcessor.h>
#include <vtkCPPythonPipeline.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <iostream>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Simulation.hpp>

namespace lg = latticegas;

namespace {

constexpr lg::Size size{512, 512};
constexpr int blockSize = 4;
constexpr int stepsPerFrame = 100;
constexpr int averagedSteps = 10;
/// The script finds its data by this name: that of the source in the GUI's pipeline browser.
constexpr const char* channel = "fields";

vtkSmartPointer<vtkImageData> imageOf(const std::vector<lg::Census>& blocks) {
  const lg::Size grid = lg::blockGrid(size, blockSize);
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(grid.columns, grid.rows, 1);
  image->SetSpacing(blockSize, blockSize * lg::rowHeight, 1);
  image->SetOrigin((blockSize - 1) / 2.0, (blockSize - 1) / 2.0 * lg::rowHeight, 0);
  for (const auto& [name, field] : {std::pair{"OrderParameter", &lg::Census::orderParameter},
                                    {"Density", &lg::Census::density}}) {
    const vtkNew<vtkDoubleArray> array;
    array->SetName(name);
    for (const lg::Census& block : blocks) {
      array->InsertNextValue((block.*field)());
    }
    image->GetPointData()->AddArray(array);
  }
  return image;
}

void run(vtkCPProcessor* catalyst, const char* script, int frames) {
  const auto pipeline = vtkCPPythonPipeline::CreateAndInitializePipeline(script, 2);
  if (pipeline == nullptr) {
    throw lg::Error("Cannot load ", script, ". Save one with File > Save Catalyst State.");
  }
  catalyst->AddPipeline(pipeline);

  lg::Simulation gas(lg::makeState({{}, size}));
  for (int frame = 1; frame <= frames; ++frame) {
    const vtkNew<vtkCPDataDescription> data;
    data->AddInput(channel);
    data->SetTimeData(frame * stepsPerFrame, frame);
    if (catalyst->RequestDataDescription(data) == 0) {
      gas.advance(stepsPerFrame);
      continue;
    }
    gas.advance(stepsPerFrame - averagedSteps + 1);
    gas.startAveraging(blockSize);
    gas.advance(averagedSteps - 1);
    const auto image = imageOf(gas.finishAveraging());
    data->GetInputDescriptionByName(channel)->SetGrid(image);
    data->GetInputDescriptionByName(channel)->SetWholeExtent(image->GetExtent());
    catalyst->CoProcess(data);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const int frames = argc > 2 ? std::atoi(argv[2]) : 20;
  if (argc < 2 || argc > 3 || frames < 1 || frames > 1'000'000) {
    std::cerr << "Usage: catalyst_example SCRIPT [FRAMES], with 1 to 1000000 frames\n";
    return 2;
  }
  const vtkNew<vtkCPProcessor> catalyst;
  catalyst->Initialize();
  int status = 0;
  try {
    run(catalyst, argv[1], frames);
  } catch (const std::exception& error) {
    std::cerr << lg::messageOf(error) << '\n';
    status = 1;
  }
  catalyst->Finalize();
  return status;
}
