#pragma once

#include <iomanip>
#include <latticegas/Error.hpp>
#include <latticegas/Transport.hpp>

#include "rock/experiments/Experiment.hpp"

namespace latticegas::experiments {

/// Chooses and checks the body force that drives the fluids, and estimates the time to steady
/// state.
class Force {
 public:
  /// With an `acceleration` of 0, one is chosen.
  Force(const Experiment& experiment, FlowSurvey survey, double acceleration)
      : survey_(std::move(survey)),
        density_(experiment.settings.fluids.density),
        viscosity_(experiment.viscosity),
        porosity_(static_cast<double>(experiment.spheres.poreCount()) /
                  static_cast<double>(experiment.plan.surroundings.size.siteCount())),
        acceleration_(acceleration) {
    // The pressure of the force across a throat, over the capillary pressure.
    constexpr double bondNumber = 0.1;
    // Between straight walls the fluids flow in layers, which no force deforms.
    const double held = survey_.isStraight ? HUGE_VAL
                                           : bondNumber * experiment.tension.value /
                                                 experiment.settings.fluids.siteMass() /
                                                 std::pow(survey_.flow.meanWidth, 2);
    acceleration_ = acceleration > 0 ? acceleration : std::min(gentle(), held);
  }

  [[nodiscard]] double acceleration() const { return acceleration_; }
  [[nodiscard]] const NetworkFlow& flow() const { return survey_.flow; }

  /// The RMS variation of the density, relative to its distance from an empty or a full lattice.
  [[nodiscard]] double compression() const { return acceleration_ * compressionPerForce(); }

  /// A generous estimate of the steps that single-phase flow takes to become steady in a periodic
  /// cell of this length.
  [[nodiscard]] double stepsToSettle(int length) const {
    const double startUp = 1.2 * survey_.flow.meanMobility / viscosity_;
    const double response = survey_.permeability / porosity_ / viscosity_;
    // Pressure diffuses, and its longest wave is the last to settle.
    const double frequency = soundSpeed(Lattice::Fchc) * 8 * std::atan(1.0) / length;
    return std::max(32 * startUp, 12 / (response * frequency * frequency));
  }

  /// Throws if this Darcy velocity is too high for Darcy's law.
  void requireSlow(double velocity) const {
    if (const double speed = velocity / porosity_; speed > 1.5 * gentleSpeed()) {
      throw PremiseFailed("The mean speed in the pores is ", std::setprecision(2), speed,
                          ", too fast for Darcy's law. ", remedy(), ".");
    }
  }

  /// A warning if the force that gave this velocity is too strong, or else empty.
  [[nodiscard]] std::string noteAt(double velocity) const {
    const double reynolds = reynoldsAt(velocity * survey_.flow.rmsSpeed / survey_.permeability);
    if (reynolds > 2 * gentleReynolds) {
      return joined("The Reynolds number in the throats is ", std::setprecision(2), reynolds,
                    ", so inertia may lower the permeability. ", remedy(), ", such as ",
                    std::setprecision(1), acceleration_ * gentleReynolds / reynolds, ".");
    }
    if (compression() > 2 * gentleCompression) {
      return joined(
          "The force compresses the gas ahead of the throats, which changes its viscosity. ",
          remedy(), ", such as ", std::setprecision(1), gentle(), ".");
    }
    return {};
  }

 private:
  // An automatic force stays within these limits. Twice as much gets a warning.
  static constexpr double gentleReynolds = 2;
  static constexpr double gentleCompression = 0.07;

  /// The speed up to which the gas responds linearly.
  [[nodiscard]] double gentleSpeed() const { return gentleSpeedAt(density_); }

  [[nodiscard]] double reynoldsAt(double speedInThroats) const {
    const double advection =
        survey_.isStraight ? 0 : std::abs(advectionFactor(Lattice::Fchc, density_));
    return advection * speedInThroats * survey_.flow.meanWidth / viscosity_;
  }

  [[nodiscard]] double compressionPerForce() const {
    return density_ * survey_.flow.rmsPressure / std::pow(soundSpeed(Lattice::Fchc), 2) /
           std::min(density_, 1 - density_);
  }

  /// The acceleration up to which the gas is slow and hardly compressed, and in Stokes flow.
  [[nodiscard]] double gentle() const {
    const double speed = survey_.flow.rmsSpeed / viscosity_;
    return 1 / std::max({1e3, speed / (0.5 * gentleSpeed()), reynoldsAt(speed) / gentleReynolds,
                         compressionPerForce() / gentleCompression});
  }

  [[nodiscard]] std::string remedy() const {
    return joined("Use a smaller acceleration than ", std::setprecision(2), acceleration_);
  }

  FlowSurvey survey_;
  double density_;
  double viscosity_;
  double porosity_;
  double acceleration_;
};

}  // namespace latticegas::experiments
