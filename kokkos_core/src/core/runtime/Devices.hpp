#pragma once

#include <latticegas/Export.hpp>
#include <optional>

// How the ranks on a machine share it. The launcher says where each stands, in the environment.

namespace latticegas {

/// The number of MPI ranks on this machine.
int ranksOnMachine();

/// Which of the devices that it sees this rank should take, or none if that is left to Kokkos
/// because the user has chosen, or there is no choice.
LATTICEGAS_EXPORT std::optional<int> deviceOfRank(int deviceCount);

}  // namespace latticegas
