#pragma once

#include "core/potentials/PotentialRules.hpp"

namespace latticegas {

/// The cheapest rule that has the same energies.
Rule simplified(Gas gas, Rule rule);

/// The greatest distance at which a site's collision feels another site.
double reachOf(const Rule& rule);

/// By channel, on either hexagonal lattice.
Moves hexagonalMoves();

}  // namespace latticegas
