#include "core/runtime/Gpu.hpp"

#include <cmath>
#include <cstdlib>
#include <latticegas/Error.hpp>

#include "core/runtime/Build.hpp"
#include "core/runtime/Devices.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {

#ifndef LATTICEGAS_ON_GPU

int countDevices() { return 0; }
void requireSuitableGpu(std::optional<int> /*device*/) {}
void requireKernelsLaunched() {}
int gpuOfThread() { return 0; }
void chooseGpuOfThread(int /*device*/) {}
std::string gpuName() { return {}; }
double freeOnDevice() { return HUGE_VAL; }

#else

// HIP has CUDA's functions under another prefix.
#ifdef KOKKOS_ENABLE_CUDA
#define LATTICEGAS_GPU_API(name) cuda##name
using GpuProperties = cudaDeviceProp;
#else
#define LATTICEGAS_GPU_API(name) hip##name
using GpuProperties = hipDeviceProp_t;
#endif

namespace {

using GpuStatus = LATTICEGAS_GPU_API(Error_t);

void requireSuccess(GpuStatus status, const char* failure, const char* remedy) {
  if (status != LATTICEGAS_GPU_API(Success)) {
    throw Error(failure, " (", LATTICEGAS_GPU_API(GetErrorString)(status), "). ", remedy, ".");
  }
}

GpuProperties propertiesOf(int device) {
  GpuProperties properties{};
  requireSuccess(LATTICEGAS_GPU_API(GetDeviceProperties)(&properties, device),
                 joined("The GPU number ", device, " cannot be used").c_str(),
                 "Check the value of KOKKOS_DEVICE_ID");
  return properties;
}

std::string architectureOf(const GpuProperties& gpu) {
#ifdef KOKKOS_ENABLE_CUDA
  return joined("sm_", gpu.major, gpu.minor);
#else
  const std::string name = gpu.gcnArchName;
  return name.substr(0, name.find(':'));
#endif
}

bool suits(const std::string& architecture) {
  const std::string built = build::gpuArchitecture;
#ifdef KOKKOS_ENABLE_CUDA
  // The last digit is the minor version, which may be later than the build's.
  const std::size_t last = architecture.size() - 1;
  return built.empty() || (built.size() == architecture.size() && built <= architecture &&
                           built.compare(0, last, architecture, 0, last) == 0);
#else
  return built.empty() || built == architecture;
#endif
}

}  // namespace

int countDevices() {
  int count = 0;
  requireSuccess(LATTICEGAS_GPU_API(GetDeviceCount)(&count),
                 joined("This build of LatticeGas uses ", build::backend,
                        ", and finds no GPU with a recent enough driver")
                     .c_str(),
                 "Run on a machine that has a GPU, or use a build for CPUs");
  return count;
}

void requireSuitableGpu(std::optional<int> device) {
  const char* const chosen = std::getenv("KOKKOS_DEVICE_ID");
  const GpuProperties gpu = propertiesOf(
      device.value_or(chosen != nullptr ? static_cast<int>(std::strtol(chosen, nullptr, 10)) : 0));
  if (const std::string architecture = architectureOf(gpu); !suits(architecture)) {
    throw Error("This build of LatticeGas uses ", build::backend, ", which the ", gpu.name,
                " cannot run. Build LatticeGas again for the architecture ", architecture, ".");
  }
}

void requireKernelsLaunched() {
  requireSuccess(LATTICEGAS_GPU_API(GetLastError)(),
                 "A kernel did not run on the GPU, so this run has no result",
                 "Use ./run gpu to check the build against the CPU");
}

int gpuOfThread() {
  int device = 0;
  requireSuccess(LATTICEGAS_GPU_API(GetDevice)(&device), "The GPU does not answer",
                 "Check the GPU's driver");
  return device;
}

void chooseGpuOfThread(int device) {
  requireSuccess(LATTICEGAS_GPU_API(SetDevice)(device), "The GPU does not answer",
                 "Check the GPU's driver");
}

std::string gpuName() { return propertiesOf(gpuOfThread()).name; }

double freeOnDevice() {
  const RuntimeLease lease;  // It chooses the device.
  std::size_t free = 0;
  std::size_t total = 0;
  requireSuccess(LATTICEGAS_GPU_API(MemGetInfo)(&free, &total), "The GPU does not answer",
                 "Check the GPU's driver");
  // A rank that sees one device was probably given it alone, by the batch system.
  const int devices = countDevices();
  const int sharers = devices > 1 ? (ranksOnMachine() + devices - 1) / devices : 1;
  return static_cast<double>(free) / sharers;
}

#endif

}  // namespace latticegas
