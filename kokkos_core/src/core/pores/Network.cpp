#include "core/pores/Network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

/// The sum of `term(cell)`, in an order that does not depend on the threads.
template <typename Term>
double sumOverCells(int count, const Term& term) {
  constexpr int cellsPerPart = 2048;
  std::vector<double> sums(count / cellsPerPart + 1);
  const auto sumPart = [&](int part) {
    const int first = part * cellsPerPart;
    double sum = 0;
    for (int cell = first; cell < first + std::min(cellsPerPart, count - first); ++cell) {
      sum += term(cell);
    }
    sums[part] = sum;
  };
  if (sums.size() == 1) {
    sumPart(0);
  } else {
    forEachOnHost("LatticeGas::Pores::solveNetwork", static_cast<int>(sums.size()), sumPart);
  }
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

std::vector<double> drivenInflows(int cellCount, const std::vector<Link>& links) {
  std::vector<double> inflows(cellCount + 1);
  for (const Link& link : links) {
    if (link.from != link.to) {
      inflows[link.from] -= double{link.conductance} * link.rise;
      inflows[link.to] += double{link.conductance} * link.rise;
    }
  }
  inflows.pop_back();
  return inflows;
}

}  // namespace

Network::Network(int cellCount, const std::vector<Link>& links)
    : starts_(cellCount + 1), totals_(cellCount) {
  const auto forEachEnd = [&](const auto& visit) {
    for (const Link& link : links) {
      if (link.from != link.to && link.to != cellCount) {
        visit(link.from, Neighbour{link.to, link.conductance});
        visit(link.to, Neighbour{link.from, link.conductance});
      }
    }
  };
  forEachEnd([&](int cell, Neighbour /*other*/) { ++starts_[cell]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  neighbours_.resize(starts_.back());
  forEachEnd([&](int cell, Neighbour other) {
    neighbours_[--starts_[cell]] = other;
    totals_[cell] += other.conductance;
  });
  for (const Link& link : links) {
    totals_[link.from] += link.to == cellCount ? link.conductance : 0;
  }
}

double Network::outflowOf(int cell, const std::vector<double>& pressures) const {
  double outflow = totals_[cell] * pressures[cell];
  for (std::size_t entry = starts_[cell]; entry < starts_[cell + 1]; ++entry) {
    outflow -= neighbours_[entry].conductance * pressures[neighbours_[entry].cell];
  }
  return outflow;
}

// Conjugate gradients (Hestenes and Stiefel, 1952) with a Jacobi preconditioner. A library's
// threads would sum in another order for each number of threads, and the run would then depend on
// that number.
std::vector<double> Network::pressuresFor(const std::vector<double>& inflows,
                                          double tolerance) const {
  const auto count = static_cast<int>(totals_.size());
  std::vector<double> pressures(count);
  std::vector<double> residual = inflows;
  std::vector<double> direction(count);
  std::vector<double> outflows(count);
  const auto preconditioned = [&](int cell) {
    return totals_[cell] > 0 ? residual[cell] / totals_[cell] : 0;
  };
  double norm =
      sumOverCells(count, [&](int cell) { return residual[cell] * preconditioned(cell); });
  const double threshold = tolerance * tolerance * norm;
  double beta = 0;
  for (std::int64_t iteration = 0; norm > threshold && iteration < 100 + 10LL * count;
       ++iteration) {
    sumOverCells(count, [&](int cell) {
      direction[cell] = preconditioned(cell) + beta * direction[cell];
      return 0.0;
    });
    const double curvature = sumOverCells(count, [&](int cell) {
      outflows[cell] = outflowOf(cell, direction);
      return direction[cell] * outflows[cell];
    });
    if (curvature <= 0) {
      break;  // Only rounding error is left, in a constant pressure that no mirror plane fixes.
    }
    const double alpha = norm / curvature;
    const double next = sumOverCells(count, [&](int cell) {
      pressures[cell] += alpha * direction[cell];
      residual[cell] -= alpha * outflows[cell];
      return residual[cell] * preconditioned(cell);
    });
    beta = next / norm;
    norm = next;
  }
  return pressures;
}

NetworkFlow::NetworkFlow(const Network& network, const Cells& cells, const std::vector<Link>& links,
                         bool isPeriodic)
    // The tolerance is tight: in a wide dead end large inflows cancel, and their residual would
    // look like a flow.
    : pressures(network.pressuresFor(drivenInflows(cells.count(), links), 1e-6)) {
  const double mean =
      std::inner_product(pressures.begin(), pressures.end(), cells.volumes.begin(), 0.0) /
      static_cast<double>(cells.labels.size());
  for (double& pressure : pressures) {
    pressure -= isPeriodic ? mean : 0;
    greatestPressure = std::max(greatestPressure, std::abs(pressure));
  }
  passages.reserve(links.size());
  for (const Link& link : links) {
    const double before = pressures[link.from];
    const double after = link.to < cells.count() ? pressures[link.to] : 0;
    const double head = link.rise + before - after;
    const double flow = link.conductance * head;
    const double taken = flow * head;
    power += taken;
    rmsPressure += taken * (before * before + after * after) / 2;
    rmsPressureWithin += taken * meanSquareBetween(before, after);
    passages.push_back({link.from, link.to, static_cast<float>(flow), link.rise});
    rmsSpeed += taken * (flow / link.area) * (flow / link.area);
    meanMobility += taken * link.mobility;
    meanWidth += taken * (2 * std::sqrt(link.squaredDepth) - 0.5);
    pinchedShare += taken * link.pinchedShare;
    narrowShare += 2 * std::sqrt(link.squaredDepth) - 1 < narrowWidth ? taken : 0;
  }
  rmsPressure = std::sqrt(rmsPressure / power);
  rmsPressureWithin = std::sqrt(rmsPressureWithin / power);
  rmsSpeed = std::sqrt(rmsSpeed / power);
  meanMobility /= power;
  meanWidth /= power;
  narrowShare /= power;
  pinchedShare /= power;
}

}  // namespace latticegas
