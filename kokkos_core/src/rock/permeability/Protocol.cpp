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

constexpr int stridesPerMassSample = 4;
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

double bytesForPermeability(const SampleBoundaries& sample, const Ranks& ranks) {
  constexpr double bytesBesideLattice = 1.5;  // For each site of the sample, on every rank.
  return fchc::bytesOfPlanes(fchc::latticeFor(sample, ranks), fchc::channelsPerSite + 1) +
         bytesBesideLattice * static_cast<double>(sample.size.siteCount());
}

Protocol::Protocol(const Sample& sample, fchc::DrivenGas& gas, const PermeabilitySettings& settings,
                   RunState& state)
    : sample_(sample),
      gas_(gas),
      target_(settings.tolerance / 2),
      reference_(settings.referencePermeability),
      siteArea_(std::pow(settings.refinement, -2)),
      hasMeanFlow_(settings.hasMeanFlow),
      state_(state) {
  state_.tolerance = settings.tolerance;
  state_.strength =
      strengthFor(settings.tolerance * std::max(1.0, reference_ / roughPermeability()));
  state_.acceleration =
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
  return state_.ratioToNetwork * sample_.flow.power * siteArea_ /
         static_cast<double>(sample_.pores.size().siteCount());
}

double Protocol::accelerationFor(const Load& perAcceleration) const {
  const double densityChange =
      std::min(state_.strength * usualLoad.densityChange, greatestRmsDensityChange);
  return 1 / std::max({perAcceleration.densityChange / densityChange,
                       perAcceleration.speed / (state_.strength * usualLoad.speed),
                       sample_.flow.greatestPressure / fchc::DrivenGas::squaredSoundSpeed /
                           greatestDensityChange,
                       1 / (state_.strength * greatestAcceleration)});
}

double Protocol::accelerationAfter(const Estimate& estimate) const {
  return accelerationFor({estimate.load.densityChange / state_.acceleration,
                          estimate.load.speed / state_.acceleration});
}

/// The steps between two samples of the flow. The number is odd, because bounce-back walls excite a
/// staggered momentum, whose sign alternates from step to step. It is larger in a long run, and on
/// a small lattice.
int Protocol::stride() const {
  const auto forSize = std::min<std::int64_t>(8, (1 << 17) / gas_.size().siteCount());
  const std::int64_t forLength = (state_.window.end - state_.window.start) >> 15;
  return static_cast<int>(11 + 8 * std::min<std::int64_t>(forSize + forLength, 1 << 20));
}

double Protocol::stepsForNoise(double noise) const {
  return noisePerStep(sample_, state_.acceleration, state_.ratioToNetwork) / (noise * noise);
}

void Protocol::fill(double acceleration, const std::vector<double>& pressures) {
  state_.acceleration = acceleration;
  state_.isWarmingUp = true;
  state_.strides = state_.velocitySamples[0] = state_.velocitySamples[1] = 0;
  gas_.fill(state_.acceleration, pressures, state_.step);
  gas_.drive(state_.acceleration);
  ++state_.fills;
  state_.filledAt = state_.window.end = state_.step;
  state_.window.flowAtEnd = 0;
  state_.window.massesAtEnd = gas_.excessMasses();
  state_.window.restart();
  state_.nextReading = state_.step + shortestWarmUp;
}

void Protocol::advance() {
  if (state_.fills == 0) {
    fill(state_.acceleration, sample_.flow.pressures);
  }
  const int steps = stride();
  gas_.advance(state_.step, steps);
  state_.step += steps;
  const fchc::Throughput added = gas_.collect();
  state_.sinceMassSample.momentum += added.momentum;
  state_.sinceMassSample.impulse += added.impulse;
  if (hasMeanFlow_ && !state_.isWarmingUp) {
    const int set = state_.strides / stridesPerSet % 2 == 0 ? 0 : 1;
    gas_.sumVelocities(set);
    ++state_.velocitySamples[set];
  }
  if (++state_.strides % stridesPerMassSample == 0) {
    state_.window.extend(state_.step, std::exchange(state_.sinceMassSample, {}),
                         gas_.excessMasses());
    if (state_.step >= state_.nextReading &&
        (state_.isWarmingUp || state_.strides >= 2 * std::int64_t{stridesPerSet})) {
      read();
    }
  }
}

