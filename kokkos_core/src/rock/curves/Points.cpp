#include "rock/curves/Points.hpp"

#include <algorithm>

#include "core/pores/Connectivity.hpp"

namespace latticegas {
namespace {

/// The share of the change in saturation between two stages that is due to the new pressure. If the
/// first stage had not settled, it is assumed to go on at its last rate for twice the duration of
/// the second.
double shareDueToPressure(const Stage& first, const Stage& second) {
  const double change = std::abs(first.saturation - second.saturation);
  const double toCome = 2 * first.outcome.rate * static_cast<double>(second.outcome.steps);
  return first.outcome.isSettled ? 1 : toCome < change ? 1 - toCome / change : 0;
}

}  // namespace

std::vector<std::size_t> Points::finished() const {
  std::vector<std::size_t> indices;
  for (std::size_t index = 0; index < stages.size(); ++index) {
    const Stage& stage = stages[index];
    if (stage.target.isReported &&
        (!setup.settings.hasPermeabilities || stage.flows[1].permeability.isKnown())) {
      indices.push_back(index);
    }
  }
  return indices;
}

/// The scatter of a quantity between seeds. Another seed may take a Haines jump at a slightly lower
/// or higher pressure. If half of all seeds do, the standard deviation is half of the change to the
/// neighbouring pressure.
template <typename Quantity>
double Points::spreadOf(std::size_t stage, const Quantity& quantity) const {
  const Stage& own = stages[stage];
  double spread = 0;
  for (const int direction : {-1, 1}) {
    const Stage* const other = neighbourOf(stages, stage, direction);
    if (setup.hasGas() && !own.isWithinJump && other != nullptr) {
      const double distance = schedule.distance(own.target.curvature, other->target.curvature);
      const double weight = std::min(1.0, Schedule::pressureSpread / distance) *
                            (direction < 0 ? shareDueToPressure(*other, own) : 1);
      // fmax passes over a neighbour whose flows are not known.
      spread = std::fmax(spread, std::abs(quantity(*other) - quantity(own)) / 2 * weight);
    }
  }
  return spread;
}

Measured Points::relativePermeability(std::size_t stage, int fluid) const {
  const Measured whole = ofAllPores.permeability;
  const auto shareOf = [&](const Stage& any) {
    return any.flows[fluid].permeability.value / whole.value;
  };
  const Stage& own = stages[stage];
  const PhaseFlow& flow = own.flows[fluid];
  if (!flow.permeability.isKnown()) {
    return {};
  }
  const double share = shareOf(own);
  const double ofFlows =
      flow.fingerprint == ofAllPores.fingerprint
          ? 0
          : std::hypot(flow.permeability.error, share * whole.error) / whole.value;
  // A curve that rises as the square of the saturation has the slope 2 sqrt(kr).
  const double ofSaturation =
      2 * std::sqrt(share) * std::hypot(own.outcome.error, own.gangliaError);
  return {share, std::hypot(ofFlows, ofSaturation, spreadOf(stage, shareOf))};
}

CurvePoint Points::at(std::size_t stage) const {
  const Stage& own = stages[stage];
  // Within a jump, another seed would have kept states between these.
  const double spread = setup.hasGas() && own.isWithinJump
                            ? jumpSpacing / 2
                            : spreadOf(stage, [](const Stage& any) { return any.saturation; });
  // A radius that was given comes back to the last digit.
  const std::vector<double>& radii = setup.settings.radii;
  const auto given = std::find_if(radii.begin(), radii.end(), [&](double radius) {
    return setup.converted(radius) == own.target.curvature;
  });
  return {own.target.branch,
          given != radii.end() ? *given : setup.converted(own.target.curvature),
          {own.saturation, std::hypot(own.outcome.error, own.gangliaError, spread)},
          relativePermeability(stage, 0),
          relativePermeability(stage, 1),
          own.outcome.isSettled,
          own.outcome.steps};
}

// Each ganglion is assumed to have been trapped with probability 1/2, independently of the others.
double gangliaErrorOf(const PoreMask& trapped, const Setup& setup) {
  double squares = 0;
  for (const std::int64_t volume :
       clusterVolumes(setup.windowOf(trapped), setup.windowSurroundings().wraps())) {
    squares += std::pow(static_cast<double>(volume) / setup.windowPores, 2);
  }
  return std::sqrt(squares) / 2;
}

}  // namespace latticegas
