#pragma once

namespace latticegas {

/// Bounce-back reverses the odds of the two channels that lead away from a wall, forwards and
/// backwards along it. Turning a backward particle forward with this probability restores the odds
/// of a gas that moves with the wall, so that such a gas feels no drag. The arguments are that
/// gas's occupations of the two channels.
inline double turningProbability(double forward, double backward) {
  const double ahead = forward * (1 - backward);
  return ahead > 0 ? 1 - backward * (1 - forward) / ahead : 0;
}

}  // namespace latticegas
