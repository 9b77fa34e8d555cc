#include "hexagonal/kernels/Plan.hpp"

#include "core/runtime/Kernels.hpp"
#include "core/state/Embedding.hpp"
#include "hexagonal/kernels/SweepHalo.hpp"
#include "hexagonal/rules/Rules.hpp"

namespace latticegas {

Plan::Plan(const StateInfo& info, const Rule& given, Kernel wanted)
    : gas(info.gas),
      rule(simplified(gas, given)),
      reportsOnSteps(usesPotential(given.kind) &&
                     (!gas.hasSurfactant() || given.couplings.areReciprocal())),
      reach(reachOf(rule)),
      kernel(chooseKernel(wanted)) {
  stepsInBands = kernel != Kernel::Portable && !needsSweeps(rule);
  extraDepth = needsSweeps(rule) ? extraDepthForSweeps(info, reach) : 0;
}

double Plan::bytesNeeded(const StateView& start) const {
  // These count bytes per site, at most. A potential needs the state before the last step, the
  // charges, the fields of order 1, and the report's charges.
  constexpr int planesForPotential = 2 + 8 + 8 + 1;
  constexpr int planesForEmbedding = 7 + 4;
  // The dipoles of three states, their slots, and a state on the host.
  constexpr int planesForSurfactant = 3 * 4 + 6 + 8;
  const StateInfo& info = start.info;
  const int fluids = gas.hasOil() ? 2 : 1;
  const int planes = (stepsInBands ? fluids : 2 * fluids + 1) + (start.solid != nullptr ? 2 : 0) +
                     (start.wallCharge != nullptr ? 6 : 0) + (info.ranks.isAlone() ? 0 : fluids) +
                     (info.boundaries.periodic() ? 0 : planesForEmbedding) +
                     (reportsOnSteps ? planesForPotential : 0) +
                     (gas.hasSurfactant() ? planesForSurfactant : 0);
  return 1.0 * planes * paddedWidth(Embedding::wholeSize(info, reach).columns) *
         Embedding::haloFor(info, reach, extraDepth).rows().rowCount();
}

std::unique_ptr<Stepper> Plan::makeStepper(DeviceLattice& lattice, Halo& halo) const {
  const VectorKernels* vector = vectorKernelsFor(kernel);
  if (needsSweeps(rule)) {
    return makeSweepStepper(vector, lattice, halo, gas, rule);
  }
  auto local = stepsInBands ? makeVectorStepper(*vector, lattice, gas, rule)
                            : makePortableStepper(lattice, gas, rule);
  return gas.hasSurfactant() ? makeAmphiphilicStepper(vector, lattice, gas, rule, std::move(local))
                             : std::move(local);
}

}  // namespace latticegas
