#pragma once

#include <memory>
#include <optional>

#include "fchc/kernels/chains/Sweeps.hpp"
#include "fchc/storage/DeviceLattice.hpp"

namespace latticegas::fchc {

/// Whether a rule draws its outcomes by Markov chains: Rothman-Keller, and those with a potential.
inline bool runsChains(Gas gas, const Rule& rule) { return parametersOf(rule.kind, gas).sweeps; }

/// The part of a step that runs the chains.
class ChainSampler {
 public:
  /// `colors` is empty for one fluid. Throws if the rule does not fit the memory.
  ChainSampler(DeviceLattice& lattice, const Colors& colors, const StateView& start,
               const Rule& rule, Kernel kernel);

  /// Otherwise the collision must share their colours out at random.
  [[nodiscard]] bool colorsMixedSites() const { return colorsMixedSites_; }

  /// Between a collision and its propagation.
  void sample(const Device& space, RandomStream random);

  /// After that step's propagation and sides. It waits.
  [[nodiscard]] StepReport report();

  /// Null for Rothman-Keller, whose field is that of the colours.
  [[nodiscard]] const Charges* charges() const { return charges_ ? &*charges_ : nullptr; }

 private:
  void startPotential(const StateView& start, const Rule& rule);
  void shareRule(const ChainRule& rule);

  DeviceLattice& lattice_;
  Colors colors_;
  Ranks ranks_;
  Kernel kernel_;
  bool colorsMixedSites_ = true;
  DeviceArray<std::int64_t> tally_;
  std::unique_ptr<ChainRule> rule_;
  DeviceCopies copies_;
  ChainWork work_{};
  std::optional<Charges> charges_;
  std::optional<Sweeps> sweeps_;
};

}  // namespace latticegas::fchc
