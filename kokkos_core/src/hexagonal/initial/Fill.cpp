#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>
#include <vector>

#include "core/runtime/Runtime.hpp"
#include "hexagonal/initial/DrawSite.hpp"
#include "hexagonal/initial/OilRegion.hpp"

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
  const Rows own = info.ownRows();
  std::vector<Occupations> rows(own.count, sheared(0));
  if (condition.pattern != Pattern::ShearFlow && condition.pattern != Pattern::ShearWave) {
    return rows;
  }
  try {
    sheared(condition.shearSpeed);
    sheared(-condition.shearSpeed);
  } catch (const Error& tooFast) {
    throw Error("ShearSpeed is ", condition.shearSpeed, ", and adds to Velocity: ", tooFast.what());
  }
  for (int row = 0; row < own.count; ++row) {
    const double shear = shearAt(own.first + row, info.size.rows, condition);
    const bool asBefore =
        row > 0 && shear == shearAt(own.first + row - 1, info.size.rows, condition);
    rows[row] = asBefore ? rows[row - 1] : sheared(shear);
  }
  return rows;
}

void checkFilling(const StateInfo& info, const InitialCondition& condition) {
  validate(info);
  validate(info.boundaries, info.gas, info.size);
  if (!(condition.oilFraction >= 0 && condition.oilFraction <= 1)) {
    throw Error("OilFraction is ", condition.oilFraction, ". Use a value from 0 to 1.");
  }
}

/// The oil array holds marks until its particles replace them.
void drawSites(const StateInfo& info, const InitialCondition& condition, double oilIfMarked,
               double oilElsewhere, ChannelBuffers target) {
  const std::vector<Occupations> chances = equilibriumOfRows(info, condition);
  const bool hasOil = info.gas.hasOil();
  const Rows own = info.ownRows();
  forEachOnHost("LatticeGas::InitialCondition::fill", own.count, [&](int row) {
    const Chances ofRow(chances[row]);
    for (int column = 0; column < info.size.columns; ++column) {
      const std::size_t index = info.size.indexOf({column, row});
      const bool marked = hasOil && target.oil[index] != 0;
      const SiteState drawn =
          drawSite({info.seed, info.step}, Purpose::Fill, {column, own.first + row}, ofRow,
                   marked ? oilIfMarked : oilElsewhere);
      target.water[index] = hasOil ? drawn.water : drawn.occupied();
      if (hasOil) {
        target.oil[index] = drawn.oil;
      }
    }
  });
}

}  // namespace

void fill(const StateInfo& info, const InitialCondition& condition, ChannelBuffers target) {
  checkFilling(info, condition);
  const double oilChance = info.gas.hasOil() ? markOilRegion(info, condition, target.oil) : 0;
  drawSites(info, condition, oilChance, 0, target);
}

void fillMarked(const StateInfo& info, const InitialCondition& condition, ChannelBuffers target) {
  checkFilling(info, condition);
  drawSites(info, condition, 1, condition.oilFraction, target);
}

State makeState(const StateInfo& info, const InitialCondition& condition) {
  State state(info);
  fill(info, condition, state.buffers());
  return state;
}

}  // namespace latticegas
