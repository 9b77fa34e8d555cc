#pragma once

#include "rock/curves/Schedule.hpp"

namespace latticegas {

/// Within a Haines jump, a stage is kept each time the saturation has changed by this much.
constexpr double jumpSpacing = 0.05;

/// Turns stages into the points of the curves, with their errors.
struct Points {
  const Setup& setup;
  const Schedule& schedule;
  const Stages& stages;
  const PhaseFlow& ofAllPores;

  /// The indices of the reported stages whose flows have been measured.
  [[nodiscard]] std::vector<std::size_t> finished() const;
  [[nodiscard]] CurvePoint at(std::size_t stage) const;

 private:
  template <typename Quantity>
  [[nodiscard]] double spreadOf(std::size_t stage, const Quantity& quantity) const;
  [[nodiscard]] Measured relativePermeability(std::size_t stage, int fluid) const;
};

/// The standard error of the residual oil saturation, from the sizes of the ganglia.
double gangliaErrorOf(const PoreMask& trapped, const Setup& setup);

}  // namespace latticegas
