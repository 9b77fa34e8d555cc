#include "runtime/Runtime.hpp"

#include <atomic>
#include <cstdlib>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <mutex>
#include <thread>

namespace latticegas {
namespace {

std::atomic<int> leaseCount{0};
std::thread::id startingThread;

// Finalising under a live view aborts the process, and Python often exits without destroying its
// objects. Leaving Kokkos running then is harmless.
void stopUnlessLeased() {
  if (leaseCount == 0 && std::this_thread::get_id() == startingThread && Kokkos::is_initialized()) {
    Kokkos::finalize();
  }
}

void startUnlessRunning() {
  startingThread = std::this_thread::get_id();
  if (Kokkos::is_initialized()) {
    return;
  }
  // The warnings ask for OMP_PROC_BIND, which would pin all MPI ranks to the same cores.
#if KOKKOS_VERSION >= 30700
  Kokkos::initialize(Kokkos::InitializationSettings().set_disable_warnings(true));
#else
  Kokkos::InitArguments arguments;
  arguments.disable_warnings = true;
  Kokkos::initialize(arguments);
#endif
  std::atexit(stopUnlessLeased);
}

}  // namespace

RuntimeLease::RuntimeLease() {
  static std::once_flag started;
  std::call_once(started, startUnlessRunning);
  checkThread();
  ++leaseCount;
}

RuntimeLease::~RuntimeLease() { --leaseCount; }

void RuntimeLease::checkThread() {
  // Kokkos 3 keeps its OpenMP pool in thread-local storage, and crashes on any other thread.
  if (KOKKOS_VERSION < 40000 && std::this_thread::get_id() != startingThread) {
    throw Error(
        "LatticeGas was called from a second thread. With Kokkos 3, make all calls from the "
        "thread that made the first.");
  }
}

std::string backendName() { return Device::name(); }

int threadCount() {
  const RuntimeLease lease;
  return Host().concurrency();  // NOLINT(readability-static-*): not static in Kokkos 4
}

}  // namespace latticegas
