#pragma once

#include "rock/curves/Schedule.hpp"

namespace latticegas {

/// While the saturation changes at one pressure, a state is kept each time it has changed this
/// much.
constexpr double jumpSpacing = 0.05;

/// Turns stages into the points of the curves, with their errors.
struct Points {
  const Setup& setup;
  const Schedule& schedule;
  const Stages& stages;
  const PhaseFlow& ofAllPores;

  /// The stages that are reported, as far as their flows have been measured.
  [[nodiscard]] std::vector<std::size_t> finished() const;
  [[nodiscard]] CurvePoint at(std::size_t stage) const;

 private:
  template <typename Quantity>
  [[nodiscard]] double spreadOf(std::size_t stage, const Quantity& quantity) const;
  [[nodiscard]] Measured relativePermeability(std::size_t stage, int fluid) const;
};

/// The error of a saturation of trapped oil, from the sizes of its ganglia.
double gangliaErrorOf(const PoreMask& trapped, const Setup& setup);

}  // namespace latticegas
