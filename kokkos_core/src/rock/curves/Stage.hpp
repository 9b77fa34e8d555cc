#pragma once

#include <latticegas/RockCurves.hpp>

#include "rock/saving/Archive.hpp"

namespace latticegas {

/// A capillary pressure to apply.
struct Target {
  Branch branch = Branch::Drainage;
  double curvature = 0;
  /// An unreported pressure leads up to a reported one, or serves to estimate its error.
  bool isReported = true;
};

/// How the fluids came to rest at a pressure, or failed to.
struct Outcome {
  bool isSettled = false;
  double error = 0;  ///< The error of the saturation, from its noise and its drift.
  std::int64_t steps = 0;
  double rate = 0;  ///< The final change of saturation per step.
};

/// The flow through one fluid's part of the window.
struct PhaseFlow {
  std::uint64_t fingerprint = 0;  ///< A hash of the sites that conduct.
  Measured permeability;          ///< In squared sites.
};

/// The fluids at the end of a pressure, or within a Haines jump: the sudden filling of many pores
/// at one pressure.
struct Stage {
  Target target;
  Outcome outcome;
  bool isWithinJump = false;
  double saturation = 1;
  double movableOil = 0;    ///< The share of the window's pores whose oil could still leave.
  double gangliaError = 0;  ///< The error of the saturation, from the random trapping of ganglia.
  PhaseFlow flows[2];       ///< Of water and of oil.
  std::vector<PoreMask::Word> oil;  ///< One bit for each pore that is connected to the inlet.
};

using Stages = std::vector<Stage>;

inline void archiveTo(Archive& archive, Target& target) {
  archive(target.branch, target.curvature, target.isReported);
}

inline void archiveTo(Archive& archive, PhaseFlow& flow) {
  archive(flow.fingerprint, flow.permeability.value, flow.permeability.error);
}

inline void archiveTo(Archive& archive, Stage& stage) {
  archive(stage.target, stage.outcome.isSettled, stage.outcome.error, stage.outcome.steps,
          stage.outcome.rate, stage.isWithinJump, stage.saturation, stage.movableOil,
          stage.gangliaError, stage.flows[0], stage.flows[1], stage.oil);
}

/// The final stage of the previous pressure (`direction` -1) or of the next (1). Returns null if
/// there is none on the same branch.
inline const Stage* neighbourOf(const Stages& stages, std::size_t index, int direction) {
  for (std::size_t other = index + direction; other < stages.size(); other += direction) {
    if (!stages[other].isWithinJump) {
      return stages[other].target.branch == stages[index].target.branch ? &stages[other] : nullptr;
    }
  }
  return nullptr;
}

}  // namespace latticegas
