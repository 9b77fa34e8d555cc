#pragma once

#include <memory>

#include "core/potentials/Correlations.hpp"
#include "core/state/Embedding.hpp"
#include "fchc/kernels/sweeps/SiteSampler.hpp"
#include "fchc/storage/DeviceLattice.hpp"

namespace latticegas::fchc {

/// The rules with a potential. A collision that is blind to colour gives each site a random
/// outcome, from which this samples the joint weight of all.
///
/// It takes the sites out of the bit planes into an `Embedding`, whose margins carry the charges of
/// the sides, and puts them back.
class Sweeps {
 public:
  /// Takes a rule from `cheapestOf`. Throws if it does not fit the memory or the ranks.
  Sweeps(DeviceLattice& lattice, const StateView& start, const Rule& rule, Kernel kernel);

  /// Between a collision and its propagation.
  void sample(const Device& space, RandomStream random);

  /// After that step's propagation and sides. It waits.
  [[nodiscard]] StepReport report();

  /// Gives a state the whole charges that are in use.
  void readWallCharges(State& state) const;

 private:
  void fillHalo(const Device& space);
  void readSites(const Device& space, bool areReversed);
  void sweep(const Device& space, RandomStream random, int number);
  [[nodiscard]] Correlations correlateCharges() const;

  DeviceLattice& lattice_;
  StateInfo info_;
  Potential potential_;
  double reach_;
  int extraDepth_;
  Halo halo_;
  bool hasWallCharges_;
  std::vector<std::int8_t> wallCharges_;
  std::vector<Occupancy> bouncing_;
  DeviceArray<ColoredSite> outgoing_;
  DeviceArray<std::int8_t> charges_;  // Of each site, as last read.
  DeviceArray<std::int64_t> tally_;
  ChargeField::Storage ofPairs_;
  ChargeField::Storage ofFirstOrder_;
  std::unique_ptr<const PotentialChain> chain_;
  DeviceCopies copies_;
  SiteSampler onHost_{};
  const SiteSampler* sampler_;
};

}  // namespace latticegas::fchc
