#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <latticegas/Error.hpp>
#include <map>

#include "fchc/Model.hpp"
#include "fchc/classes/ClassTable.hpp"

namespace latticegas::fchc {
namespace {

using Members = std::vector<Occupancy>;

/// Splits states of equal mass and momentum, given in ascending order, into the components that
/// gates connect.
std::vector<Members> componentsOf(const Members& states) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> graph(states.size());
  for (const Gate& gate : allGates()) {
    const Occupancy first = Occupancy{1} << gate.a | Occupancy{1} << gate.b;
    const Occupancy both = first | Occupancy{1} << gate.c | Occupancy{1} << gate.d;
    // A gate keeps the order of the states that it fires on in one direction.
    std::size_t to = 0;
    for (std::size_t from = 0; from < states.size(); ++from) {
      if ((states[from] & both) == first) {
        while (states[to] != (states[from] ^ both)) {
          ++to;
        }
        boost::add_edge(from, to, graph);
      }
    }
  }
  std::vector<int> componentOf(states.size());
  std::vector<Members> components(boost::connected_components(graph, componentOf.data()));
  for (std::size_t vertex = 0; vertex < states.size(); ++vertex) {
    components[componentOf[vertex]].push_back(states[vertex]);
  }
  return components;
}

/// A key that is equal for classes that turn into each other by permuting or reflecting axes, or by
/// particle-hole duality. Those symmetries map gates to gates, so such classes have the same graph.
std::array<int, axisCount + 1> shapeOf(Occupancy site) {
  std::array<int, axisCount + 1> shape{};
  for (int axis = 0; axis < axisCount; ++axis) {
    shape[axis] = std::abs(momentumAlong(axis, site));
  }
  std::sort(shape.begin(), shape.begin() + axisCount);
  shape.back() = std::min(massOf(site), channelsPerSite - massOf(site));
  return shape;
}

}  // namespace

std::vector<ClassSummary> listClasses(RuleKind kind) {
  Model().validateRule({Lattice::Fchc, Fluids::One}, {kind});
  const ClassTable& table = classTable();
  std::map<std::array<int, axisCount + 1>, bool> isConnected;
  std::vector<ClassSummary> classes;
  for (int key = 0; key < keyCount; ++key) {
    const auto size = static_cast<int>(table.starts[key + 1] - table.starts[key]);
    if (size == 0) {
      continue;
    }
    const Occupancy lowest = table.members[table.starts[key]];
    if (bool& isKnownWhole = isConnected[shapeOf(lowest)];
        kind == RuleKind::Uniform || isKnownWhole) {
      classes.push_back({lowest, size});
    } else {
      const std::vector<Members> components = componentsOf(table.withKey(key));
      isKnownWhole = components.size() == 1;
      for (const Members& members : components) {
        classes.push_back({members.front(), static_cast<int>(members.size())});
      }
    }
  }
  std::sort(classes.begin(), classes.end(),
            [](const auto& a, const auto& b) { return a.lowestMember < b.lowestMember; });
  return classes;
}

std::vector<Occupancy> membersOfClass(RuleKind kind, Occupancy member) {
  Model().validateRule({Lattice::Fchc, Fluids::One}, {kind});
  if (member > fullSite) {
    throw Error("The state ", member, " has bits above 23. Use 0 to ", fullSite, ".");
  }
  Members alike = classTable().withKey(keyOf(member));
  if (kind == RuleKind::Uniform) {
    return alike;
  }
  const std::vector<Members> components = componentsOf(alike);
  return *std::find_if(components.begin(), components.end(), [&](const Members& members) {
    return std::binary_search(members.begin(), members.end(), member);
  });
}

}  // namespace latticegas::fchc
