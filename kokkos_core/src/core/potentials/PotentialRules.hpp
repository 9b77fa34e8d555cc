#pragma once

#include <latticegas/Rule.hpp>

#include "core/potentials/Couplings.hpp"

// The checks that the rules with a potential share on all lattices.

namespace latticegas {

void validatePotentialRule(Gas gas, const Rule& rule);

/// Throws unless the couplings are within their limits, and the potential has the derivatives that
/// they need in a series of this order.
void validateDipoleOrder(const Potential& potential, DipoleCouplings couplings, int order);

// The next two functions take a rule from `cheapestOf`.

/// The typical error of an energy that comes from rounding its couplings.
double roundingErrorOf(const Rule& rule, const Moves& moves);

std::vector<std::string> warningsAboutPotential(const Rule& rule,
                                                const std::function<double()>& roundingError);

/// The cheapest rule with a potential that has the same energies as this one, tabulated for the
/// lattice.
Rule cheapestOf(Gas gas, Rule rule);

/// Whether a site's energy depends on the outcomes of its neighbours. It takes a rule from
/// `cheapestOf`.
bool needsSweeps(const Rule& rule);

/// The greatest distance between sites whose outcomes share an energy. Two charges at the cutoff
/// may each have made a move.
double reachOf(const Potential& potential);

}  // namespace latticegas
