#pragma once

#include "core/potentials/PotentialRules.hpp"

namespace latticegas {

/// The cheapest rule that has the same energies.
Rule simplified(Gas gas, Rule rule);

/// The greatest distance at which another site affects a site's collision.
double reachOf(const Rule& rule);

/// The move of each channel, on either hexagonal lattice.
Moves hexagonalMoves();

}  // namespace latticegas
