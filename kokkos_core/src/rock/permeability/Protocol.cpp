#include "rock/permeability/Protocol.hpp"

#include <algorithm>
#include <cmath>

namespace latticegas {
namespace {

// A stronger force gives less noise, but a flow that lags behind it by the square of these. At a
// strength of 1 that lowers the permeability by some 0.3%.
constexpr double rmsDensityChange = 0.03;
constexpr double greatestDensityChange = 0.15;
constexpr double rmsSpeed = 0.03;
constexpr double greatestAcceleration = 0.004;

constexpr int stridesPerWeighing = 4;
/// The two sets of velocity sums take turns this long, so that their noises are independent.
constexpr int stridesPerSet = 16;
constexpr std::int64_t shortestWarmUp = 100;
/// In start-up times.
constexpr double warmUpLength = 6;
/// The warm-up measures the flow this well, to check the force by.
constexpr double warmUpNoise = 0.1;
constexpr int mostFills = 5;
/// A guess for the progress bar, until the drift has been measured.
constexpr double stepsToSettleRock = 1500;

}  // namespace

double bytesForPermeability(const Surroundings& sample, const Ranks& ranks) {
  constexpr double bytesBesideLattice = 1.5;  // For a site of the sample, on every rank.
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
  now_.acceleration = strongestAcceleration();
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

double Protocol::strongestAcceleration() const {
  const RoughFlow& flow = sample_.flow;
  const double pressure =
      std::max(flow.rmsPressure / rmsDensityChange, flow.greatestPressure / greatestDensityChange);
  return now_.strength /
         std::max({pressure / fchc::DrivenGas::squaredSoundSpeed,
                   now_.overNetwork * flow.rmsSpeed / fchc::DrivenGas::viscosity / rmsSpeed,
                   1 / greatestAcceleration});
}

/// It is odd, as walls excite a momentum that alternates. It is longer where there are many steps,
/// or quick ones.
int Protocol::stride() const {
  const auto forSize = std::min<std::int64_t>(8, (1 << 17) / gas_.size().siteCount());
  const std::int64_t forLength = (now_.window.end - now_.window.start) >> 15;
  return static_cast<int>(11 + 8 * std::min<std::int64_t>(forSize + forLength, 1 << 20));
}

double Protocol::stepsForNoise(double noise) const {
  return noisePerStep(sample_, now_.acceleration, now_.overNetwork) / (noise * noise);
}

void Protocol::fill() {
  now_.acceleration = strongestAcceleration();
  gas_.fill(now_.acceleration, now_.step);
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
    fill();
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
  } else {
    now_.nextReading = now_.step + std::llround(now_.window.length() / 8);
  }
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
  const double change = strongestAcceleration() / now_.acceleration;
  if ((change < 0.75 || change > 1.5) && now_.fills < mostFills) {
    fill();
    return;
  }
  now_.isWarmingUp = false;
  now_.nextReading = now_.step;
}

bool Protocol::isDone() const {
  if (now_.readings.empty()) {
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
