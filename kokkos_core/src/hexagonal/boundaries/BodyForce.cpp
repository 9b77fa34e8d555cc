#include "hexagonal/boundaries/BodyForce.hpp"

#include <cmath>

#include "core/runtime/Launch.hpp"

namespace latticegas {

BodyForce::Kicks BodyForce::split(Vector acceleration) {
  const auto cross = [](Vector a, Vector b) { return (a.x * b.y - a.y * b.x) / rowHeight; };
  for (int direction = 0; direction < movingChannelCount; ++direction) {
    const int next = (direction + 1) % movingChannelCount;
    const double first = cross(acceleration, cartesian(velocity(next)));
    const double second = cross(cartesian(velocity(direction)), acceleration);
    if (first > 0 && second >= 0) {
      return {direction, first, first + second};
    }
  }
  return {};
}

BodyForce::BodyForce(const StateInfo& info, const Rule& rule)
    : size_(info.ownSize()),
      channels_(channelCount(info.gas.lattice)),
      water_(split(rule.acceleration + rule.waterAcceleration)),
      oil_(split(rule.acceleration + rule.oilAcceleration)) {
  if (const double rate = std::max(water_.ofEither, oil_.ofEither); rate > 0) {
    picksPerSite_ = std::llround(std::ldexp(rate * channels_, 40));
    for (Kicks* kicks : {&water_, &oil_}) {
      kicks->ofFirst /= rate;
      kicks->ofEither /= rate;
    }
  }
}

KOKKOS_FUNCTION bool BodyForce::kickSite(const BytePlanes& planes, Site site, int direction,
                                         std::uint32_t draw) const {
  const auto turned = [direction](int sixths) { return (direction + sixths) % movingChannelCount; };
  const std::uint32_t moves = channels_ == maxChannelCount ? 4 : 2;
  const SiteState state = planes.at(site);
  for (std::uint32_t tried = 0; tried < moves; ++tried) {
    // The moves of one particle that add this direction's velocity are packed below, in a byte
    // each.
    const std::uint32_t move = 8 * ((draw ^ tried) & (moves - 1));
    const int from = (turned(2) | turned(4) << 8 | turned(3) << 16 | restChannel << 24) >> move & 7;
    const int to = (turned(1) | turned(5) << 8 | restChannel << 16 | direction << 24) >> move & 7;
    if (state.canMove(from, to)) {
      planes.set(site, state.swapped(from, to));
      return true;
    }
  }
  return false;
}

KOKKOS_FUNCTION bool BodyForce::kickNear(const BytePlanes& planes, Site site, int first, int end,
                                         int direction, std::uint32_t draw) const {
  constexpr int sitesToTry = 64;
  const int side = (draw & 4) != 0 ? 1 : -1;
  for (int tried = 0; tried < sitesToTry; ++tried) {
    const int column = site.column + (tried % 2 != 0 ? side : -side) * ((tried + 1) / 2);
    if (column >= first && column < end && kickSite(planes, {column, site.row}, direction, draw)) {
      return true;
    }
  }
  return false;
}

KOKKOS_FUNCTION void BodyForce::kickSegment(const BytePlanes& planes, const Ledger& ledger,
                                            RandomStream random, int row, int segment) const {
  // Segments divide a row evenly, so that none is too short to have a site that can take a kick.
  const std::int64_t segments = (size_.columns + segmentLength - 1) / segmentLength;
  const auto first = static_cast<int>(segment * std::int64_t{size_.columns} / segments);
  const auto end = static_cast<int>((segment + 1) * std::int64_t{size_.columns} / segments);
  const RandomStream::Block segmentDraws = random.block(Purpose::Force, segment, row);
  const std::uint64_t rounding = std::uint64_t{segmentDraws.v[0]} << 8 | segmentDraws.v[1] >> 24;
  const auto picks = static_cast<int>((picksPerSite_ * (end - first) + rounding) >> 40);
  LatticeVector impulse;
  int given = 0;
  int lost = 0;
  for (int pick = 0; pick < picks; ++pick) {
    const RandomStream::Block draws = random.block(Purpose::Force, pick + 1, segment, row);
    const Site site{first + static_cast<int>(std::uint64_t{draws.v[0]} * (end - first) >> 32), row};
    const auto channel = static_cast<int>(uniformIndex(draws.v[1], channels_));
    const int color = planes.at(site).color(channel);
    // Surfactant gets the kick of water or of oil at random.
    const Kicks kicks = color > 0 || (color == 0 && (draws.v[3] & 8) != 0) ? water_ : oil_;
    const double draw = draws.v[2] * 0x1p-32;
    if (occupation(planes.at(site).occupied(), channel) == 0 || draw >= kicks.ofEither) {
      continue;
    }
    const int direction = (kicks.direction + (draw < kicks.ofFirst ? 0 : 1)) % movingChannelCount;
    if (kickNear(planes, site, first, end, direction, draws.v[3])) {
      impulse += SiteState{static_cast<Channels>(1 << direction)}.momentum();
      ++given;
    } else {
      ++lost;
    }
  }
  ledger.add(Budget::OfForce, impulse, row);
  ledger.add(Budget::Kicks, {given, lost}, row);
}

void BodyForce::apply(const Device& space, const DeviceLattice& lattice,
                      RandomStream random) const {
  if (picksPerSite_ == 0) {
    return;
  }
  const BodyForce& force = *this;
  const BytePlanes planes = lattice.planes();
  const Ledger& ledger = lattice.ledger;
  forEachCell(
      "LatticeGas::Step::force", space, size_.rows,
      (size_.columns + segmentLength - 1) / segmentLength, KOKKOS_LAMBDA(int row, int segment) {
        force.kickSegment(planes, ledger, random, row, segment);
      });
}

}  // namespace latticegas
