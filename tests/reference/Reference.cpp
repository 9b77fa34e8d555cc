#include "Reference.hpp"

#include <Random123/philox.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numeric>

namespace latticegas {
namespace {

using Point = std::complex<double>;

const double rowSpacing = std::sqrt(0.75);
const Point directions[7] = {{1, 0},  {0.5, rowSpacing},   {-0.5, rowSpacing},
                             {-1, 0}, {-0.5, -rowSpacing}, {0.5, -rowSpacing},
                             {0, 0}};

/// The momentum of each set of occupied channels.
const auto sumOfDirections = [] {
  std::array<Point, 128> sums;
  for (int channels = 1; channels < 128; ++channels) {
    sums[channels] = sums[channels & (channels - 1)] + directions[__builtin_ctz(channels)];
  }
  return sums;
}();

/// 16 leading bits from stream 0 and 16 trailing ones from stream 1; eight sites share a block.
std::uint64_t draw(const StateInfo& info, Site site) {
  const auto word = [](std::int64_t value) { return static_cast<std::uint32_t>(value); };
  std::uint64_t bits = 0;
  for (const std::uint32_t stream : {0, 1}) {
    const auto block = r123::Philox4x32_R<7>()(
        {{word(site.column / 8), word(site.row), word(info.step), word(info.step >> 32)}},
        {{word(info.seed), stream}});
    bits = bits << 16 | (block[site.column % 8 / 2] >> site.column % 2 * 16 & 0xffff);
  }
  return bits;
}

}  // namespace

Reference::Reference(State start, Rule rule) : state_(std::move(start)), rule_(std::move(rule)) {
  const int patterns = state_.info.gas.lattice == Lattice::Hexagonal ? 64 : 128;
  for (int oil = 0; oil < patterns; ++oil) {
    for (int water = 0; water < patterns; ++water) {
      if ((water & oil) == 0) {
        const SiteState state{static_cast<Channels>(water), static_cast<Channels>(oil)};
        classes_[invariantsOf(state)].push_back(state);
      }
    }
  }
}

Reference::Invariants Reference::invariantsOf(SiteState state) {
  const Point momentum = sumOfDirections[state.water | state.oil];
  return {__builtin_popcount(state.water), __builtin_popcount(state.oil),
          std::lround(2 * momentum.real()), std::lround(momentum.imag() / rowSpacing)};
}

std::size_t Reference::indexAhead(Site site, int channel) const {
  const auto [columns, rows] = state_.info.size;
  const long row = (site.row + std::lround(directions[channel].imag() / rowSpacing) + rows) % rows;
  const double x = site.column + 0.5 * (site.row % 2) + directions[channel].real();
  const long column = (std::lround(x - 0.5 * static_cast<double>(row % 2)) + columns) % columns;
  return row * columns + column;
}

SiteState Reference::collide(const StateView& now, Site site) const {
  Point field;
  for (int channel = 0; channel < 6 && rule_.kind == RuleKind::RothmanKeller; ++channel) {
    const SiteState other = now.at(indexAhead(site, channel));
    const double color = __builtin_popcount(other.water) - __builtin_popcount(other.oil);
    const double wall = now.wallCharge != nullptr ? now.wallCharge[indexAhead(site, channel)] : 0;
    field += (color + wall) * directions[channel];
  }

  const std::vector<SiteState>& outcomes = classes_.at(invariantsOf(now.at(indexAhead(site, 6))));
  std::vector<double> energies;
  energies.reserve(outcomes.size());
  for (const SiteState outcome : outcomes) {
    const Point flux = sumOfDirections[outcome.water] - sumOfDirections[outcome.oil];
    // Energies are multiples of a half, so rounding makes ties exact.
    energies.push_back(std::round(-2 * (flux * std::conj(field)).real()) / 2);
  }

  const double lowest = *std::min_element(energies.begin(), energies.end());
  std::vector<std::uint64_t> ends;
  ends.reserve(outcomes.size());
  for (const double energy : energies) {
    const double weight = energy == lowest ? 1 : std::exp((lowest - energy) / rule_.temperature);
    ends.push_back(std::lround(0x1p26 * weight));
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  const std::uint64_t target = draw(now.info, site) * ends.back() >> 32;
  return outcomes[std::upper_bound(ends.begin(), ends.end(), target) - ends.begin()];
}

void Reference::step() {
  const StateView now = state_;
  std::vector<Channels> water(state_.water.size());
  std::vector<Channels> oil(state_.water.size());
  for (int row = 0; row < now.info.size.rows; ++row) {
    for (int column = 0; column < now.info.size.columns; ++column) {
      const SiteState outgoing = collide(now, {column, row});
      for (int channel = 0; channel < 7; ++channel) {
        const bool bounces = now.isSolid(indexAhead({column, row}, channel));
        const std::size_t destination = indexAhead({column, row}, bounces ? 6 : channel);
        const int arrival = bounces ? (channel + 3) % 6 : channel;
        water[destination] |= (outgoing.water >> channel & 1) << arrival;
        oil[destination] |= (outgoing.oil >> channel & 1) << arrival;
        if (bounces && (outgoing.occupied() >> channel & 1) != 0) {
          state_.info.budget.ofWalls[0] -= std::lround(4 * directions[channel].real());
          state_.info.budget.ofWalls[1] -= std::lround(2 * directions[channel].imag() / rowSpacing);
        }
      }
    }
  }
  oil.resize(state_.oil.size());
  state_.water = water;
  state_.oil = oil;
  ++state_.info.step;
}

void Reference::advance(int steps) {
  for (int taken = 0; taken < steps; ++taken) {
    step();
  }
}

}  // namespace latticegas
