#pragma once

#include <latticegas/Simulation.hpp>
#include <memory>

namespace latticegas {

/// Adds up blocks over the states of one engine, where its lattice lives.
class BlockSums {
 public:
  virtual ~BlockSums() = default;

  /// Adds the present state. Allocates and transfers nothing.
  virtual void add() = 0;

  /// Adds a multiple of the sums of others of the same engine and block size.
  virtual void add(const BlockSums& others, int factor) = 0;

  // Either may be called, once.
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

  /// Takes one or more steps from step `from`. Only after the last call in a row may it be asked
  /// for a report, and the others do not wait for the device.
  virtual void advance(std::int64_t from, std::int64_t steps, bool isLast) = 0;
  /// Waits for the steps, and adds what they have counted.
  virtual void collect(Budget& budget) = 0;
  /// Completes a collected budget with what is found from the state, and not step by step.
  virtual void balance(Budget& /*budget*/) {}
  /// On the last step.
  [[nodiscard]] virtual StepReport report() { return {}; }

  /// Takes the particles of another state of the same run.
  virtual void load(const StateView& state) = 0;
  virtual void read(ChannelBuffers target) const = 0;
  /// Gives a state the label 1 for each solid site, and the charges that are in use.
  virtual void readSolids(State& state) const = 0;

  [[nodiscard]] virtual std::unique_ptr<const Saved> save() const = 0;
  [[nodiscard]] virtual std::size_t savedBytes() const = 0;
  virtual void restore(const Saved& saved) = 0;

  /// Empty sums, which must not outlive this.
  [[nodiscard]] virtual std::unique_ptr<BlockSums> makeSums(int blockSize) const = 0;
};

}  // namespace latticegas
