#pragma once

#include <latticegas/Rule.hpp>

namespace latticegas {

/// The cheapest rule that has the same energies.
Rule simplified(Rule rule);

/// Whether a site's energy depends on the outcomes of its neighbours. For simplified rules.
bool needsSweeps(const Rule& rule);

}  // namespace latticegas
