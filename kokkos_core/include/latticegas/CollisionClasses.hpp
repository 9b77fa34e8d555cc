#pragma once

#include <latticegas/Export.hpp>
#include <latticegas/Rule.hpp>
#include <vector>

namespace latticegas {

/// States that a collision may turn into each other, in the order of their codes.
using CollisionClass = std::vector<SiteState>;

/// The connected components of the graph whose vertices are the site states and whose edges join
/// states of equal masses of each fluid and momentum, in the order of their first members. The FHP
/// rules keep only the edges between states that they exchange.
LATTICEGAS_EXPORT std::vector<CollisionClass> collisionClasses(Gas gas,
                                                               RuleKind kind = RuleKind::Uniform);

}  // namespace latticegas
