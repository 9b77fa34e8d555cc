#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <string>

#include "core/runtime/Devices.hpp"

namespace latticegas {
namespace {

std::optional<int> deviceWith(const char* variable, int value, int deviceCount) {
  setenv(variable, std::to_string(value).c_str(), 1);
  const std::optional<int> device = deviceOfRank(deviceCount);
  unsetenv(variable);
  return device;
}

TEST(Devices, GoRoundTheRanksOfAMachineUnderEachLauncher) {
  for (const char* variable : {"OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "PALS_LOCAL_RANKID",
                               "MV2_COMM_WORLD_LOCAL_RANK", "SLURM_LOCALID"}) {
    EXPECT_EQ(deviceWith(variable, 0, 4), 0) << variable;
    EXPECT_EQ(deviceWith(variable, 3, 4), 3) << variable;
    EXPECT_EQ(deviceWith(variable, 5, 4), 1) << variable;
  }
}

TEST(Devices, AreLeftToKokkosIfThereIsNoChoiceOrTheUserMadeIt) {
  EXPECT_EQ(deviceWith("OMPI_COMM_WORLD_LOCAL_RANK", 3, 1), std::nullopt);
  setenv("KOKKOS_DEVICE_ID", "0", 1);
  EXPECT_EQ(deviceWith("OMPI_COMM_WORLD_LOCAL_RANK", 3, 4), std::nullopt);
  unsetenv("KOKKOS_DEVICE_ID");
}

TEST(Devices, AreNotLeftToAVariableThatThisKokkosIgnores) {
  for (const char* variable : {"KOKKOS_VISIBLE_DEVICES", "KOKKOS_MAP_DEVICE_ID_BY"}) {
    setenv(variable, "0", 1);
    EXPECT_EQ(deviceWith("OMPI_COMM_WORLD_LOCAL_RANK", 3, 4),
              LATTICEGAS_HAS_KOKKOS_3_7 ? std::nullopt : std::optional(3));
    unsetenv(variable);
  }
}

TEST(Devices, AreSharedByTheTasksOfThisNodeUnderSlurm) {
  setenv("SLURM_STEP_TASKS_PER_NODE", "4(x3),1,2", 1);
  for (const auto& [node, tasks] : {std::pair{"0", 4}, {"2", 4}, {"3", 1}, {"4", 2}}) {
    setenv("SLURM_NODEID", node, 1);
    EXPECT_EQ(ranksOnMachine(), tasks) << node;
  }
  unsetenv("SLURM_NODEID");
  unsetenv("SLURM_STEP_TASKS_PER_NODE");
}

TEST(Devices, LeaveEachRankItsShareOfTheAllocatedCores) {
  unsetenv("OMP_NUM_THREADS");
  EXPECT_EQ(threadsOfRank(64, 64, HUGE_VAL), 64);
  EXPECT_EQ(threadsOfRank(64, 64, 2.5), 3);
  setenv("OMPI_COMM_WORLD_LOCAL_SIZE", "4", 1);
  EXPECT_EQ(threadsOfRank(16, 64, 16), 4);
  EXPECT_EQ(threadsOfRank(2, 64, HUGE_VAL), 2);
  setenv("SLURM_CPUS_ON_NODE", "8", 1);
  EXPECT_EQ(threadsOfRank(64, 64, HUGE_VAL), 2);
  setenv("KOKKOS_NUM_THREADS", "5", 1);
  EXPECT_EQ(threadsOfRank(64, 64, HUGE_VAL), std::nullopt);
  for (const char* name :
       {"OMPI_COMM_WORLD_LOCAL_SIZE", "SLURM_CPUS_ON_NODE", "KOKKOS_NUM_THREADS"}) {
    unsetenv(name);
  }
}

}  // namespace
}  // namespace latticegas
