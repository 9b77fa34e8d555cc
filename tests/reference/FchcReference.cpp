#include "FchcReference.hpp"

#include <Random123/philox.h>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <latticegas/Fchc.hpp>
#include <latticegas/InitialCondition.hpp>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "SplitReference.hpp"

namespace latticegas {
namespace {

using Velocity = FchcReference::Velocity;
using Word = FchcReference::Channels;

// The purposes of the streams of random numbers.
constexpr int forUniform = 0, forWall = 8, forOpenSide = 9, forForce = 10, forTile = 11,
              forMixedSite = 15;

bool has(Word site, int channel) { return (site >> channel & 1) != 0; }
int massOf(Word site) { return static_cast<int>(std::bitset<24>(site).count()); }
int scaled(std::uint32_t draw, std::size_t count) {
  return static_cast<int>(std::uint64_t{draw} * count >> 32);
}

Velocity sum(Velocity a, const Velocity& b, int factor = 1) {
  for (int axis = 0; axis < 4; ++axis) {
    a[axis] += factor * b[axis];
  }
  return a;
}

Velocity unit(int axis, int length) {
  Velocity c{};
  c[axis] = length;
  return c;
}

/// The channel with this velocity, or 24 if there is none.
int channelOf(const Velocity& c) {
  const auto& all = FchcReference::velocities();
  return static_cast<int>(std::find(all.begin(), all.end(), c) - all.begin());
}

/// Lists the moves of one particle that add a momentum, and makes the first possible one, starting
/// at number `first`.
std::optional<Word> afterAdding(Word site, const Velocity& added, std::uint32_t first) {
  std::vector<std::array<int, 2>> moves;
  for (int from = 0; from < 24; ++from) {
    if (const int to = channelOf(sum(FchcReference::velocities()[from], added)); to < 24) {
      moves.push_back({from, to});
    }
  }
  for (std::size_t tried = 0; tried < moves.size(); ++tried) {
    if (const auto [from, to] = moves[(first + tried) % moves.size()];
        has(site, from) && !has(site, to)) {
      return site ^ 1U << from ^ 1U << to;
    }
  }
  return std::nullopt;
}

/// The site after a kick: one move that adds two units along an axis, or else two moves whose other
/// components cancel.
std::optional<Word> kicked(Word site, int axis, int sign, std::uint32_t draw) {
  std::optional<Word> result = afterAdding(site, unit(axis, 2 * sign), draw / 8);
  std::vector<Velocity> halves;
  for (const Velocity& c : FchcReference::velocities()) {
    if (c[axis] == -sign) {
      halves.push_back(sum(c, unit(axis, 2 * sign)));
    }
  }
  for (std::size_t tried = 0; !result && tried < halves.size(); ++tried) {
    const Velocity half = halves[(draw / 8 + tried) % halves.size()];
    if (const auto between = afterAdding(site, half, draw)) {
      result = afterAdding(*between, sum(unit(axis, 2 * sign), half, -1), draw);
    }
  }
  return result;
}

/// All states of the same mass and momentum, in ascending order. It finds them by pairing the two
/// halves of a state.
std::vector<Word> classOf(Word site) {
  using Invariants = std::pair<int, Velocity>;
  static const auto lowHalves = [] {
    std::map<Invariants, std::vector<Word>> halves;
    for (Word low = 0; low < 1 << 12; ++low) {
      halves[{massOf(low), FchcReference::momentumOf(low)}].push_back(low);
    }
    return halves;
  }();
  const Velocity momentum = FchcReference::momentumOf(site);
  std::vector<Word> members;
  for (Word high = 0; high < 1 << 24; high += 1 << 12) {
    const auto found = lowHalves.find(
        {massOf(site) - massOf(high), sum(momentum, FchcReference::momentumOf(high), -1)});
    for (std::size_t k = 0; found != lowHalves.end() && k < found->second.size(); ++k) {
      members.push_back(high | found->second[k]);
    }
  }
  return members;
}

/// For each isometry, twice the images of the four axes. Each of those is twice an axis, or has all
/// components 1 or -1.
std::vector<std::vector<Velocity>> allFrames() {
  std::vector<Velocity> ends;
  for (int code = 0; code < 16; ++code) {
    ends.push_back(
        {code % 2 * 2 - 1, code / 2 % 2 * 2 - 1, code / 4 % 2 * 2 - 1, code / 8 * 2 - 1});
    if (code < 8) {
      ends.push_back(unit(code / 2, code % 2 * 4 - 2));
    }
  }
  std::vector<std::vector<Velocity>> frames{{}};
  for (int axis = 0; axis < 4; ++axis) {
    for (const auto& frame : std::exchange(frames, {})) {
      for (const Velocity& end : ends) {
        if (std::all_of(frame.begin(), frame.end(), [&](const Velocity& other) {
              return std::inner_product(end.begin(), end.end(), other.begin(), 0) == 0;
            })) {
          frames.push_back(frame);
          frames.back().push_back(end);
        }
      }
    }
  }
  return frames;
}

}  // namespace

const std::vector<Velocity>& FchcReference::velocities() {
  static const std::vector<Velocity> all = [] {
    std::vector<Velocity> list;
    for (const auto& [first, second] : {std::pair{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}}) {
      for (const auto& [a, b] : {std::pair{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
        list.push_back(sum(unit(first, a), unit(second, b)));
      }
    }
    return list;
  }();
  return all;
}

Velocity FchcReference::momentumOf(Channels site) {
  Velocity total{};
  for (int channel = 0; channel < 24; ++channel) {
    total = has(site, channel) ? sum(total, velocities()[channel]) : total;
  }
  return total;
}

const std::vector<std::vector<int>>& FchcReference::isometries() {
  static const auto all = [] {
    std::vector<std::vector<int>> maps;
    for (const auto& frame : allFrames()) {
      std::vector<int>& map = maps.emplace_back();
      for (const Velocity& c : velocities()) {
        Velocity twice{};
        for (int axis = 0; axis < 4; ++axis) {
          twice = sum(twice, frame[axis], c[axis]);
        }
        map.push_back(channelOf({twice[0] / 2, twice[1] / 2, twice[2] / 2, twice[3] / 2}));
      }
    }
    std::sort(maps.begin(), maps.end());
    return maps;
  }();
  return all;
}

FchcReference::FchcReference(const State& start, Rule rule)
    : state_(start), rule_(std::move(rule)), sites_(start.info.size.siteCount()), oil_(sites_) {
  std::memcpy(sites_.data(), start.water.data(), start.water.size());
  std::copy(start.oil.begin(), start.oil.end(), reinterpret_cast<std::uint8_t*>(oil_.data()));
  std::transform(sites_.begin(), sites_.end(), oil_.begin(), sites_.begin(), std::bit_or<>());
}

State FchcReference::state() const {
  State result = state_;
  std::vector<Channels> water(sites_.size());
  std::transform(sites_.begin(), sites_.end(), oil_.begin(), water.begin(), std::bit_xor<>());
  std::memcpy(result.water.data(), water.data(), result.water.size());
  std::copy_n(reinterpret_cast<const std::uint8_t*>(oil_.data()), result.oil.size(),
              result.oil.begin());
  for (std::size_t site = 0; site < result.wallCharge.size(); ++site) {
    if (result.solid.empty() || result.solid[site] == 0) {
      result.wallCharge[site] = 0;
    }
  }
  return result;
}

void FchcReference::advance(int steps) {
  for (int step = 0; step < steps; ++step, ++state_.info.step) {
    for (const Point& site : allSites()) {
      for (int axis = 0; axis < 3 && site[0] % 64 == 0 && site[1] % 8 == 0; ++axis) {
        kickTile(site, axis);
      }
    }
    collideAll();
    propagate();
    // Corrects the walls from the last side to the first, and then the open sides from the first to
    // the last.
    for (const int side : {5, 4, 3, 2, 1, 0, 6, 7, 8, 9, 10, 11}) {
      if (state_.info.boundaries[side % 6].isOpen() == (side >= 6)) {
        correctSide(side % 6);
      }
    }
  }
}

FchcReference::Block FchcReference::draw(int purpose, int round, int index, int slice) const {
  const auto word = [](auto value) { return static_cast<std::uint32_t>(value); };
  const std::int64_t step = state_.info.step;
  const philox4x32_ctr_t counter{{word(index), word(slice), word(step), word(step >> 32)}};
  const philox4x32_key_t key{{word(state_.info.seed), word(purpose + 256 * round)}};
  const philox4x32_ctr_t bits = philox4x32_R(7, counter, key);
  return {bits.v[0], bits.v[1], bits.v[2], bits.v[3]};
}

int FchcReference::tileOf(Point site) const {
  return site[1] / 8 * ((state_.info.size.columns + 63) / 64) + site[0] / 64;
}

std::size_t FchcReference::indexOf(Point site) const {
  return state_.info.size.indexOf({site[0], site[1], site[2]});
}

/// What lies off the lattice is solid.
bool FchcReference::isFluid(Point site) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (site[axis] < 0 || site[axis] >= state_.info.size.along(axis)) {
      return false;
    }
  }
  return state_.solid.empty() || state_.solid[indexOf(site)] == 0;
}

FchcReference::Point FchcReference::moved(Point site, const Velocity& by) const {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const int length = state_.info.size.along(static_cast<int>(axis));
    site[axis] += by[axis];
    if (state_.info.boundaries[2 * axis].kind == SideKind::Periodic) {
      site[axis] = (site[axis] + length) % length;
    }
  }
  return site;
}

