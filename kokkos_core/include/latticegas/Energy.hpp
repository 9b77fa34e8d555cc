#pragma once

#include <latticegas/Export.hpp>
#include <latticegas/Potential.hpp>
#include <latticegas/State.hpp>
#include <latticegas/Surfactant.hpp>

namespace latticegas {

/// V = 1/2 sum over x and y of q(x) q(x + y) phi(|y|), with y = 0, and with the charges of walls.
/// Surfactant adds the terms of docs/surfactant.md, and needs couplings that are reciprocal.
LATTICEGAS_EXPORT double potentialEnergy(const StateView& state, Charge charge,
                                         const Potential& potential,
                                         DipoleCouplings couplings = pointDipoles);

/// V of `after` less V of `before`. Pairs are counted in integers, so no digits cancel.
LATTICEGAS_EXPORT double energyChange(const StateView& before, const StateView& after,
                                      Charge charge, const Potential& potential,
                                      DipoleCouplings couplings = pointDipoles);

/// The outcome of the collision that led to a state: each particle back where it came from.
/// All sides that are not periodic are taken for no-slip walls.
LATTICEGAS_EXPORT State undoPropagation(const StateView& inner);

}  // namespace latticegas
