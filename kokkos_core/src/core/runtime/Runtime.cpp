#include "core/runtime/Runtime.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <mutex>
#include <thread>

#include "core/runtime/Build.hpp"
#include "core/runtime/ControlGroups.hpp"
#include "core/runtime/Devices.hpp"
#include "core/runtime/Threads.hpp"

namespace latticegas {
namespace {

std::atomic<int> leaseCount{0};
std::thread::id startingThread;

// Finalising under a live view aborts the process, and Python often exits without destroying its
// objects. Leaving Kokkos running then is harmless.
void stopUnlessLeased() {
  if (!Kokkos::is_initialized()) {
    return;
  }
  if (leaseCount == 0 && std::this_thread::get_id() == startingThread) {
    Kokkos::finalize();
    return;
  }
#ifdef LATTICEGAS_ON_GPU
  // A GPU's back end would print an error if it were left running. Views can still be freed once it
  // has stopped.
  Device::impl_finalize();
#endif
}

/// Returns 0 to leave the choice to Kokkos.
int threadsToStart() {
#ifdef KOKKOS_ENABLE_OPENMP
  return threadsOfRank(omp_get_num_procs(), static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN)),
                       coresInControlGroups())
      .value_or(0);
#else
  return 0;
#endif
}

void startUnlessRunning() {
  startingThread = std::this_thread::get_id();
  if (Kokkos::is_initialized()) {
    return;
  }
  const std::optional<int> device = deviceOfRank(countDevices());
  requireSuitableGpu(device);
  // The warnings ask for OMP_PROC_BIND, which would pin all MPI ranks to the same cores.
#if KOKKOS_VERSION >= 30700
  Kokkos::InitializationSettings settings;
  if (const int threads = threadsToStart(); threads > 0) {
    settings.set_num_threads(threads);
  }
  if (device) {
    settings.set_device_id(*device);
  }
  Kokkos::initialize(settings.set_disable_warnings(true));
#else
  Kokkos::InitArguments arguments;
  arguments.disable_warnings = true;
  if (const int threads = threadsToStart(); threads > 0) {
    arguments.num_threads = threads;
  }
  arguments.device_id = device.value_or(arguments.device_id);
  Kokkos::initialize(arguments);
#endif
  std::atexit(stopUnlessLeased);
}

}  // namespace

RuntimeLease::RuntimeLease() {
  static std::once_flag started;
  std::call_once(started, [] {
    startUnlessRunning();
    offerKokkosToOtherThreads();
  });
  checkThread();
  ++leaseCount;
}

RuntimeLease::~RuntimeLease() { --leaseCount; }

void RuntimeLease::checkThread() {
  const EngineTurn* const turn = EngineTurn::current();
  const bool hasKokkos = turn != nullptr && takeOverKokkos();
  if (KOKKOS_VERSION < 40000 && !hasKokkos && std::this_thread::get_id() != startingThread) {
    throw Error(
        "LatticeGas was called from a second thread. With Kokkos 3, make all calls from the "
        "thread that made the first, or with OpenMP hold an EngineTurn.");
  }
  if (turn != nullptr) {
    turn->poll();
  }
}

bool hasGpuShapes() { return !deviceIsHost || std::getenv("LATTICEGAS_GPU_SHAPES") != nullptr; }

std::string versionName() { return build::version; }

std::string backendName() { return Device::name(); }

std::string backendDescription() { return build::backend; }

std::string deviceDescription() {
  const int threads = threadCount();  // It starts Kokkos, which chooses the GPU.
  return deviceIsHost ? joined(threads, threads == 1 ? " CPU thread" : " CPU threads") : gpuName();
}

int threadCount() {
  const RuntimeLease lease;
  return Host().concurrency();  // NOLINT(readability-static-*): not static in Kokkos 4
}

}  // namespace latticegas
