#pragma once

#include <functional>
#include <latticegas/Ranks.hpp>
#include <memory>

#include "Conversions.hpp"

namespace latticegas::python {

/// The ranks of an mpi4py communicator, or with None this process alone.
Ranks ranksOf(nb::handle comm);

/// Runs a job without the GIL, when no other thread is in the engine. If it throws on any rank, it
/// throws on all. Python's loops make many short calls, so that threads take turns and signals
/// are seen.
void callEngine(const Ranks& ranks, const std::function<void()>& job);

/// As `callEngine`, for a long job that leaves nothing behind if it fails. An interrupt ends the
/// job, unless several ranks share it.
void callEngineToSetUp(const Ranks& ranks, const std::function<void()>& job);

/// Owns an object of the engine, and destroys it within `callEngine` too.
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

  /// Calls `job` on the object within `callEngine`, and returns its result.
  template <typename Job>
  auto call(const Job& job) const {
    std::invoke_result_t<Job, Held&> result{};
    callEngine(ranks, [&] { result = std::invoke(job, *held); });
    return result;
  }
};

// Each of these is defined in the source file of its name.
void bindCalibration(nb::module_& module);
void bindMeasurements(nb::module_& module);
void bindScans(nb::module_& module);
void bindStates(nb::module_& module);

}  // namespace latticegas::python
