// Owns the time loop of a lattice gas, and hands its fields to a Catalyst script.
// Usage: catalyst_example [--grains] SCRIPT [FRAMES]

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
#include <latticegas/Geometry.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Simulation.hpp>
#include <string_view>

namespace lg = latticegas;

namespace {

constexpr int blockSize = 4;
constexpr int stepsPerFrame = 100;
constexpr int averagedSteps = 10;
/// The script finds its data by this name: that of the source in the GUI's pipeline browser.
constexpr const char* channel = "fields";

lg::Simulation separatingFluids() { return lg::Simulation(lg::makeState({{}, {512, 512}})); }

lg::Simulation flowThroughGrains() {
  lg::State state(lg::StateInfo{{lg::Lattice::Fchc, lg::Fluids::One}, {128, 64, 64}});
  state.solid.resize(state.info.size.siteCount());
  lg::placeSolids(state.info, {false, lg::Obstacles::DiscPack, 10, {}, 0.5}, state.solid.data());
  lg::InitialCondition condition;
  condition.density = 0.5;
  lg::fillPores(state.info, condition, false, state.solid.data(), state.buffers());
  lg::Rule rule{lg::RuleKind::PairExchange};
  rule.acceleration.x = 1e-3;
  return lg::Simulation(state, rule);
}

vtkSmartPointer<vtkImageData> imageOf(const lg::StateInfo& info, const lg::BlockMoments& sums) {
  const lg::Size grid = lg::blockGrid(info.size, blockSize);
  const double rowSpacing = info.traits().rowSpacing;
  const double depth = info.traits().isVolume() ? blockSize : 1;
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(grid.columns, grid.rows, grid.slices);
  image->SetSpacing(blockSize, blockSize * rowSpacing, depth);
  image->SetOrigin((blockSize - 1) / 2.0, (blockSize - 1) / 2.0 * rowSpacing, (depth - 1) / 2);
  const auto addArray = [&](const char* name, int components) {
    const vtkNew<vtkDoubleArray> array;
    array->SetName(name);
    array->SetNumberOfComponents(components);
    image->GetPointData()->AddArray(array);
    return array.Get();
  };
  vtkDoubleArray* order = addArray("OrderParameter", 1);
  vtkDoubleArray* density = addArray("Density", 1);
  vtkDoubleArray* velocity = addArray("Velocity", 3);
  for (const lg::Moments& block : sums.blocks) {
    order->InsertNextValue(block.orderParameter());
    density->InsertNextValue(block.density());
    const lg::Vector mean = block.meanVelocity();
    velocity->InsertNextTuple3(mean.x, mean.y, mean.z);
  }
  return image;
}

void run(vtkCPProcessor* catalyst, const char* script, int frames, lg::Simulation gas) {
  const auto pipeline = vtkCPPythonPipeline::CreateAndInitializePipeline(script, 2);
  if (pipeline == nullptr) {
    throw lg::Error("Cannot load ", script, ". Save one with File > Save Catalyst State.");
  }
  catalyst->AddPipeline(pipeline);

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
    const auto image = imageOf(gas.info(), gas.finishSums());
    data->GetInputDescriptionByName(channel)->SetGrid(image);
    data->GetInputDescriptionByName(channel)->SetWholeExtent(image->GetExtent());
    catalyst->CoProcess(data);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const bool hasGrains = argc > 1 && std::string_view(argv[1]) == "--grains";
  if (hasGrains) {
    --argc;
    ++argv;
  }
  const int frames = argc > 2 ? std::atoi(argv[2]) : 20;
  if (argc < 2 || argc > 3 || frames < 1 || frames > 1'000'000) {
    std::cerr << "Usage: catalyst_example [--grains] SCRIPT [FRAMES], with 1 to 1000000 frames\n";
    return 2;
  }
  const vtkNew<vtkCPProcessor> catalyst;
  catalyst->Initialize();
  int status = 0;
  try {
    run(catalyst, argv[1], frames, hasGrains ? flowThroughGrains() : separatingFluids());
  } catch (const std::exception& error) {
    std::cerr << lg::messageOf(error) << '\n';
    status = 1;
  }
  catalyst->Finalize();
  return status;
}
