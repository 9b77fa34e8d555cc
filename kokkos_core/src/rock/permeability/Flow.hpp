#pragma once

#include "core/pores/Orientation.hpp"
#include "rock/permeability/Protocol.hpp"

namespace latticegas {

/// What is kept of a gas once it has run: see `fchc::VelocitySums`.
struct SummedFlow {
  Size grid;
  int blockSize;
  std::vector<std::int32_t> sums;
};

MeanFlow meanFlowOf(SummedFlow summed, const Standing& standing, const Sample& sample,
                    const Orientation& orientation, Size scan);

}  // namespace latticegas
