#pragma once

#include <optional>
#include <string>

// The calls to CUDA or HIP that Kokkos does not make for us. In a build for CPUs they do nothing.

namespace latticegas {

/// The number of GPUs that this process sees.
int countDevices();

/// Throws if the GPU cannot run this build, where Kokkos would abort. With no device named, it
/// looks at the one that Kokkos will take.
void requireSuitableGpu(std::optional<int> device);

/// Throws if a kernel could not start. Kokkos would go on without its work, and say nothing.
void requireKernelsLaunched();

/// Get and set the GPU of the calling thread. Each thread starts with the first GPU.
int gpuOfThread();
void chooseGpuOfThread(int device);

/// The name of the GPU in use.
std::string gpuName();

/// The bytes that this rank can count on in its GPU. Infinite in a build for CPUs.
double freeOnDevice();

}  // namespace latticegas
