#include "rock/experiments/StoppingCriterion.hpp"

#include <algorithm>
#include <numeric>

#include "rock/calibration/Series.hpp"

namespace latticegas::experiments {
namespace {

constexpr std::size_t fewestReadings = 48;

/// The criterion is tested four times in each doubling of the run. If it were tested at every
/// reading, it would soon pass by chance.
bool isCheckDue(std::size_t count) {
  std::size_t interval = 1;
  while (8 * interval <= count) {
    interval *= 2;
  }
  return count >= fewestReadings && count % interval == 0;
}

/// The mean of a third of the values, minus the mean of the third before it.
double changeOverThird(const std::vector<double>& values, int thirdsFromEnd) {
  const auto third = static_cast<std::ptrdiff_t>(values.size() / 3);
  const auto last = values.end() - thirdsFromEnd * third;
  return (std::accumulate(last, last + third, 0.0) - std::accumulate(last - third, last, 0.0)) /
         static_cast<double>(third);
}

/// Whether the drift fails to decay. It may then add up to any size, however wide the tolerance.
bool hasPersistentDrift(const std::vector<double>& values) {
  constexpr double leastDrift = 0.02;
  const double last = changeOverThird(values, 1);
  return std::abs(last) > leastDrift && last / changeOverThird(values, 2) > 0.5;
}

}  // namespace

StoppingCriterion StoppingCriterion::of(double leastSteps, double tolerance, double effort,
                                        int readings) {
  constexpr double worthwhileStride = 200;
  constexpr double mostOverLeast = 32;
  const double stride =
      std::max(leastSteps / readings, std::min(leastSteps / fewestReadings, worthwhileStride));
  // The stride is even, to cancel the lattice's modes that flip sign at every step.
  return {2 * std::llround(std::ceil(std::min(stride, 1e12) / 2)), leastSteps,
          leastSteps * std::max(1.0, mostOverLeast * effort), tolerance};
}

bool StoppingCriterion::isSettled(const Readings& readings) const {
  const std::size_t count = readings.front().size();
  return static_cast<double>(count * stride) >= leastSteps && isCheckDue(count) &&
         std::all_of(readings.begin(), readings.end(), [&](const std::vector<double>& values) {
           const Measured mean = settledMeanOf(values);
           const double change = comparesThirds ? std::abs(changeOverThird(values, 1)) : 0;
           return !(comparesThirds && hasPersistentDrift(values)) &&
                  std::max(2 * mean.error, change) <=
                      tolerance * std::max(floor, std::abs(mean.value));
         });
}

bool StoppingCriterion::hasRunOut(const Readings& readings) const {
  const std::size_t count = readings.front().size();
  return count >= fewestReadings && static_cast<double>(count * stride) >= mostSteps;
}

Measured settledMeanOf(const std::vector<double>& values) {
  std::vector<double> last(values.end() - static_cast<std::ptrdiff_t>(values.size() / 3),
                           values.end());
  const auto timeOf = [&](std::size_t index) {
    return static_cast<double>(index) / static_cast<double>(last.size() - 1) - 0.5;
  };
  double moment = 0;
  double squares = 0;
  for (std::size_t index = 0; index < last.size(); ++index) {
    moment += timeOf(index) * last[index];
    squares += timeOf(index) * timeOf(index);
  }
  const double trend = moment / squares;
  for (std::size_t index = 0; index < last.size(); ++index) {
    last[index] -= trend * timeOf(index);
  }
  const Measured mean = meanOfSeries(last);
  // Noise alone gives a trend the variance 12 error^2.
  const double drift = 1.5 * std::sqrt(std::max(0.0, trend * trend - 24 * mean.error * mean.error));
  return {mean.value, std::hypot(mean.error, drift)};
}

}  // namespace latticegas::experiments
