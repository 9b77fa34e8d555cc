#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <latticegas/CollisionClasses.hpp>
#include <map>

#include "hexagonal/Model.hpp"

namespace latticegas {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

/// All states of a site, in the order of their codes.
std::vector<SiteState> allStates(Gas gas) {
  const int patterns = 1 << channelCount(gas.lattice);
  std::vector<SiteState> states;
  for (int oil = 0; oil < (gas.hasOil() ? patterns : 1); ++oil) {
    for (int water = 0; water < patterns; ++water) {
      if ((water & oil) == 0 || gas.hasSurfactant()) {
        states.push_back({static_cast<Channels>(water), static_cast<Channels>(oil)});
      }
    }
  }
  return states;
}

/// Whether a rule exchanges two states that have the same invariants.
bool exchanges(RuleKind kind, SiteState a, SiteState b) {
  if (!isFhp(kind) || a.occupied() == b.occupied()) {
    return true;
  }
  const bool isBalanced = a.momentum() == LatticeVector{};
  const int moving = a.mass() - occupation(a.occupied(), restChannel);
  const bool keepsRest = occupation(a.occupied() ^ b.occupied(), restChannel) == 0;
  if (kind == RuleKind::FhpIII) {
    return keepsRest || !isBalanced;
  }
  const bool turnsPairOrTriple = isBalanced && keepsRest && moving <= 3;
  return turnsPairOrTriple || (kind == RuleKind::FhpII && a.mass() == 2);
}

Graph exchangeGraph(const std::vector<SiteState>& states, RuleKind kind) {
  Graph graph(states.size());
  std::map<std::pair<SiteState::Invariants, int>, std::vector<std::size_t>> alike;
  for (std::size_t vertex = 0; vertex < states.size(); ++vertex) {
    std::vector<std::size_t>& earlier =
        alike[{states[vertex].invariants(), particleCount(states[vertex].surfactant())}];
    // Exchange is transitive, so one edge to an earlier state is enough.
    const auto partner = std::find_if(earlier.begin(), earlier.end(), [&](std::size_t other) {
      return exchanges(kind, states[vertex], states[other]);
    });
    if (partner != earlier.end()) {
      boost::add_edge(*partner, vertex, graph);
    }
    earlier.push_back(vertex);
  }
  return graph;
}

}  // namespace

std::vector<CollisionClass> collisionClasses(Gas gas, RuleKind kind) {
  hexagonal::require(gas.lattice, "a list of all states", "Call fchc::listClasses.");
  validate(gas, {kind});
  const std::vector<SiteState> states = allStates(gas);
  std::vector<int> componentOf(states.size());
  std::vector<CollisionClass> classes(
      boost::connected_components(exchangeGraph(states, kind), componentOf.data()));
  for (std::size_t vertex = 0; vertex < states.size(); ++vertex) {
    classes[componentOf[vertex]].push_back(states[vertex]);
  }
  return classes;
}

}  // namespace latticegas
