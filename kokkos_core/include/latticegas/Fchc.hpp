#pragma once

#include <array>
#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/Lattice.hpp>
#include <latticegas/Rule.hpp>
#include <vector>

/// The face-centred hypercubic (FCHC) lattice of d'Humieres, Lallemand and Frisch, Europhys. Lett.
/// 2, 291 (1986). Its 24 velocities have four components, of which x, y and z move a particle on a
/// cubic grid. The fourth, w, is conserved like them and never shown.
namespace latticegas::fchc {

constexpr int channelsPerSite = 24;
constexpr int axisCount = 4;

/// Bit i says whether channel i is occupied.
using Occupancy = std::uint32_t;
constexpr Occupancy fullSite = (Occupancy{1} << channelsPerSite) - 1;

/// A component of a channel's velocity. Channel 4 p + 2 a + b points along the p-th of the pairs of
/// axes xy, xz, yz, xw, yw, zw: backwards along the first axis if a is 1, and along the second if b
/// is 1.
LATTICEGAS_HOST_DEVICE constexpr int component(int channel, int axis) {
  const int pair = channel / 4;
  const int first = pair < 3 ? pair / 2 : pair - 3;
  const int second = pair < 3 ? (pair + 3) / 2 : 3;
  return (axis == first ? 1 - (channel & 2) : 0) + (axis == second ? 1 - 2 * (channel & 1) : 0);
}

LATTICEGAS_HOST_DEVICE constexpr int reversed(int channel) { return channel ^ 3; }

LATTICEGAS_HOST_DEVICE constexpr int dot(int channel, int other) {
  int sum = 0;
  for (int axis = 0; axis < axisCount; ++axis) {
    sum += component(channel, axis) * component(other, axis);
  }
  return sum;
}

/// The six channels whose component along an axis is `sign`.
LATTICEGAS_HOST_DEVICE constexpr Occupancy channelsAlong(int axis, int sign) {
  constexpr Occupancy forwards[axisCount] = {0x003033, 0x030305, 0x300550, 0x555000};
  constexpr Occupancy backwards[axisCount] = {0x00c0cc, 0x0c0c0a, 0xc00aa0, 0xaaa000};
  return sign > 0 ? forwards[axis] : backwards[axis];
}

LATTICEGAS_HOST_DEVICE constexpr int massOf(Occupancy site) {
  site -= site >> 1 & 0x55555555;
  site = (site & 0x33333333) + (site >> 2 & 0x33333333);
  return static_cast<int>(((site + (site >> 4)) & 0x0f0f0f0f) * 0x01010101 >> 24);
}

LATTICEGAS_HOST_DEVICE constexpr int momentumAlong(int axis, Occupancy site) {
  return massOf(site & channelsAlong(axis, 1)) - massOf(site & channelsAlong(axis, -1));
}

/// A two-particle collision: two pairs of channels with equal momentum, (a, b) and (c, d). They are
/// exchanged when one pair is full and the other empty.
struct Gate {
  int a;
  int b;
  int c;
  int d;

  [[nodiscard]] constexpr Occupancy operator()(Occupancy site) const {
    const Occupancy first = Occupancy{1} << a | Occupancy{1} << b;
    const Occupancy second = Occupancy{1} << c | Occupancy{1} << d;
    const Occupancy held = site & (first | second);
    return held == first || held == second ? site ^ first ^ second : site;
  }
};

/// All 282 gates of the lattice.
LATTICEGAS_EXPORT const std::vector<Gate>& allGates();

/// The rule Pair exchange applies these gates in order, after mapping their channels by a random
/// isometry. tools/AnnealGates.cpp found them.
constexpr Gate pairExchangeGates[] = {
    {9, 11, 22, 23},  {8, 10, 20, 21},  {8, 22, 9, 20},   {0, 1, 4, 5},     {2, 3, 6, 7},
    {18, 21, 19, 20}, {20, 23, 21, 22}, {18, 23, 19, 22}, {0, 1, 12, 13},   {8, 23, 9, 21},
    {13, 15, 21, 23}, {12, 14, 20, 22}, {5, 7, 22, 23},   {12, 19, 13, 18}, {4, 6, 20, 21},
    {2, 19, 3, 17},   {5, 15, 7, 13},   {4, 9, 5, 8},     {5, 6, 17, 18},   {9, 10, 13, 14},
    {8, 11, 9, 10},   {0, 3, 17, 18},   {8, 11, 13, 14},  {0, 3, 1, 2},     {4, 7, 16, 19},
    {4, 7, 5, 6},     {0, 18, 1, 16},   {6, 11, 7, 10},   {1, 2, 16, 19},   {4, 15, 6, 13},
    {1, 3, 10, 11},   {12, 15, 13, 14}, {10, 11, 18, 19}, {2, 3, 14, 15},   {0, 2, 8, 9},
    {14, 17, 15, 16}};

/// The kinematic viscosity of Pair exchange when half of the channels are occupied.
constexpr double halfFilledViscosity = 0.1057;

/// A symmetry of the lattice, as the channel that each channel is mapped to.
using Isometry = std::array<std::uint8_t, channelsPerSite>;

/// All 1,152 rotations and reflections of the lattice, in lexicographic order.
LATTICEGAS_EXPORT const std::vector<Isometry>& allIsometries();

/// A collision class: a set of states that collisions may turn into each other.
struct ClassSummary {
  Occupancy lowestMember;
  int size;
};

/// The classes of one fluid, in the order of their lowest members. For Uniform they are the states
/// of equal mass and momentum. For Pair exchange they are the connected components of the graph
/// whose edges are all the gates. It takes about a second.
LATTICEGAS_EXPORT std::vector<ClassSummary> listClasses(RuleKind kind);

/// The members of a state's collision class, in ascending order.
LATTICEGAS_EXPORT std::vector<Occupancy> membersOfClass(RuleKind kind, Occupancy member);

}  // namespace latticegas::fchc
