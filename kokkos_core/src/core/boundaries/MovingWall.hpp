#pragma once

namespace latticegas {

/// Bouncing back reverses the odds of two channels that lead away from a wall, forwards and
/// backwards along it. Turning a particle forward with this chance restores the odds of a gas that
/// moves with the wall, whose occupations these are. Such a gas then feels no drag.
inline double turningChance(double forward, double backward) {
  const double ahead = forward * (1 - backward);
  return ahead > 0 ? 1 - backward * (1 - forward) / ahead : 0;
}

}  // namespace latticegas