std::vector<FchcReference::Point> FchcReference::allSites() const {
  const Size size = state_.info.size;
  std::vector<Point> all(size.siteCount());
  for (int index = 0; index < static_cast<int>(all.size()); ++index) {
    all[index] = {index % size.columns, index / size.columns % size.rows,
                  index / size.columns / size.rows};
  }
  return all;
}

void FchcReference::record(Budget::Account account, Channels before, Channels after) {
  if (before == after) {
    return;
  }
  const Velocity gain = sum(momentumOf(after), momentumOf(before), -1);
  for (int axis = 0; axis < 4; ++axis) {
    state_.info.budget.at(account, axis) += gain[axis];
  }
}

void FchcReference::kickTile(Point corner, int axis) {
  const double mean = std::abs(rule_.acceleration.along(axis)) * 24 * 512 / 2;
  const std::int64_t picks =
      (std::llround(mean * 0x1p32) + draw(forTile, 0, tileOf(corner), corner[2])[1 + axis]) >> 32;
  for (int pick = 0; pick < picks; ++pick) {
    const Block bits = draw(forForce, pick / 2 * 3 + axis, tileOf(corner), corner[2]);
    const std::uint32_t place = bits[pick % 2 * 2];
    const Point site{corner[0] + static_cast<int>(place % 64),
                     corner[1] + static_cast<int>(place / 64 % 8), corner[2]};
    if (isFluid(site) && has(sites_[indexOf(site)], scaled(place / 512 * 512, 24))) {
      ++state_.info.budget.kicksGivenAndLost[kickNear(site, axis, bits[pick % 2 * 2 + 1]) ? 0 : 1];
    }
  }
}

