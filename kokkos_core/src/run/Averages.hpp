#pragma once

#include <latticegas/Simulation.hpp>
#include <list>
#include <optional>

#include "core/Engine.hpp"

namespace latticegas {

/// Sums over windows of steps that may overlap. Windows that sample the same steps share a running
/// total, and each window's sum is the difference of that total at its two ends. So each step is
/// counted only once.
class Averages {
 public:
  using Window = Simulation::Window;

  /// The window opens when `sample` is called at its first step.
  void plan(const Window& window);
  [[nodiscard]] bool has(const Window& window) const;
  void clear() { series_.clear(); }

  /// The next step at which `sample` must be called, if any.
  [[nodiscard]] std::optional<std::int64_t> nextSample() const;
  void sample(std::int64_t step, const Engine& engine);

  /// Returns the sums so far, and forgets the window and all that end before it.
  [[nodiscard]] std::unique_ptr<BlockSums> take(const Window& window, const Engine& engine);

 private:
  struct Member {
    Window window;
    // Minus the running total when the window opened, or null if there was none.
    std::unique_ptr<BlockSums> minusTotalAtStart;
  };

  struct Series {
    Window schedule;  // Its first step and its stride give the steps that are sampled.
    std::int64_t samples = 0;
    std::unique_ptr<BlockSums> total;
    std::list<Member> members;

    [[nodiscard]] std::int64_t next() const {
      return schedule.first + Simulation::stepsToSample(samples, schedule.stride);
    }
    [[nodiscard]] bool suits(const Window& window) const;
  };

  std::list<Series> series_;
};

}  // namespace latticegas
