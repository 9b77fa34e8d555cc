#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>
#include <vector>

#include "initial/OilRegion.hpp"
#include "random/Random.hpp"
#include "runtime/Runtime.hpp"

namespace latticegas {
namespace {

using Occupations = std::array<double, maxChannelCount>;

/// The pattern's own x velocity in a row.
double shearAt(int row, int rows, const InitialCondition& condition) {
  if (condition.pattern == Pattern::ShearFlow) {
    return row >= firstOilLine(rows, condition.oilFraction) ? condition.shearSpeed
                                                            : -condition.shearSpeed;
  }
  if (condition.pattern == Pattern::ShearWave) {
    return condition.shearSpeed * std::sin(boost::math::double_constants::two_pi * row / rows);
  }
  return 0;
}

std::vector<Occupations> equilibriumOfRows(const StateInfo& info,
                                           const InitialCondition& condition) {
  const auto sheared = [&](double shear) {
    return equilibrium(info.gas.lattice, condition.density,
                       {condition.velocity.x + shear, condition.velocity.y});
  };
  std::vector<Occupations> rows(info.size.rows, sheared(0));
  if (condition.pattern != Pattern::ShearFlow && condition.pattern != Pattern::ShearWave) {
    return rows;
  }
  try {
    sheared(condition.shearSpeed);
    sheared(-condition.shearSpeed);
  } catch (const Error& tooFast) {
    throw Error("ShearSpeed is ", condition.shearSpeed, ", and adds to Velocity: ", tooFast.what());
  }
  for (int row = 0; row < info.size.rows; ++row) {
    const double shear = shearAt(row, info.size.rows, condition);
    const bool asBefore = row > 0 && shear == shearAt(row - 1, info.size.rows, condition);
    rows[row] = asBefore ? rows[row - 1] : sheared(shear);
  }
  return rows;
}

SiteState drawSite(const RandomStream& random, Site site, const Occupations& chances,
                   double oilChance) {
  const RandomStream::Block blocks[] = {random.block(Purpose::Fill, 2 * site.column, site.row),
                                        random.block(Purpose::Fill, 2 * site.column + 1, site.row)};
  int occupied = 0;
  int oil = 0;
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    const std::uint32_t word = blocks[channel / 4].v[channel % 4];
    const double draw = word * 0x1p-32;
    occupied |= static_cast<int>(draw < chances[channel]) << channel;
    oil |= static_cast<int>(draw < chances[channel] * oilChance) << channel;
  }
  return {static_cast<Channels>(occupied & ~oil), static_cast<Channels>(oil)};
}

}  // namespace

void fill(const StateInfo& info, const InitialCondition& condition, ChannelBuffers target) {
  validate(info);
  requirePeriodic(info.size);
  if (!(condition.oilFraction >= 0 && condition.oilFraction <= 1)) {
    throw Error("OilFraction is ", condition.oilFraction, ". Use a value from 0 to 1.");
  }
  const std::vector<Occupations> chances = equilibriumOfRows(info, condition);
  const bool hasOil = info.gas.hasOil();
  // The oil array holds the marks until its particles replace them.
  const double oilChance = hasOil ? markOilRegion(info, condition, target.oil) : 0;
  const RandomStream random{info.seed, info.step};

  forEachOnHost("LatticeGas::InitialCondition::fill", info.size.rows, [&](int row) {
    for (int column = 0; column < info.size.columns; ++column) {
      const std::size_t index = info.size.indexOf({column, row});
      const bool marked = hasOil && target.oil[index] != 0;
      const SiteState drawn = drawSite(random, {column, row}, chances[row], marked ? oilChance : 0);
      target.water[index] = drawn.water;
      if (hasOil) {
        target.oil[index] = drawn.oil;
      }
    }
  });
}

State makeState(const StateInfo& info, const InitialCondition& condition) {
  State state(info);
  fill(info, condition, state.buffers());
  return state;
}

}  // namespace latticegas