void Protocol::read() {
  const Estimate estimate = estimateFrom(state_.window, sample_);
  if (const double value = estimate.permeability * siteArea_; value > 0) {
    state_.readings.push_back(
        {state_.step, value, value * estimate.noise, value * estimate.drift, state_.isWarmingUp});
  }
  if (estimate.noise < warmUpNoise) {
    state_.ratioToNetwork = estimate.ratioToNetwork;
  }
  if (state_.isWarmingUp) {
    endWarmUpIfDue(estimate);
    return;
  }
  state_.nextReading = state_.step + std::llround(state_.window.length() / 8);
  if (estimate.noise >= warmUpNoise || state_.fills >= mostFills) {
    return;
  }
  if (settlesSlowly(estimate)) {
    fill(accelerationAfter(estimate), extrapolatedPressures(estimate));
  } else if (accelerationAfter(estimate) < 0.75 * state_.acceleration) {
    fill(accelerationAfter(estimate), estimate.pressures);
  }
}

/// Extrapolates the pressures towards steady state. The network may overestimate the remaining
/// change many times, and the iteration would then diverge. So the change is bounded by the
/// pressures that drive the flow, and more tightly at each fill.
std::vector<double> Protocol::extrapolatedPressures(const Estimate& estimate) const {
  double greatest = 0;
  for (const double change : estimate.remainingPressureChanges) {
    greatest = std::max(greatest, std::abs(change));
  }
  const double bound = std::pow(0.7, state_.fills) * estimate.load.densityChange *
                       fchc::DrivenGas::squaredSoundSpeed / state_.acceleration;
  std::vector<double> pressures = estimate.pressures;
  for (std::size_t cell = 0; cell < pressures.size(); ++cell) {
    pressures[cell] += std::min(0.5, bound / greatest) * estimate.remainingPressureChanges[cell];
  }
  return pressures;
}

/// A large pore behind a narrow throat may take a hundred thousand steps to fill.
bool Protocol::settlesSlowly(const Estimate& estimate) const {
  const PermeabilityReading& last = state_.readings.back();
  const double length = state_.window.length();
  if (length < std::max<double>(shortestSettling,
                                static_cast<double>(state_.window.start - state_.filledAt)) ||
      estimate.driftOfPressure <
          std::max({allowedError(last.value) / last.value, estimate.noise, 0.7 * estimate.drift})) {
    return false;
  }
  const auto earlier =
      std::find_if(state_.readings.begin(), state_.readings.end(), [&](const auto& reading) {
        return static_cast<double>(state_.step - reading.step) <= length / 2;
      });
  return earlier->step < state_.step && last.drift > 0.7 * earlier->drift;
}

void Protocol::endWarmUpIfDue(const Estimate& estimate) {
  const std::int64_t age = state_.step - state_.filledAt;
  state_.window.restart();
  state_.strides = 0;
  if (estimate.noise >= warmUpNoise) {
    state_.nextReading = state_.step + age;
    return;
  }
  const auto needed = std::llround(warmUpLength * estimate.startUpTime);
  if (age < needed) {
    state_.nextReading = state_.step + std::clamp<std::int64_t>(needed - age, age / 4, age);
    return;
  }
  const double change = accelerationAfter(estimate) / state_.acceleration;
  if ((change < 0.8 || change > 1.25) && state_.fills < mostFills) {
    fill(change * state_.acceleration, estimate.pressures);
    return;
  }
  state_.isWarmingUp = false;
  state_.nextReading = state_.step;
}

bool Protocol::isDone() const {
  if (state_.readings.empty() || state_.isWarmingUp) {
    return false;
  }
  const PermeabilityReading& last = state_.readings.back();
  return !last.isWarmingUp && last.step == state_.step && last.error() <= allowedError(last.value);
}

std::int64_t Protocol::expectedSteps() const {
  const double warmUp = std::max<double>(
      shortestWarmUp, warmUpLength * sample_.flow.meanMobility / fchc::DrivenGas::viscosity);
  const double start = state_.isWarmingUp ? std::max(static_cast<double>(state_.filledAt) + warmUp,
                                                     static_cast<double>(state_.nextReading))
                                          : static_cast<double>(state_.window.start);
  double toSettle = stepsToSettleRock;
  if (!state_.readings.empty() && !state_.readings.back().isWarmingUp) {
    // The error falls about as the inverse of the time.
    const PermeabilityReading& last = state_.readings.back();
    toSettle = (static_cast<double>(last.step) - start) * last.error() / allowedError(last.value);
  }
  const double length =
      std::max(stepsForNoise(allowedError(roughPermeability()) / roughPermeability()), toSettle);
  return std::max<std::int64_t>(state_.nextReading,
                                std::llround(std::min(start + length, 1.0 * maxStep)));
}

}  // namespace latticegas
