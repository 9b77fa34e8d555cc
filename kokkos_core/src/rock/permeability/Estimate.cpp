#include "rock/permeability/Estimate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

// The flow is linear, and its response is symmetric. So if the cells fill at the rates s under the
// pressures p, the steady momentum J of the gas under the acceleration a is exactly
//
//   J = J(now) - (p . s) / a - (s . L^-1 s) / a,
//
// where L takes pressures to outflows. That holds for means over time too. The second term is
// measured. The third is of second order in what is left to settle, and the network gives its size.
//
// Thermal noise fills and empties cells too. That biases nothing, yet in a large sample it makes
// up most of s . L^-1 s. A sample and its mirror image settle alike but have independent noise, so
// the third term takes one s from each.

namespace latticegas {
namespace {

using fchc::DrivenGas;
constexpr double viscosity = DrivenGas::viscosity;

/// The network's L is rough, so the third term is multiplied by this safety factor.
constexpr double driftMargin = 2;

/// The factor by which a load raises the flow resistance of the gas. Collisions are rarer away from
/// half filling, which raises the viscosity. It also lets the gas slip at walls, and in a gap of a
/// single site the two nearly cancel. `./run study permeability` shows the error that is left.
double resistanceUnder(const Load& load, double pinchedShare) {
  constexpr double perDensityChange = 2.15;
  constexpr double perDensityChangeInGaps = 0.3;
  constexpr double perSpeed = 3.3;
  const double perChange =
      perDensityChange + pinchedShare * (perDensityChangeInGaps - perDensityChange);
  return 1 + perChange * load.densityChange * load.densityChange +
         perSpeed * load.speed * load.speed;
}

/// The steady momentum under a unit acceleration, if the network were right.
double roughResponse(const Sample& sample) {
  return DrivenGas::density / viscosity * sample.flow.power * sample.surroundings().copies();
}

/// The rates at which the cells of the sample (copy 0) or of its mirror image (copy 1) fill. In the
/// image, high and low pressure change places, so its rates are negated.
std::vector<double> ratesOf(const AveragingWindow& window, const Sample& sample, int copy) {
  std::vector<double> rates(sample.cells.count());
  for (std::size_t cell = 0, at = copy * rates.size(); cell < rates.size(); ++cell, ++at) {
    rates[cell] = (copy == 0 ? 1 : -1) *
                  static_cast<double>(window.massesAtEnd[at] - window.massesAtStart[at]) /
                  window.length();
  }
  return rates;
}

/// The mean pressure of each cell over a window, under a unit acceleration.
std::vector<double> pressuresOf(const AveragingWindow& window, const Sample& sample,
                                double acceleration) {
  const int copies = sample.surroundings().copies();
  std::vector<double> pressures(sample.cells.count());
  for (std::size_t cell = 0; cell < pressures.size(); ++cell) {
    const double integral = window.massIntegrals[cell] -
                            (copies == 2 ? window.massIntegrals[pressures.size() + cell] : 0);
    pressures[cell] = DrivenGas::squaredSoundSpeed * integral / copies / window.length() /
                      (DrivenGas::density * sample.cells.volumes[cell] * acceleration);
  }
  return pressures;
}

/// Combines the network's flows with the measured pressures, since the network may misjudge which
/// throat takes the pressure drop.
Load loadOf(const Sample& sample, const Estimate& estimate, double acceleration) {
  const std::vector<double>& pressures = estimate.pressures;
  double squaredPressure = 0;
  for (const NetworkFlow::LinkFlow& link : sample.flow.passages) {
    const double before = pressures[link.from];
    const double after = link.to < sample.cells.count() ? pressures[link.to] : 0;
    const double share = link.flow * (link.rise + before - after) / sample.flow.power;
    squaredPressure += share * meanSquareBetween(before, after);
  }
  return {acceleration * std::sqrt(std::max(squaredPressure, 0.0)) / DrivenGas::squaredSoundSpeed,
          acceleration * estimate.ratioToNetwork * sample.rmsSpeed / viscosity};
}

}  // namespace

void AveragingWindow::extend(std::int64_t step, fchc::Throughput added,
                             std::vector<std::int64_t> masses) {
  const auto steps = static_cast<double>(step - end);
  for (std::size_t cell = 0; cell < masses.size(); ++cell) {
    massIntegrals[cell] += steps * static_cast<double>(massesAtEnd[cell] + masses[cell]) / 2;
  }
  massesAtEnd = std::move(masses);
  throughput.momentum += added.momentum;
  throughput.impulse += added.impulse;
  flowAtEnd = static_cast<double>(added.momentum) / steps;
  end = step;
}

void AveragingWindow::restart() {
  start = end;
  throughput = {};
  flowAtStart = flowAtEnd;
  massesAtStart = massesAtEnd;
  massIntegrals.assign(massesAtEnd.size(), 0);
}

// The fluctuation-dissipation theorem gives the thermal part. The kicks of the body force add a
// little where the gas is fast.
double noisePerStep(const Sample& sample, double acceleration, double ratioToNetwork) {
  const double power = acceleration * acceleration * ratioToNetwork * roughResponse(sample);
  const double speed = acceleration * ratioToNetwork * sample.flow.rmsSpeed / viscosity;
  return 2 * DrivenGas::temperature / power * (1 + 4 * speed);
}

Estimate estimateFrom(const AveragingWindow& window, const Sample& sample) {
  const double steps = window.length();
  const double copies = sample.surroundings().copies();
  const double mass = DrivenGas::density * copies * static_cast<double>(sample.pores.poreCount());
  const double force = static_cast<double>(window.throughput.impulse) / steps;
  const double acceleration = force / mass;

  const bool hasImage = copies == 2;
  const std::vector<double> rates = ratesOf(window, sample, 0);
  const std::vector<double> otherRates = hasImage ? ratesOf(window, sample, 1) : rates;
  std::vector<double> meanRates(rates.size());
  std::transform(rates.begin(), rates.end(), otherRates.begin(), meanRates.begin(),
                 [](double one, double other) { return (one + other) / 2; });
  Estimate estimate;
  estimate.pressures = pressuresOf(window, sample, acceleration);
  const double compression = copies * std::inner_product(meanRates.begin(), meanRates.end(),
                                                         estimate.pressures.begin(), 0.0);
  // The flow within a step is halfway between that before the kicks and that after.
  const double flow =
      static_cast<double>(window.throughput.momentum) / steps - force / 2 - compression;
  if (!(flow > 0 && force > 0)) {
    estimate.noise = 1;  // Nothing can be told from the noise yet.
    return estimate;
  }
  estimate.ratioToNetwork = flow / acceleration / roughResponse(sample);
  estimate.load = loadOf(sample, estimate, acceleration);
  estimate.permeability =
      resistanceUnder(estimate.load, sample.pinchedShare) * viscosity * flow / acceleration /
      (DrivenGas::density * copies * static_cast<double>(sample.pores.size().siteCount()));
  estimate.noise = std::sqrt(noisePerStep(sample, acceleration, estimate.ratioToNetwork) / steps);
  estimate.startUpTime = std::max(flow / force, sample.flow.meanMobility / viscosity);

  const std::vector<double> pressures = sample.network.pressuresFor(rates);
  const auto shareOfFlow = [&](const std::vector<double>& other) {
    return std::abs(std::inner_product(other.begin(), other.end(), pressures.begin(), 0.0)) *
           copies * viscosity /
           (DrivenGas::density * estimate.ratioToNetwork * acceleration * flow);
  };
  for (const double pressure : pressures) {
    estimate.remainingPressureChanges.push_back(pressure * viscosity /
                                                (DrivenGas::density * acceleration));
  }
  // The mixed product scatters, and must not end a run by chance. Noise gives each mode of the
  // pressure about its own square at most, from which the size of that scatter follows.
  const double withNoise = shareOfFlow(rates);
  const double unsettled =
      std::min(withNoise, shareOfFlow(otherRates) + estimate.noise * std::sqrt(withNoise));
  const double speedingUp =
      estimate.startUpTime * std::abs(window.flowAtEnd - window.flowAtStart) / steps;
  estimate.driftOfPressure = driftMargin * unsettled;
  estimate.drift = estimate.driftOfPressure + driftMargin * speedingUp / flow;
  return estimate;
}

}  // namespace latticegas
