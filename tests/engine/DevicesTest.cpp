#include <gtest/gtest.h>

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

}  // namespace
}  // namespace latticegas
