#pragma once

#include <latticegas/Export.hpp>
#include <optional>

// How the ranks on a machine share it. The launcher says where each stands, in the environment.

namespace latticegas {

/// The number of MPI ranks on this machine.
LATTICEGAS_EXPORT int ranksOnMachine();

/// How many threads this rank should start, if it may run on `allowed` of the machine's `installed`
/// cores, and its container or job has `quota` of them. None if the user has chosen.
LATTICEGAS_EXPORT std::optional<int> threadsOfRank(int allowed, int installed, double quota);

/// Which of the devices that it sees this rank should take, or none if that is left to Kokkos
/// because the user has chosen, or there is no choice.
LATTICEGAS_EXPORT std::optional<int> deviceOfRank(int deviceCount);

}  // namespace latticegas