bool FchcReference::kickNear(Point site, int axis, std::uint32_t draw) {
  const int first = draw % 2 != 0 ? 1 : -1;
  for (const auto& [offset, step] : {std::pair{0, first}, {-first, -first}}) {
    for (Point near{site[0] + offset, site[1], site[2]};
         isFluid(near) && tileOf(near) == tileOf(site); near[0] += step) {
      Channels& held = sites_[indexOf(near)];
      if (const auto after =
              kicked(held, axis, rule_.acceleration.along(axis) < 0 ? -1 : 1, draw / 2)) {
        record(Budget::OfForce, std::exchange(held, *after), *after);
        return true;
      }
    }
  }
  return false;
}

Word FchcReference::collided(Point site) const {
  Channels state = sites_[indexOf(site)];
  if (rule_.kind == RuleKind::Uniform) {
    const std::vector<Channels> members = classOf(state);
    const int index = site[1] * state_.info.size.columns + site[0];
    return members[scaled(draw(forUniform, 0, index, site[2])[0], members.size())];
  }
  const std::vector<int>& turn =
      isometries()[scaled(draw(forTile, 0, tileOf(site), site[2])[0], 1152)];
  for (const fchc::Gate& gate : fchc::pairExchangeGates) {
    state = fchc::Gate{turn[gate.a], turn[gate.b], turn[gate.c], turn[gate.d]}(state);
  }
  return state;
}

