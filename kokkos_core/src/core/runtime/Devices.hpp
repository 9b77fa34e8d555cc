#pragma once

#include <latticegas/Export.hpp>
#include <optional>

// How the MPI ranks on a machine share it. The launcher gives each rank its place in environment
// variables.

namespace latticegas {

/// The number of MPI ranks on this machine.
LATTICEGAS_EXPORT int ranksOnMachine();

/// How many threads this rank should start, if it may run on `allowed` of the machine's `installed`
/// cores, and its container or job has `quota` of them. It gives no value if the user has chosen a
/// number.
LATTICEGAS_EXPORT std::optional<int> threadsOfRank(int allowed, int installed, double quota);

/// Which of its visible devices this rank should take. It gives no value, and so leaves that to
/// Kokkos, if the user has chosen one or there is no choice.
LATTICEGAS_EXPORT std::optional<int> deviceOfRank(int deviceCount);

}  // namespace latticegas
