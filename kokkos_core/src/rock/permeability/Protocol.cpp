#include "rock/permeability/Protocol.hpp"

#include <algorithm>
#include <cmath>

namespace latticegas {
namespace {

// The run time goes as the inverse square of the force. These limit the force at a strength of 1.
// There the estimate corrects for up to 2.5% of extra resistance, and an error of up to 0.5% is
// left.
constexpr Load usualLoad{0.09, 0.035};
constexpr double greatestAcceleration = 0.004;
// These limits hold at any strength.
constexpr double greatestRmsDensityChange = 0.14;
constexpr double greatestDensityChange = 0.4;

constexpr int stridesPerWeighing = 4;
/// The two sets of velocity sums alternate after this many strides, so that their noises are
/// independent.
constexpr int stridesPerSet = 16;
constexpr std::int64_t shortestWarmUp = 100;
/// The length of the warm-up, in start-up times.
constexpr double warmUpLength = 6;
/// The warm-up measures the flow to this relative error, in order to check the force.
constexpr double warmUpNoise = 0.1;
constexpr int mostFills = 10;
/// The flow gets at least this many steps to settle before the lattice is filled anew with better
/// pressures.
constexpr double shortestSettling = 600;
/// A guess for the progress bar, until the drift has been measured.
constexpr double stepsToSettleRock = 1500;

}  // namespace

double bytesForPermeability(const Surroundings& sample, const Ranks& ranks) {
  constexpr double bytesBesideLattice = 1.5;  // For each site of the sample, on every rank.
  return fchc::bytesOfPlanes(fchc::latticeFor(sample, ranks), fchc::channelsPerSite + 1) +
         bytesBesideLattice * static_cast<double>(sample.size.siteCount());
}

Protocol::Protocol(const Sample& sample, fchc::DrivenGas& gas, const PermeabilitySettings& settings,
                   Standing& standing)
    : sample_(sample),
      gas_(gas),
      target_(settings.tolerance / 2),
      reference_(settings.referencePermeability),
      siteArea_(std::pow(settings.refinement, -2)),
      hasMeanFlow_(settings.hasMeanFlow),
      now_(standing) {
  now_.tolerance = settings.tolerance;
  now_.strength = strengthFor(settings.tolerance * std::max(1.0, reference_ / roughPermeability()));
  now_.acceleration =
      accelerationFor({sample.flow.rmsPressureWithin / fchc::DrivenGas::squaredSoundSpeed,
                       sample.rmsSpeed / fchc::DrivenGas::viscosity});
}

double Protocol::strengthFor(double tolerance) {
  return std::sqrt(std::clamp(tolerance, 0.001, 0.04) / 0.01);
}

double Protocol::allowedError(double permeability) const {
  return target_ * std::max(permeability, reference_);
}

double Protocol::roughPermeability() const {
  return now_.overNetwork * sample_.flow.power * siteArea_ /
         static_cast<double>(sample_.pores.size().siteCount());
}

double Protocol::accelerationFor(const Load& perAcceleration) const {
  const double densityChange =
      std::min(now_.strength * usualLoad.densityChange, greatestRmsDensityChange);
  return 1 / std::max({perAcceleration.densityChange / densityChange,
                       perAcceleration.speed / (now_.strength * usualLoad.speed),
                       sample_.flow.greatestPressure / fchc::DrivenGas::squaredSoundSpeed /
                           greatestDensityChange,
                       1 / (now_.strength * greatestAcceleration)});
}

double Protocol::accelerationAfter(const Estimate& estimate) const {
  return accelerationFor(
      {estimate.load.densityChange / now_.acceleration, estimate.load.speed / now_.acceleration});
}

/// The steps between two samples of the flow. The number is odd, because bounce-back walls excite a
/// staggered momentum, whose sign alternates from step to step. It is larger in a long run, and on
/// a small lattice.
int Protocol::stride() const {
  const auto forSize = std::min<std::int64_t>(8, (1 << 17) / gas_.size().siteCount());
  const std::int64_t forLength = (now_.window.end - now_.window.start) >> 15;
  return static_cast<int>(11 + 8 * std::min<std::int64_t>(forSize + forLength, 1 << 20));
}

double Protocol::stepsForNoise(double noise) const {
  return noisePerStep(sample_, now_.acceleration, now_.overNetwork) / (noise * noise);
}

void Protocol::fill(double acceleration, const std::vector<double>& pressures) {
  now_.acceleration = acceleration;
  now_.isWarmingUp = true;
  now_.strides = now_.velocitySamples[0] = now_.velocitySamples[1] = 0;
  gas_.fill(now_.acceleration, pressures, now_.step);
  gas_.drive(now_.acceleration);
  ++now_.fills;
  now_.filledAt = now_.window.end = now_.step;
  now_.window.flowAtEnd = 0;
  now_.window.massesAtEnd = gas_.excessMasses();
  now_.window.restart();
  now_.nextReading = now_.step + shortestWarmUp;
}

void Protocol::advance() {
  if (now_.fills == 0) {
    fill(now_.acceleration, sample_.flow.pressures);
  }
  const int steps = stride();
  gas_.advance(now_.step, steps);
  now_.step += steps;
  const fchc::Throughput added = gas_.collect();
  now_.sinceWeighing.momentum += added.momentum;
  now_.sinceWeighing.impulse += added.impulse;
  if (hasMeanFlow_ && !now_.isWarmingUp) {
    const int set = now_.strides / stridesPerSet % 2 == 0 ? 0 : 1;
    gas_.sumVelocities(set);
    ++now_.velocitySamples[set];
  }
  if (++now_.strides % stridesPerWeighing == 0) {
    now_.window.extend(now_.step, std::exchange(now_.sinceWeighing, {}), gas_.excessMasses());
    if (now_.step >= now_.nextReading &&
        (now_.isWarmingUp || now_.strides >= 2 * std::int64_t{stridesPerSet})) {
      read();
    }
  }
}

void Protocol::read() {
  const Estimate estimate = estimateFrom(now_.window, sample_);
  if (const double value = estimate.permeability * siteArea_; value > 0) {
    now_.readings.push_back(
        {now_.step, value, value * estimate.noise, value * estimate.drift, now_.isWarmingUp});
  }
  if (estimate.noise < warmUpNoise) {
    now_.overNetwork = estimate.overNetwork;
  }
  if (now_.isWarmingUp) {
    endWarmUpIfDue(estimate);
    return;
  }
  now_.nextReading = now_.step + std::llround(now_.window.length() / 8);
  if (estimate.noise >= warmUpNoise || now_.fills >= mostFills) {
    return;
  }
  if (settlesSlowly(estimate)) {
    fill(accelerationAfter(estimate), laterPressures(estimate));
  } else if (accelerationAfter(estimate) < 0.75 * now_.acceleration) {
    fill(accelerationAfter(estimate), estimate.pressures);
  }
}

/// Extrapolates the pressures towards steady state. The network may overestimate the remaining
/// change many times, and the iteration would then diverge. So the change is bounded by the
/// pressures that drive the flow, and more tightly at each fill.
std::vector<double> Protocol::laterPressures(const Estimate& estimate) const {
  double greatest = 0;
  for (const double change : estimate.pressuresToCome) {
    greatest = std::max(greatest, std::abs(change));
  }
  const double bound = std::pow(0.7, now_.fills) * estimate.load.densityChange *
                       fchc::DrivenGas::squaredSoundSpeed / now_.acceleration;
  std::vector<double> pressures = estimate.pressures;
  for (std::size_t cell = 0; cell < pressures.size(); ++cell) {
    pressures[cell] += std::min(0.5, bound / greatest) * estimate.pressuresToCome[cell];
  }
  return pressures;
}

/// A large pore behind a narrow throat may take a hundred thousand steps to fill.
bool Protocol::settlesSlowly(const Estimate& estimate) const {
  const PermeabilityReading& last = now_.readings.back();
  const double length = now_.window.length();
  if (length < std::max<double>(shortestSettling,
                                static_cast<double>(now_.window.start - now_.filledAt)) ||
      estimate.driftOfPressure <
          std::max({allowedError(last.value) / last.value, estimate.noise, 0.7 * estimate.drift})) {
    return false;
  }
  const auto earlier =
      std::find_if(now_.readings.begin(), now_.readings.end(), [&](const auto& reading) {
        return static_cast<double>(now_.step - reading.step) <= length / 2;
      });
  return earlier->step < now_.step && last.drift > 0.7 * earlier->drift;
}

void Protocol::endWarmUpIfDue(const Estimate& estimate) {
  const std::int64_t age = now_.step - now_.filledAt;
  now_.window.restart();
  now_.strides = 0;
  if (estimate.noise >= warmUpNoise) {
    now_.nextReading = now_.step + age;
    return;
  }
  const auto needed = std::llround(warmUpLength * estimate.startUpTime);
  if (age < needed) {
    now_.nextReading = now_.step + std::clamp<std::int64_t>(needed - age, age / 4, age);
    return;
  }
  const double change = accelerationAfter(estimate) / now_.acceleration;
  if ((change < 0.8 || change > 1.25) && now_.fills < mostFills) {
    fill(change * now_.acceleration, estimate.pressures);
    return;
  }
  now_.isWarmingUp = false;
  now_.nextReading = now_.step;
}

bool Protocol::isDone() const {
  if (now_.readings.empty() || now_.isWarmingUp) {
    return false;
  }
  const PermeabilityReading& last = now_.readings.back();
  return !last.isWarmingUp && last.step == now_.step && last.error() <= allowedError(last.value);
}

std::int64_t Protocol::expectedSteps() const {
  const double warmUp = std::max<double>(
      shortestWarmUp, warmUpLength * sample_.flow.meanMobility / fchc::DrivenGas::viscosity);
  const double start = now_.isWarmingUp ? std::max(static_cast<double>(now_.filledAt) + warmUp,
                                                   static_cast<double>(now_.nextReading))
                                        : static_cast<double>(now_.window.start);
  double toSettle = stepsToSettleRock;
  if (!now_.readings.empty() && !now_.readings.back().isWarmingUp) {
    // The error falls about as the inverse of the time.
    const PermeabilityReading& last = now_.readings.back();
    toSettle = (static_cast<double>(last.step) - start) * last.error() / allowedError(last.value);
  }
  const double length =
      std::max(stepsForNoise(allowedError(roughPermeability()) / roughPermeability()), toSettle);
  return std::max<std::int64_t>(now_.nextReading,
                                std::llround(std::min(start + length, 1.0 * maxStep)));
}

}  // namespace latticegas
