#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <latticegas/CollisionClasses.hpp>
#include <map>
#include <tuple>

namespace latticegas {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

/// In the order of their codes.
std::vector<SiteState> allStates(Gas gas) {
  const int patterns = 1 << channelCount(gas.lattice);
  std::vector<SiteState> states;
  for (int oil = 0; oil < (gas.hasOil() ? patterns : 1); ++oil) {
    for (int water = 0; water < patterns; ++water) {
      if ((water & oil) == 0) {
        states.push_back({static_cast<Channels>(water), static_cast<Channels>(oil)});
      }
    }
  }
  return states;
}

auto invariants(SiteState state) {
  const LatticeVector momentum = state.momentum();
  return std::make_tuple(particleCount(state.water), particleCount(state.oil), momentum.x,
                         momentum.y);
}

/// Joins each state to the first with its invariants; more edges would connect no more.
Graph conservationGraph(const std::vector<SiteState>& states) {
  Graph graph(states.size());
  std::map<decltype(invariants({})), std::size_t> firstWith;
  for (std::size_t vertex = 0; vertex < states.size(); ++vertex) {
    const auto [first, isNew] = firstWith.try_emplace(invariants(states[vertex]), vertex);
    if (!isNew) {
      boost::add_edge(first->second, vertex, graph);
    }
  }
  return graph;
}

}  // namespace

std::vector<CollisionClass> collisionClasses(Gas gas) {
  const std::vector<SiteState> states = allStates(gas);
  std::vector<int> componentOf(states.size());
  std::vector<CollisionClass> classes(
      boost::connected_components(conservationGraph(states), componentOf.data()));
  for (std::size_t vertex = 0; vertex < states.size(); ++vertex) {
    classes[componentOf[vertex]].push_back(states[vertex]);
  }
  return classes;
}

}  // namespace latticegas
