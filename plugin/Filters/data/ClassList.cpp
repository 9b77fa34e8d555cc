#include "data/ClassList.hpp"

#include <vtkMath.h>

#include <algorithm>
#include <latticegas/CollisionClasses.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Fchc.hpp>
#include <latticegas/Particles.hpp>

namespace latticegas {
namespace {

void listHexagonal(Gas gas, RuleKind kind, ClassList& list) {
  const SiteState pair = gas.hasOil() ? SiteState{0b1, 0b1000} : SiteState{0b1001, 0};
  for (const CollisionClass& members : collisionClasses(gas, kind)) {
    if (std::count(members.begin(), members.end(), pair) > 0) {
      list.headOn = static_cast<int>(list.entries.size());
    }
    list.entries.push_back({static_cast<int>(members.size()), {}});
    for (const SiteState member : members) {
      list.entries.back().listed.push_back({member.water, member.oil});
    }
  }
  list.membersOf = [](const ClassList::Entry& entry) { return entry.listed; };
  list.directions = channelVelocities(Lattice::HexagonalWithRest);
}

/// Projects a velocity to the plane. The map is linear, so momenta still add up. In this plane, the
/// Coxeter plane, the 24 arrows form two even rings.
Vector projectionOf(int channel) {
  constexpr double degrees[] = {0, 90, 45, 135};
  constexpr double lengths[] = {0.8, 0.8, 0.414, 0.414};
  Vector projection;
  for (int axis = 0; axis < fchc::axisCount; ++axis) {
    const double angle = vtkMath::RadiansFromDegrees(degrees[axis]);
    projection = projection + Vector{std::cos(angle), std::sin(angle)}.times(
                                  lengths[axis] * fchc::component(channel, axis));
  }
  return projection;
}

void listFchc(Gas gas, RuleKind kind, ClassList& list) {
  validate(gas, {kind});
  if (usesPotential(kind)) {
    kind = RuleKind::PairExchange;  // The samplers of these rules move by the same gates.
  }
  if (gas.hasOil()) {
    throw Error("Two fluids on FCHC have 3^24 states, too many to list. Set Fluids to One.");
  }
  const fchc::Occupancy lowestPair = fchc::membersOfClass(kind, 0b1001).front();
  for (const auto& [lowest, size] : fchc::listClasses(kind)) {
    if (lowest == lowestPair) {
      list.headOn = static_cast<int>(list.entries.size());
    }
    list.entries.push_back({size, {{lowest}}});
  }
  list.membersOf = [kind](const ClassList::Entry& entry) {
    std::vector<ClassMember> members;
    for (const fchc::Occupancy member : fchc::membersOfClass(kind, entry.listed.front().water)) {
      members.push_back({member});
    }
    return members;
  };
  for (int channel = 0; channel < fchc::channelsPerSite; ++channel) {
    list.directions.push_back(projectionOf(channel));
  }
}

}  // namespace

ClassList::ClassList(Gas gas, RuleKind kind) {
  (gas.lattice == Lattice::Fchc ? listFchc : listHexagonal)(gas, kind, *this);
}

}  // namespace latticegas
