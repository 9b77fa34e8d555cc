#include "hexagonal/kernels/Plan.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#include "core/runtime/Kernels.hpp"
#include "hexagonal/kernels/portable/Tiling.hpp"
#include "hexagonal/rules/Rules.hpp"
#include "hexagonal/storage/Embedding.hpp"

namespace latticegas {

Plan::Plan(const StateInfo& info, const Rule& given, Kernel wanted)
    : gas(info.gas),
      rule(simplified(given)),
      reportsOnSteps(usesPotential(given.kind)),
      reach(reachOf(rule)),
      kernel(chooseKernel(wanted)) {
  if (isFhp(rule.kind) && gas.hasOil()) {
    kernel = Kernel::Portable;
  }
  stepsInBands = kernel != Kernel::Portable && !needsSweeps(rule);
  if (needsSweeps(rule) && !info.ranks.isAlone()) {
    const int rows = Embedding::wholeSize(info, reach).rows;
    extraDepth = Tiling::tallestTile(rows, reach);
    if (extraDepth == rows) {
      throw Error("The lattice has ", rows, " rows, too few for ranks to share the sweeps of this ",
                  "potential. Give it ", Tiling::fewestRowsToShare(reach),
                  " or more, or use one rank.");
    }
  }
}

double Plan::bytesNeeded(const StateView& start) const {
  // At most: the state before the last step, charges, fields of order 1, and copies for the report.
  constexpr int planesForPotential = 2 + 8 + 8 + 7;
  constexpr int planesForEmbedding = 7 + 4;
  const StateInfo& info = start.info;
  const int fluids = gas.hasOil() ? 2 : 1;
  const int planes = (stepsInBands ? 1 : 2) * fluids + (start.solid != nullptr ? 2 : 0) +
                     (start.wallCharge != nullptr ? 6 : 0) + (info.ranks.isAlone() ? 0 : fluids) +
                     (info.boundaries.periodic() ? 0 : planesForEmbedding) +
                     (reportsOnSteps ? planesForPotential : 0);
  return 1.0 * planes * paddedWidth(Embedding::wholeSize(info, reach).columns) *
         Embedding::haloFor(info, reach, extraDepth).rows().rowCount();
}

std::unique_ptr<Stepper> Plan::makeStepper(const DeviceLattice& lattice, Halo& halo) const {
  const VectorKernels* vector = vectorKernelsFor(kernel);
  return stepsInBands ? makeVectorStepper(*vector, lattice, gas, rule)
                      : makePortableStepper(vector, lattice, halo, gas, rule);
}

}  // namespace latticegas
