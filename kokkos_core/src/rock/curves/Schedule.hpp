#pragma once

#include <optional>

#include "rock/curves/Setup.hpp"
#include "rock/curves/Stage.hpp"

namespace latticegas {

/// Chooses each capillary pressure from the effect of the earlier ones.
class Schedule {
 public:
  /// Noise and the waiting time shift the entry pressure of a throat by up to this share.
  static constexpr double pressureSpread = 0.04;
  /// A change of saturation that is not worth another pressure.
  static constexpr double negligible = 0.002;

  /// The setup must outlive the schedule.
  explicit Schedule(const Setup& setup);

  /// The next pressure, or nothing if the run is over.
  [[nodiscard]] std::optional<Target> next(const Stages& stages) const;
  /// An estimate of the number of pressures that follow this one.
  [[nodiscard]] double countAfter(const Target& target) const;

  /// The relative difference of two curvatures. It stays finite where they pass through 0.
  [[nodiscard]] double distance(double one, double other) const;

 private:
  [[nodiscard]] double moved(double curvature, double share) const;
  [[nodiscard]] double firstCurvature() const;
  void planGivenPressures();
  [[nodiscard]] std::optional<Target> nextOfDrainage(const Stages& stages) const;
  [[nodiscard]] std::optional<Target> nextOfImbibition(const Stage& last) const;

  const Setup& setup_;
  double smallCurvature_;     // Below this curvature, steps are linear and not geometric.
  double greatestCurvature_;  // The highest that the schedule chooses by itself.
  double closedPores_;        // The share of the window that oil cannot reach.
  std::vector<Target> given_;
};

}  // namespace latticegas