/// The colour field, in quarters of a particle's charge. Beyond an edge of the lattice, the side
/// along the first axis gives the charge.
std::array<int, 3> FchcReference::fieldAt(Point site) const {
  const auto chargeAt = [&](Point place) -> double {
    for (int axis = 0; axis < 3; ++axis) {
      if (place[axis] < 0 || place[axis] == state_.info.size.along(axis)) {
        return state_.info.boundaries[2 * axis + (place[axis] < 0 ? 0 : 1)].charge;
      }
    }
    const std::size_t index = indexOf(place);
    if (isFluid(place)) {
      return massOf(sites_[index]) - 2 * massOf(oil_[index]);
    }
    return state_.wallCharge.empty() ? 0 : state_.wallCharge[index];
  };
  std::array<int, 3> field{};
  for (const Velocity& c : velocities()) {
    for (int axis = 0; axis < 3; ++axis) {
      field[axis] += c[axis] * static_cast<int>(4 * chargeAt(moved(site, c)));
    }
  }
  return field;
}

void FchcReference::collideAll() {
  std::vector<Channels> all(sites_.size());
  std::vector<Channels> oil(sites_.size());
  for (const Point& site : allSites()) {
    const std::size_t index = indexOf(site);
    all[index] = isFluid(site) ? collided(site) : 0;
    if (oil_[index] == sites_[index]) {
      oil[index] = all[index];
    } else if (oil_[index] != 0) {
      const auto randomWord = [&](int word) {
        return draw(forMixedSite, word / 4, site[1] * state_.info.size.columns + site[0],
                    site[2])[word % 4];
      };
      const auto after = SplitReference{all[index], massOf(oil_[index]), fieldAt(site),
                                        rule_.tensionFactor, randomWord}
                             .outcome();
      all[index] = after[0];
      oil[index] = after[1];
    }
  }
  sites_ = all;
  oil_ = oil;
}

std::array<Velocity, 2> FchcReference::moveAndVelocity(Point site, const Velocity& c) const {
  // There must be a way round a corner, one axis at a time.
  bool hasWay = false;
  for (int axis = 0; axis < 3; ++axis) {
    const int beyond = site[axis] + c[axis];
    const Velocity along = sum(c, unit(axis, c[axis]), -1);
    if ((beyond < 0 || beyond == state_.info.size.along(axis)) && isFluid(moved(site, along)) &&
        state_.info.boundaries[2 * axis + (beyond < 0 ? 0 : 1)].kind == SideKind::FreeSlip) {
      return {along, sum(along, unit(axis, c[axis]), -1)};
    }
    hasWay |= c[axis] != 0 && isFluid(moved(site, unit(axis, c[axis])));
  }
  if (hasWay && isFluid(moved(site, c))) {
    return {c, c};
  }
  return {Velocity{}, sum({}, c, -1)};
}

