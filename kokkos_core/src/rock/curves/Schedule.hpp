#pragma once

#include <optional>

#include "rock/curves/Setup.hpp"
#include "rock/curves/Stage.hpp"

namespace latticegas {

/// Chooses each pressure from what the earlier ones have done.
class Schedule {
 public:
  /// Noise and the waiting time move the pressure at which a throat gives way by up to this share.
  static constexpr double pressureSpread = 0.04;
  /// A share of the pores that is not worth another pressure.
  static constexpr double negligible = 0.002;

  /// The setup must outlive it.
  explicit Schedule(const Setup& setup);

  /// Nothing if the run is over.
  [[nodiscard]] std::optional<Target> next(const Stages& stages) const;
  /// A guess at the number that follow this one.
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
  double smallCurvature_;     // Below it, steps are even and not geometric.
  double greatestCurvature_;  // Of those that are chosen.
  double closedPores_;        // The share of the window that oil cannot reach.
  std::vector<Target> given_;
};

}  // namespace latticegas
