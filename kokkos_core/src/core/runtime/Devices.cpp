#include "core/runtime/Devices.hpp"

#include <algorithm>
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
  // Kokkos reads the last two from version 3.7 on. Before, all ranks would take its first device.
  const bool isChosen =
      numberInEnvironment({"KOKKOS_DEVICE_ID", "KOKKOS_NUM_DEVICES"}) ||
      (KOKKOS_VERSION >= 30700 &&
       numberInEnvironment({"KOKKOS_VISIBLE_DEVICES", "KOKKOS_MAP_DEVICE_ID_BY"}));
  if (!rank || isChosen || deviceCount < 2) {
    return std::nullopt;
  }
  return *rank % deviceCount;
}

}  // namespace latticegas
