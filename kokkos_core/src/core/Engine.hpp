#pragma once

#include <latticegas/Simulation.hpp>
#include <memory>

namespace latticegas {

/// Accumulates block sums over the states of one engine, in the back end's memory.
class BlockSums {
 public:
  virtual ~BlockSums() = default;

  /// Adds the present state. Allocates and transfers nothing.
  virtual void add() = 0;

  /// Adds `factor` times other sums, which must have the same engine and block size.
  virtual void add(const BlockSums& others, int factor) = 0;

  // Only one of the two `finish` functions may be called, and only once.
  [[nodiscard]] virtual BlockMoments finish() = 0;
  /// Throws unless a `Census` can hold the lattice's channels.
  [[nodiscard]] virtual std::vector<Census> finishByChannel() = 0;
};

/// One lattice in the memory of the back end, and the rule that moves it. `Simulation` keeps the
/// time and the budget.
class Engine {
 public:
  /// A copy of all that changes, which only its own engine can read.
  struct Saved {
    virtual ~Saved() = default;
  };

  virtual ~Engine() = default;

  [[nodiscard]] virtual Kernel kernel() const = 0;

  /// Takes one or more steps from step `from`. `isLast` marks the last of consecutive calls. Only
  /// after that one may `report` be called, and the others do not wait for the device.
  virtual void advance(std::int64_t from, std::int64_t steps, bool isLast) = 0;
  /// Waits for the steps, and adds to the budget what their kernels have counted.
  virtual void collect(Budget& budget) = 0;
  /// Completes a collected budget with the terms that are derived from the state, and not counted
  /// step by step.
  virtual void balance(Budget& /*budget*/) {}
  /// Describes the last step.
  [[nodiscard]] virtual StepReport report() { return {}; }

  /// Takes the particles of another state of the same run.
  virtual void load(const StateView& state) = 0;
  virtual void read(ChannelBuffers target) const = 0;
  /// Writes into a state the label 1 for each solid site, and the wall charges that are in use.
  virtual void readSolids(State& state) const = 0;

  [[nodiscard]] virtual std::unique_ptr<const Saved> save() const = 0;
  [[nodiscard]] virtual std::size_t savedBytes() const = 0;
  virtual void restore(const Saved& saved) = 0;

  /// Makes empty sums, which must not outlive the engine.
  [[nodiscard]] virtual std::unique_ptr<BlockSums> makeSums(int blockSize) const = 0;
};

}  // namespace latticegas
