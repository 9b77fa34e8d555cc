#include <algorithm>
#include <cmath>
// Boost 1.74's pchip calls isnan without naming its namespace.
using std::isnan;  // NOLINT(misc-unused-using-decls)
#include <boost/math/interpolators/pchip.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Potential.hpp>
#include <map>
#include <numeric>

#include "core/Grid.hpp"
#include "core/potentials/Differentiation.hpp"

namespace latticegas {
namespace {

/// Keeps sums of energies far from overflow.
constexpr double largestValue = 1e30;
/// Lets a cutoff typed as 1.732 reach the sites at the square root of 3.
constexpr double cutoffSlack = 1e-3;
/// A Gaussian has 1.1% of its weight beyond 3 ranges, and an exponential 0.3% beyond 8.
constexpr double minRanges = 3;
constexpr double maxRanges = 8;

double longestCutoff(int dimensions) {
  return dimensions == 3 ? Potential::maxCutoffInVolume : Potential::maxCutoff;
}

std::map<int, int> countShells(int dimensions) {
  const Grid grid = Grid::ofPotentials(dimensions);
  const auto farthest = static_cast<int>(2 * longestCutoff(dimensions));
  std::vector<int> counts(farthest * farthest + 1);
  grid.forEachWithin(farthest * farthest, [&](Offset y) { ++counts[grid.squaredLength(y)]; });
  std::map<int, int> sizes;
  for (int squared = 0; squared <= farthest * farthest; ++squared) {
    if (counts[squared] > 0) {
      sizes[squared] = counts[squared];
    }
  }
  return sizes;
}

/// The number of sites at each squared distance, far enough out to measure a potential's tail.
const std::map<int, int>& shellSizes(int dimensions) {
  if (dimensions == 3) {
    static const std::map<int, int> inVolume = countShells(3);
    return inVolume;
  }
  static const std::map<int, int> inPlane = countShells(2);
  return inPlane;
}

int squaredReachOf(double cutoff) { return static_cast<int>(std::pow(cutoff + cutoffSlack, 2)); }

/// Entry n: the sum of |phi| over all sites at a squared distance of n or more.
std::vector<double> tailSums(const std::function<double(double)>& phi, int dimensions) {
  std::vector<double> sums(shellSizes(dimensions).rbegin()->first + 2);
  for (const auto& [squared, sites] : shellSizes(dimensions)) {
    // A formula need not make sense beyond the cutoff.
    const double size = std::abs(phi(std::sqrt(squared)));
    sums[squared] = size <= largestValue ? sites * size : 0;
  }
  std::partial_sum(sums.rbegin(), sums.rend(), sums.rbegin());
  return sums;
}

void checkRange(double range) {
  if (!(range >= 0.1 && range <= 1000)) {
    throw Error("Range is ", range, ". Use 0.1 to 1000 lattice spacings.");
  }
}

void checkRows(const std::vector<std::array<double, 2>>& rows) {
  if (rows.size() < 4) {
    throw Error("The potential's table has ", rows.size(),
                " rows. Give the table at least 4 rows.");
  }
  for (const auto& [r, phi] : rows) {
    if (!(r >= 0 && r <= largestValue && std::abs(phi) <= largestValue)) {
      throw Error("The potential's table has the row r = ", r, ", phi = ", phi,
                  ". Use finite numbers in the table, and no negative r.");
    }
  }
}

void checkSortedRows(const std::vector<std::array<double, 2>>& rows) {
  if (rows.front()[0] != 0) {
    throw Error("The potential's table starts at r = ", rows.front()[0],
                ", but particles also meet on one site. Add a row for r = 0.");
  }
  const auto twin = std::adjacent_find(rows.begin(), rows.end(),
                                       [](const auto& a, const auto& b) { return a[0] == b[0]; });
  if (twin != rows.end()) {
    throw Error("The potential's table has two values at r = ", (*twin)[0], ": ", (*twin)[1],
                " and ", (*std::next(twin))[1],
                ". Keep one row for each r, and remove any row with an empty cell.");
  }
  if (rows.back()[0] + cutoffSlack < 1) {
    throw Error("The potential's table ends at r = ", rows.back()[0],
                ", short of the nearest site. Give r in lattice spacings.");
  }
}

}  // namespace

Potential::Potential(const std::function<double(double)>& phi, double cutoff, double shortest,
                     double longest, int dimensions)
    : cutoff_(cutoff), dimensions_(dimensions) {
  if (dimensions != 2 && dimensions != 3) {
    throw Error("The potential has ", dimensions, " dimensions. Use 2 or 3.");
  }
  const double limit = longestCutoff(dimensions);
  if (cutoff != 0 && !(cutoff >= 1 && cutoff <= limit)) {
    throw Error("Cutoff is ", cutoff, ". Use 1 to ", limit, " lattice spacings",
                dimensions == 3 ? " in a volume" : "", ", or 0 for one that suits the potential.");
  }
  const std::vector<double> tails = tailSums(phi, dimensions);
  const auto dropped = [&] {
    return tails[0] > 0 ? tails[squaredReachOf(cutoff_) + 1] / tails[0] : 0;
  };
  if (cutoff == 0) {
    cutoff_ = std::clamp(shortest, 1.0, limit);
    while (dropped() > noticeableTail && cutoff_ < std::min(longest, limit)) {
      cutoff_ = std::floor(cutoff_) + 1;
    }
  }
  droppedTail_ = dropped();
  shells_.resize(std::prev(shellSizes(dimensions).upper_bound(squaredReachOf(cutoff_)))->first + 1);
  for (auto shell = shellSizes(dimensions).begin(); shell->first <= squaredReach(); ++shell) {
    const double r = std::sqrt(shell->first);
    if (shells_[shell->first][0] = phi(r); !(std::abs(shells_[shell->first][0]) <= largestValue)) {
      throw Error("The potential is ", phi(r), " at r = ", r, ". Keep the potential within ",
                  largestValue, " from r = 0, where particles share a site, to the cutoff.");
    }
  }
}

Potential Potential::madeBy(Maker maker) && {
  maker_ = std::make_shared<const Maker>(std::move(maker));
  return std::move(*this);
}

Potential Potential::inDimensions(int dimensions) const {
  return dimensions == dimensions_ ? *this : (*maker_)(dimensions).times(strength_);
}

Potential Potential::gaussian(double range, double cutoff, int dimensions) {
  checkRange(range);
  const double decay = -1 / (range * range);
  Potential potential([&](double r) { return -std::exp(decay * r * r / 2); }, cutoff,
                      minRanges * range, maxRanges * range, dimensions);
  for (Derivatives& shell : potential.shells_) {
    for (int m = 1; m <= maxOrder; ++m) {
      shell[m] = decay * shell[m - 1];
    }
  }
  return std::move(potential).madeBy([=](int others) { return gaussian(range, cutoff, others); });
}

Potential Potential::nearestNeighbor(int dimensions) {
  Potential potential([](double r) { return r == 1 ? -1 : 0; }, 1, 1, 1, dimensions);
  potential.shells_[1][1] = 1;
  potential.highestOrder_ = 1;
  potential.whyNoHigher_ = "the nearest-neighbor potential is a spike at r = 1";
  return std::move(potential).madeBy(nearestNeighbor);
}

Potential Potential::fromFunction(const std::function<double(double)>& phi, double range,
                                  double cutoff, int dimensions) {
  checkRange(range);
  Potential potential(phi, cutoff, minRanges * range, maxRanges * range, dimensions);
  const auto limitOrder = [&](int order, double r) {
    if (order < potential.highestOrder_) {
      potential.highestOrder_ = order;
      potential.whyNoHigher_ = joined("derivative ", order + 1, " of the potential does not exist ",
                                      "at r = ", r, ", or varies too fast to be verified");
    }
  };
  double scale = 0;
  for (const Derivatives& shell : potential.shells_) {
    scale = std::max(scale, std::abs(shell[0]));
  }
  for (const double r : singularPoints(phi, std::sqrt(potential.squaredReach()), scale)) {
    limitOrder(differentiate(phi, r, scale).order, std::round(100 * r) / 100);
  }
  for (auto shell = shellSizes(dimensions).begin(); shell->first <= potential.squaredReach();
       ++shell) {
    const double r = std::sqrt(shell->first);
    const auto [values, order] = differentiate(phi, r, scale);
    std::copy(values.begin() + 1, values.end(), potential.shells_[shell->first].begin() + 1);
    limitOrder(order, r);
  }
  return std::move(potential).madeBy(
      [=](int others) { return fromFunction(phi, range, cutoff, others); });
}

Potential Potential::fromTable(std::vector<std::array<double, 2>> rows, double cutoff,
                               int dimensions) {
  checkRows(rows);
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  checkRows(rows);
  checkSortedRows(rows);
  std::vector<double> distances;
  std::vector<double> values;
  for (const auto& [r, phi] : rows) {
    distances.push_back(r);
    values.push_back(phi);
  }
  const double last = distances.back();
  const boost::math::interpolators::pchip<std::vector<double>> curve(std::move(distances),
                                                                     std::move(values));
  const auto isListed = [&](double r) { return r <= last + cutoffSlack; };
  Potential potential([&](double r) { return isListed(r) ? curve(std::min(r, last)) : 0; }, cutoff,
                      last, last, dimensions);
  for (int squared = 1; squared <= potential.squaredReach(); ++squared) {
    const double r = std::sqrt(squared);
    potential.shells_[squared][1] = isListed(r) ? curve.prime(std::min(r, last)) / r : 0;
  }
  potential.highestOrder_ = 1;
  potential.whyNoHigher_ = "the curve through a table has a first derivative and no more";
  return std::move(potential).madeBy(
      [rows = std::move(rows), cutoff](int others) { return fromTable(rows, cutoff, others); });
}

Potential Potential::times(double strength) const {
  if (!(std::abs(strength) <= largestValue)) {
    throw Error("Strength is ", strength, ". Use a number from ", -largestValue, " to ",
                largestValue, ".");
  }
  Potential scaled = *this;
  scaled.strength_ *= strength;
  for (Derivatives& shell : scaled.shells_) {
    for (double& value : shell) {
      value *= strength;
    }
  }
  return scaled;
}

void Potential::checkOrder(int order) {
  if (order < 1 || order > maxOrder) {
    throw Error("Order is ", order, ". Use 1 to ", maxOrder, ".");
  }
}

void Potential::requireOrder(int order) const {
  checkOrder(order);
  if (order > highestOrder_) {
    throw Error("There is no series of Order ", order, ": ", whyNoHigher_, ". Use ",
                highestOrder_ > 0 ? "Order " + std::to_string(highestOrder_) + ", " : "",
                "a smoother potential, or the rule Exact potential with HigherOrderWeight 1.");
  }
}

std::string Potential::tailWarning() const {
  if (droppedTail_ <= noticeableTail) {
    return {};
  }
  return joined("Cutoff ", cutoff_, " drops ", std::round(100 * droppedTail_),
                "% of the potential. Raise Cutoff, up to ", longestCutoff(dimensions_),
                ", or use a potential that decays sooner.");
}

}  // namespace latticegas
