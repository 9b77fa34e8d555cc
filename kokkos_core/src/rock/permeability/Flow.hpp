#pragma once

#include "core/pores/Orientation.hpp"
#include "rock/permeability/Protocol.hpp"

namespace latticegas {

/// The velocity sums that outlive the lattice: see `fchc::VelocitySums`.
struct SummedFlow {
  Size grid;
  int blockSize;
  std::vector<std::int32_t> sums;
};

MeanFlow meanFlowOf(SummedFlow summed, const RunState& state, const Sample& sample,
                    const Orientation& orientation, Size scan);

}  // namespace latticegas
