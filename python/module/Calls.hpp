#pragma once

#include <functional>
#include <latticegas/Ranks.hpp>
#include <memory>

#include "Conversions.hpp"

namespace latticegas::python {

/// Those of an mpi4py communicator, or with None this process alone.
Ranks ranksOf(nb::handle comm);

/// Runs a job without the GIL, when no other thread is in the engine. If it throws on any rank, it
/// throws on all. Python's loops make many short calls, so that threads take turns and signals
/// are seen.
void callEngine(const Ranks& ranks, const std::function<void()>& job);

/// The same for a long job that leaves nothing behind if it fails. An interrupt ends it, unless
/// ranks share it.
void callEngineToSetUp(const Ranks& ranks, const std::function<void()>& job);

/// Holds an object of the engine, which must be freed there too.
template <typename Held>
struct InEngine {
  Ranks ranks;
  std::unique_ptr<Held> held;

  InEngine() = default;
  InEngine(const InEngine&) = delete;
  InEngine& operator=(const InEngine&) = delete;
  ~InEngine() {
    callEngine({}, [&] { held.reset(); });
  }

  /// Returns what `job` makes of it.
  template <typename Job>
  auto call(const Job& job) const {
    std::invoke_result_t<Job, Held&> result{};
    callEngine(ranks, [&] { result = std::invoke(job, *held); });
    return result;
  }
};

// Each has a source of its name.
void bindCalibration(nb::module_& module);
void bindMeasurements(nb::module_& module);
void bindScans(nb::module_& module);
void bindStates(nb::module_& module);

}  // namespace latticegas::python
