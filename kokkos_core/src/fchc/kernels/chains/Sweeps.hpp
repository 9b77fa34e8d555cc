#pragma once

#include "fchc/kernels/chains/Charges.hpp"
#include "fchc/kernels/chains/SiteSampler.hpp"

namespace latticegas::fchc {

/// The Monte Carlo sweeps of a rule with pair energies. A colour-blind collision gives each site a
/// random outcome, and starting from those the sweeps sample the joint Boltzmann weight of all
/// outcomes.
///
/// The sites are copied out of the bit planes into an `Embedding`, and back.
class Sweeps {
 public:
  /// `charges` and what `work` points to must outlive it.
  Sweeps(const Embedding& embedding, Charges& charges, const Rule& rule, const PairCouplings& pairs,
         const ChainWork& work);
  Sweeps(const Sweeps&) = delete;
  Sweeps& operator=(const Sweeps&) = delete;
  ~Sweeps() = default;

  /// Samples this rank's slices of planes that a collision has left reversed.
  void sample(const Device& space, const Planes& planes, RandomStream random);

 private:
  void fillHalo(const Device& space);
  void sweep(const Device& space, RandomStream random, int number);

  Halo& halo_;
  double reach_;
  int count_;
  std::vector<Occupancy> bouncing_;
  DeviceArray<ColoredSite> outgoing_;
  ChargeField::Storage storage_;
  ChargeField::Storage packedStorage_;
  DeviceCopies copies_;
  SiteSampler onHost_;
  const SiteSampler* sampler_;
};

}  // namespace latticegas::fchc
