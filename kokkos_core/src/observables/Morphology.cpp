#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <latticegas/Machine.hpp>
#include <latticegas/Statistics.hpp>

#include "boundaries/Embedding.hpp"
#include "runtime/Runtime.hpp"

namespace latticegas {
namespace {

/// Marks a solid site. A balance is otherwise odd, so that no contour runs through a site.
constexpr std::int8_t noFluid = 0;

/// Twice the smoothed water less oil, plus 1.
std::vector<std::int8_t> balances(const StateView& state) {
  const Size size = state.info.size;
  std::vector<std::int8_t> values(size.siteCount(), noFluid);
  forEachOnHost("LatticeGas::Observables::smoothColor", size.rows, [&](int row) {
    for (int column = 0; column < size.columns; ++column) {
      const std::size_t here = size.indexOf({column, row});
      int sum = state.at(here).color();
      for (int channel = 0; channel < maxChannelCount; ++channel) {
        sum += state.at(size.indexOf(neighbor(size, {column, row}, channel))).color();
      }
      values[here] = static_cast<std::int8_t>(state.isSolid(here) ? noFluid : 2 * sum + 1);
    }
  });
  return values;
}

/// The length of the zero contour in a unit triangle with these values at its corners.
double contourLength(std::array<double, 3> corners) {
  if (corners[0] * corners[1] * corners[2] == 0) {
    return 0;
  }
  for (int lone = 0; lone < 3; ++lone) {
    const double apex = corners[lone];
    const double left = corners[(lone + 1) % 3];
    const double right = corners[(lone + 2) % 3];
    if (apex * left < 0 && apex * right < 0) {
      const double a = apex / (apex - left);
      const double b = apex / (apex - right);
      return std::sqrt(a * a + b * b - a * b);
    }
  }
  return 0;
}

}  // namespace

Morphology measureMorphology(const StateView& state) {
  validateWithBoundaries(state);
  if (!state.info.gas.hasOil()) {
    return {};
  }
  const Embedding embedding(state, 1);
  const Size size = embedding.view().info.size;
  requireMemory((2 + sizeof(std::size_t)) * static_cast<double>(size.siteCount()), size);
  const std::vector<std::int8_t> balance = balances(embedding.view());
  std::vector<std::uint8_t> ranks(size.siteCount());
  std::vector<std::size_t> parents(size.siteCount());
  boost::disjoint_sets<std::uint8_t*, std::size_t*> droplets(ranks.data(), parents.data());
  for (std::size_t site = 0; site < size.siteCount(); ++site) {
    droplets.make_set(site);
  }

  // Each site owns its edges along channels 0 to 2, and the two triangles between them.
  Morphology result;
  const auto visit = [&](Site site) {
    const std::size_t here = size.indexOf(site);
    const auto at = [&](int channel) { return size.indexOf(neighbor(size, site, channel)); };
    const auto isOil = [&](int channel) { return balance[at(channel)] < 0; };
    for (const int first : {0, 1}) {
      result.interfaceLength += contourLength(
          {1.0 * balance[here], 1.0 * balance[at(first)], 1.0 * balance[at(first + 1)]});
    }
    if (balance[here] >= 0) {
      return;
    }
    ++result.dropletCount;
    result.eulerCharacteristic +=
        1 + static_cast<int>(isOil(0) && isOil(1)) + static_cast<int>(isOil(1) && isOil(2));
    for (const int channel : {0, 1, 2}) {
      if (isOil(channel)) {
        --result.eulerCharacteristic;
        if (droplets.find_set(here) != droplets.find_set(at(channel))) {
          droplets.union_set(here, at(channel));
          --result.dropletCount;
        }
      }
    }
  };
  for (int row = 0; row < size.rows; ++row) {
    for (int column = 0; column < size.columns; ++column) {
      visit({column, row});
    }
  }
  return result;
}

}  // namespace latticegas
