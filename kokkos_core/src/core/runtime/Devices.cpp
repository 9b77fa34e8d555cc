#include "core/runtime/Devices.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <initializer_list>
#include <sstream>

#include "core/runtime/Runtime.hpp"

namespace latticegas {
namespace {

int countAt(const char* text) {
  return static_cast<int>(std::clamp(std::strtol(text, nullptr, 10), 0L, 1L << 20));
}

/// The value of the first of these variables that is set.
std::optional<int> numberInEnvironment(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const char* value = std::getenv(name)) {
      return countAt(value);
    }
  }
  return std::nullopt;
}

/// Slurm lists the tasks of each node in order, as in 2(x3),1.
std::optional<int> tasksOnSlurmNode() {
  const char* list = std::getenv("SLURM_STEP_TASKS_PER_NODE");
  std::istringstream entries(list != nullptr ? list : "");
  long nodesBefore = numberInEnvironment({"SLURM_NODEID"}).value_or(0);
  for (std::string entry; std::getline(entries, entry, ',');) {
    const std::size_t mark = entry.find("(x");
    nodesBefore -= mark == std::string::npos ? 1 : countAt(entry.c_str() + mark + 2);
    if (nodesBefore < 0) {
      return countAt(entry.c_str());
    }
  }
  return std::nullopt;
}

}  // namespace

int ranksOnMachine() {
  const std::optional<int> ofLauncher =
      numberInEnvironment({"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "PALS_LOCAL_SIZE",
                           "MV2_COMM_WORLD_LOCAL_SIZE"});
  return std::max(1, ofLauncher.value_or(tasksOnSlurmNode().value_or(1)));
}

std::optional<int> threadsOfRank(int allowed, int installed, double quota) {
  if (numberInEnvironment({"OMP_NUM_THREADS", "KOKKOS_NUM_THREADS"})) {
    return std::nullopt;
  }
  // Ranks that are not bound would each take every core of the allocation.
  const int allocated =
      numberInEnvironment({"SLURM_CPUS_ON_NODE", "PBS_NUM_PPN"}).value_or(installed);
  const double share = std::min<double>(std::ceil(quota), allocated) / ranksOnMachine();
  return static_cast<int>(std::clamp<double>(share, 1, allowed));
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
