#pragma once

#include <latticegas/Export.hpp>
#include <latticegas/Potential.hpp>
#include <latticegas/State.hpp>
#include <latticegas/Surfactant.hpp>

namespace latticegas {

/// The potential energy V = 1/2 sum over x and y of q(x) q(x + y) phi(|y|), where q is a site's
/// charge. The sum includes y = 0 and the charges of walls. Surfactant adds the terms of
/// docs/surfactant.md, and needs couplings that are reciprocal.
LATTICEGAS_EXPORT double potentialEnergy(const StateView& state, Charge charge,
                                         const Potential& potential,
                                         DipoleCouplings couplings = pointDipoles);

/// V of `after` minus V of `before`. Pairs are counted in integers, so no digits are lost to
/// cancellation.
LATTICEGAS_EXPORT double energyChange(const StateView& before, const StateView& after,
                                      Charge charge, const Potential& potential,
                                      DipoleCouplings couplings = pointDipoles);

/// The post-collision state that led to a state: each particle goes back to where it came from. All
/// sides that are not periodic are treated as no-slip walls.
LATTICEGAS_EXPORT State undoPropagation(const StateView& inner);

}  // namespace latticegas