void FchcReference::propagate() {
  std::vector<Channels> arrived(sites_.size());
  std::vector<Channels> arrivedOil(sites_.size());
  displacement_ = {};
  for (const Point& site : allSites()) {
    for (int channel = 0; channel < 24; ++channel) {
      if (has(sites_[indexOf(site)], channel)) {
        const auto [move, after] = moveAndVelocity(site, velocities()[channel]);
        const Channels landed = 1U << (after == velocities()[channel] ? channel : channelOf(after));
        arrived[indexOf(moved(site, move))] |= landed;
        arrivedOil[indexOf(moved(site, move))] |= has(oil_[indexOf(site)], channel) ? landed : 0;
        displacement_ = displacement_ + Vector{1.0 * move[0], 1.0 * move[1], 1.0 * move[2]};
        record(Budget::OfWalls, 1U << channel, landed);
      }
    }
  }
  sites_ = arrived;
  oil_ = arrivedOil;
}

void FchcReference::correctSide(int side) {
  const Side& kind = state_.info.boundaries[side];
  if (!kind.isOpen() && kind.kind != SideKind::Moving) {
    return;
  }
  const int axis = side / 2;
  const auto depthOf = [&](Point site) {
    return side % 2 == 0 ? site[axis] : state_.info.size.along(axis) - 1 - site[axis];
  };
  std::vector<double> chances = equilibriumOf(Lattice::Fchc, kind.density, kind.velocity);
  int flow = 0;
  int innerSites = 0;
  for (const Point& site : allSites()) {
    if (isFluid(site) && depthOf(site) == 1) {
      flow += momentumOf(sites_[indexOf(site)])[axis];
      ++innerSites;
    }
  }
  for (int channel = 0; kind.kind == SideKind::Outlet && channel < 24; ++channel) {
    chances[channel] =
        kind.density + flow * velocities()[channel][axis] / (12.0 * std::max(innerSites, 1));
  }
  for (const Point& site : allSites()) {
    if (isFluid(site) && depthOf(site) == 0) {
      const Channels after = corrected(side, site, chances);
      const Channels before = std::exchange(sites_[indexOf(site)], after);
      record(kind.isOpen() ? Budget::OfOpenSides : Budget::OfWalls, before, after);
      state_.info.budget.at(Budget::WaterInflow, side) += massOf(after) - massOf(before);
    }
  }
}

Word FchcReference::corrected(int side, Point site, const std::vector<double>& chances) const {
  const Side& kind = state_.info.boundaries[side];
  const Channels before = sites_[indexOf(site)];
  const int index = site[1] * state_.info.size.columns + site[0];
  const Velocity inwards = unit(side / 2, side % 2 == 0 ? 1 : -1);
  Channels after = kind.isOpen() ? 0 : before;
  for (int channel = 0; kind.isOpen() && channel < 24; ++channel) {
    double fraction = 0;
    for (int digit = 0; digit < 32; ++digit) {
      fraction += has(draw(forOpenSide, digit / 4, index, site[2])[digit % 4], channel)
                      ? std::ldexp(0.5, -digit)
                      : 0;
    }
    after |= fraction + 0x1p-32 <= chances[channel] ? 1U << channel : 0;
  }
  for (int turn = 0; kind.kind == SideKind::Moving && turn < 2; ++turn) {
    const int along = (side / 2 + 1 + turn) % 3;
    const Velocity forwards = unit(along, kind.velocity.along(along) < 0 ? -1 : 1);
    const int to = channelOf(sum(inwards, forwards));
    const int from = channelOf(sum(inwards, forwards, -1));
    const double chance =
        1 - chances[from] * (1 - chances[to]) / (chances[to] * (1 - chances[from]));
    if (has(after, from) && !has(after, to) &&
        draw(forWall, side, index, site[2])[turn] * 0x1p-32 < chance) {
      after ^= 1U << from | 1U << to;
    }
  }
  return after;
}

}  // namespace latticegas
