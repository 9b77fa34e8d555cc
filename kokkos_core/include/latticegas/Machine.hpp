#pragma once

#include <algorithm>
#include <functional>
#include <latticegas/Export.hpp>
#include <latticegas/Lattice.hpp>
#include <string>
#include <type_traits>
#include <vector>

namespace latticegas {

/// The version of this release, such as "1.0.0".
LATTICEGAS_EXPORT std::string versionName();

/// The name of the Kokkos back end that the engine was built for, such as "OpenMP".
LATTICEGAS_EXPORT std::string backendName();

/// The back end as it is shown to users, with the architecture of a GPU, such as "CUDA for sm_90".
LATTICEGAS_EXPORT std::string backendDescription();

/// The hardware that runs the steps, such as "NVIDIA H100 80GB HBM3" or "8 CPU threads". In a build
/// for GPUs it throws, as every run would, if the machine has no suitable GPU.
LATTICEGAS_EXPORT std::string deviceDescription();

/// The number of CPU threads in use. OMP_NUM_THREADS sets it; by default the MPI ranks of a
/// machine share its cores.
LATTICEGAS_EXPORT int threadCount();

/// A lock that lets any thread call the engine, one thread at a time. The constructor waits until
/// no other thread holds a turn, and one thread may hold several. Without a turn, Kokkos 3 allows
/// calls only from the thread that made the first call.
class LATTICEGAS_EXPORT EngineTurn {
 public:
  /// The engine calls `poll` between its kernels, and stops if that throws. Whatever the engine was
  /// changing is then undefined, so pass a `poll` only while a run is being set up.
  explicit EngineTurn(std::function<void()> poll = {});
  ~EngineTurn();
  EngineTurn(const EngineTurn&) = delete;
  EngineTurn& operator=(const EngineTurn&) = delete;

  /// The turn that the calling thread holds, or null.
  static const EngineTurn* current();
  void poll() const;

 private:
  std::function<void()> poll_;
  const EngineTurn* outer_;
};

/// Throws if a job on this lattice needs more memory than is free. Asking first matters on Linux,
/// which grants the memory and then kills the process that uses it.
LATTICEGAS_EXPORT void requireMemory(double bytes, Size size,
                                     const char* remedy = "Use a smaller Size.");

/// Asks for huge pages for an array that is not yet written, which makes writing it faster.
LATTICEGAS_EXPORT void preferLargePages(void* array, std::size_t bytes);

/// Returns to the system the memory of bytes that will not be read again.
LATTICEGAS_EXPORT void releasePages(void* array, std::size_t bytes);

/// Calls `visit(values, count)` for one piece of a vector after another, and frees each piece
/// afterwards. Converting a large array into another then needs the memory of only one.
template <typename Value, typename Visitor>
void drain(std::vector<Value> values, const Visitor& visit) {
  static_assert(std::is_trivially_destructible_v<Value>);
  constexpr std::size_t piece = std::size_t{1} << 13;
  for (std::size_t first = 0; first < values.size(); first += piece) {
    releasePages(values.data(), first * sizeof(Value));
    visit(values.data() + first, std::min(piece, values.size() - first));
  }
}

}  // namespace latticegas
