#pragma once

#include <latticegas/Rule.hpp>

namespace latticegas {

/// The cheapest rule that has the same energies.
Rule simplified(Rule rule);

/// The greatest distance between sites whose outcomes share an energy. Two charges at the cutoff
/// may each have moved one site.
double reachOf(const Potential& potential);
/// The greatest distance at which a site's collision feels another site.
double reachOf(const Rule& rule);

/// Whether a site's energy depends on the outcomes of its neighbours. For simplified rules.
bool needsSweeps(const Rule& rule);

}  // namespace latticegas
