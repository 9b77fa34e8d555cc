#include "core/runtime/Threads.hpp"

#include <pthread.h>

#include <latticegas/Machine.hpp>
#include <mutex>
#include <utility>

#include "core/runtime/Runtime.hpp"

#if defined(KOKKOS_ENABLE_OPENMP) && KOKKOS_VERSION < 40000
#define LATTICEGAS_HAS_POOL_PER_THREAD
#endif

namespace latticegas {
namespace {

std::mutex turnMutex;
thread_local const EngineTurn* turnOfThread = nullptr;
int gpuOfKokkos = 0;

#ifdef LATTICEGAS_HAS_POOL_PER_THREAD
decltype(Kokkos::Impl::t_openmp_instance) poolOfKokkos = nullptr;
#endif

/// The child of a fork has no other thread. So no other thread may hold the `EngineTurn`, and GCC's
/// OpenMP must release its thread pool, for which the child would wait for ever. OpenMP starts a
/// new pool when it needs one.
void prepareFork() {
  if (turnOfThread == nullptr) {
    turnMutex.lock();
  }
#ifdef KOKKOS_ENABLE_OPENMP
  omp_pause_resource_all(omp_pause_soft);
#endif
}

void endFork() {
  if (turnOfThread == nullptr) {
    turnMutex.unlock();
  }
}

}  // namespace

EngineTurn::EngineTurn(std::function<void()> poll) : poll_(std::move(poll)), outer_(turnOfThread) {
  if (outer_ == nullptr) {
    turnMutex.lock();
  }
  turnOfThread = this;
}

EngineTurn::~EngineTurn() {
  turnOfThread = outer_;
  if (outer_ == nullptr) {
    turnMutex.unlock();
  }
}

const EngineTurn* EngineTurn::current() { return turnOfThread; }

void EngineTurn::poll() const {
  if (poll_) {
    poll_();
  }
}

void offerKokkosToOtherThreads() {
  gpuOfKokkos = gpuOfThread();
#ifdef LATTICEGAS_HAS_POOL_PER_THREAD
  poolOfKokkos = Kokkos::Impl::t_openmp_instance;
#endif
  pthread_atfork(prepareFork, endFork, endFork);
}

bool takeOverKokkos() {
  chooseGpuOfThread(gpuOfKokkos);
#ifdef LATTICEGAS_HAS_POOL_PER_THREAD
  Kokkos::Impl::t_openmp_instance = poolOfKokkos;
  return true;
#else
  return KOKKOS_VERSION >= 40000;
#endif
}

}  // namespace latticegas
