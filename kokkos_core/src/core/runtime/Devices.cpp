#include "core/runtime/Devices.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <initializer_list>

#include "core/runtime/Runtime.hpp"

namespace latticegas {
namespace {

/// From the first of the variables that is set.
std::optional<int> numberInEnvironment(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const char* value = std::getenv(name)) {
      return static_cast<int>(std::clamp(std::strtol(value, nullptr, 10), 0L, 1L << 20));
    }
  }
  return std::nullopt;
}

}  // namespace

int ranksOnMachine() {
  return std::max(
      1, numberInEnvironment({"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "PALS_LOCAL_SIZE",
                              "MV2_COMM_WORLD_LOCAL_SIZE", "SLURM_STEP_TASKS_PER_NODE"})
             .value_or(1));
}

std::optional<int> deviceOfRank(int deviceCount) {
  const std::optional<int> rank =
      numberInEnvironment({"OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "PALS_LOCAL_RANKID",
                           "MV2_COMM_WORLD_LOCAL_RANK", "SLURM_LOCALID"});
  const bool isChosen = numberInEnvironment({"KOKKOS_DEVICE_ID", "KOKKOS_NUM_DEVICES",
                                             "KOKKOS_VISIBLE_DEVICES", "KOKKOS_MAP_DEVICE_ID_BY"})
                            .has_value();
  if (!rank || isChosen || deviceCount < 2) {
    return std::nullopt;
  }
  return *rank % deviceCount;
}

int countDevices() {
#if defined(KOKKOS_ENABLE_CUDA)
  int count = 0;
  return cudaGetDeviceCount(&count) == cudaSuccess ? count : 0;
#elif defined(KOKKOS_ENABLE_HIP)
  int count = 0;
  return hipGetDeviceCount(&count) == hipSuccess ? count : 0;
#else
  return 0;
#endif
}

double freeOnDevice() {
#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_HIP)
  const RuntimeLease lease;  // It chooses the device.
  std::size_t free = 0;
  std::size_t total = 0;
#ifdef KOKKOS_ENABLE_CUDA
  const bool answered = cudaMemGetInfo(&free, &total) == cudaSuccess;
#else
  const bool answered = hipMemGetInfo(&free, &total) == hipSuccess;
#endif
  // A rank that sees one device was probably given it alone, by the batch system.
  const int devices = countDevices();
  const int sharers = devices > 1 ? (ranksOnMachine() + devices - 1) / devices : 1;
  return answered ? static_cast<double>(free) / sharers : HUGE_VAL;
#else
  return HUGE_VAL;
#endif
}

}  // namespace latticegas
