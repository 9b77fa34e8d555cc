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

  /// If not, the collision must assign the colours of mixed sites at random.
  [[nodiscard]] bool colorsMixedSites() const { return colorsMixedSites_; }

  /// Call it between a collision and its propagation.
  void sample(const Device& space, RandomStream random);

  /// Call it after that step's propagation and boundary conditions. It waits for the device.
  [[nodiscard]] StepReport report();

  /// Null for Rothman-Keller, which takes its field from the `Colors`.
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
