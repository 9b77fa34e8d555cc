#include "rock/curves/Schedule.hpp"

#include <algorithm>

namespace latticegas {
namespace {

// Steps from one pressure to the next, as shares of it.
constexpr double stepBeforeEntry = 0.1;
constexpr double shortestStep = 0.06;
/// While much water is left, a step that drains little is no sign that the next one will drain
/// little too.
constexpr double longestStepOnPlateau = 0.07;
constexpr double longestStep = 0.25;
/// In a square tube, snap-off occurs at about half the pressure of piston-like imbibition. Steps of
/// this size let the piston-like displacement come first.
constexpr double imbibitionStep = 0.18;
/// The change of saturation that one step aims for.
constexpr double wantedChange = 0.06;
/// With less water left than this, no large Haines jump can come, so the error needs no extra
/// pressures beside the given ones.
constexpr double smallestJump = 0.15;

/// The spheres of this radius fill all but the corners and the throats that are two sites wide.
constexpr double smallestSphere = 1.4;
/// The curvature of a radius of two sites, at which the densities of the two fluids differ by 14%.
constexpr double greatestCurvatureOfGas = 1;

}  // namespace

Schedule::Schedule(const Setup& setup)
    : setup_(setup),
      smallCurvature_(setup.convertedForSphere(setup.spheres.greatestRadius()) *
                      (setup.hasGas() ? 0.5 : setup.cosine())),
      greatestCurvature_(setup.hasGas()
                             ? greatestCurvatureOfGas
                             : setup.cosine() * setup.convertedForSphere(smallestSphere)),
      closedPores_(1 - setup.shareOfWindow(setup.spheres.pores())) {
  planGivenPressures();
}

double Schedule::distance(double one, double other) const {
  return std::abs(one - other) /
         std::max(std::min(std::abs(one), std::abs(other)), smallCurvature_);
}

/// Changes a curvature by a share of itself. A step that would cross zero, or nearly, stops at
/// zero.
double Schedule::moved(double curvature, double share) const {
  const double step = share * std::max(std::abs(curvature), smallCurvature_);
  return curvature * (curvature + 1.3 * step) < 0 ? 0 : curvature + step;
}

/// A curvature at which all pores of the window still hold water.
double Schedule::firstCurvature() const {
  if (setup_.cosine() <= 0) {
    return std::max(2 * setup_.cosine(), -1.0) * greatestCurvature_;
  }
  // A meniscus enters a slit at half the pressure of the sphere that fits it.
  const double share = !setup_.hasGas() ? 0.95 : setup_.plan.surroundings.isFlat() ? 0.7 : 0.5;
  return std::min(share * setup_.cosine() * setup_.convertedForSphere(setup_.entryRadius),
                  0.8 * greatestCurvature_);
}

/// With the gas, each given pressure gets an unreported one close below and above it, to estimate
/// its error. Where water can be trapped, the result depends on the path, so further pressures lead
/// up to it.
void Schedule::planGivenPressures() {
  const auto leadUpTo = [&](double curvature) {
    double next = given_.empty() ? firstCurvature() : moved(given_.back().curvature, longestStep);
    for (; setup_.cosine() <= 0 && next < curvature; next = moved(next, longestStep)) {
      given_.push_back({Branch::Drainage, next, false});
    }
  };
  const std::vector<double>& radii = setup_.settings.radii;
  for (std::size_t index = 0; index < radii.size(); ++index) {
    const double curvature = setup_.converted(radii[index]);
    const double below = curvature / (1 + pressureSpread);
    const double above = curvature * (1 + pressureSpread);
    if (setup_.hasGas() && (given_.empty() || given_.back().curvature * 1.02 < below)) {
      leadUpTo(below);
      given_.push_back({Branch::Drainage, below, false});
    }
    given_.push_back({Branch::Drainage, curvature});
    if (setup_.hasGas() &&
        (index + 1 == radii.size() || above * 1.02 < setup_.converted(radii[index + 1]))) {
      given_.push_back({Branch::Drainage, above, false});
    }
  }
}

std::optional<Target> Schedule::next(const Stages& stages) const {
  if (stages.empty()) {
    return given_.empty() ? Target{Branch::Drainage, firstCurvature()} : given_.front();
  }
  if (stages.back().target.branch == Branch::Drainage) {
    if (const std::optional<Target> target = nextOfDrainage(stages)) {
      return target;
    }
  }
  return setup_.settings.hasImbibition ? nextOfImbibition(stages.back()) : std::nullopt;
}

std::optional<Target> Schedule::nextOfDrainage(const Stages& stages) const {
  const Stage& last = stages.back();
  const double curvature = last.target.curvature;
  if (!given_.empty()) {
    const bool mayJump = last.saturation > closedPores_ + smallestJump || setup_.cosine() <= 0;
    const auto later = std::find_if(given_.begin(), given_.end(), [&](const Target& target) {
      return target.curvature > curvature && (target.isReported || mayJump);
    });
    return later != given_.end() ? std::optional(*later) : std::nullopt;
  }
  if (curvature >= greatestCurvature_ || last.saturation < closedPores_ + negligible) {
    return {};
  }
  double step = curvature < 0 ? longestStep : stepBeforeEntry;
  if (const Stage* before = neighbourOf(stages, stages.size() - 1, -1);
      before != nullptr && last.saturation < 0.98) {
    const double change = std::max(before->saturation - last.saturation, wantedChange / 1.5);
    step = std::clamp(distance(curvature, before->target.curvature) * wantedChange / change,
                      shortestStep, last.saturation > 0.4 ? longestStepOnPlateau : longestStep);
  }
  const double higher = moved(curvature, step);
  return Target{Branch::Drainage,
                higher * (1 + shortestStep / 2) > greatestCurvature_ ? greatestCurvature_ : higher};
}

std::optional<Target> Schedule::nextOfImbibition(const Stage& last) const {
  const std::vector<double>& radii = setup_.settings.radii;
  const double curvature = radii.empty()
                               ? last.target.curvature
                               : std::min(last.target.curvature, setup_.converted(radii.back()));
  const bool isSpent = last.movableOil < negligible;
  if (curvature <= 0 && last.target.branch == Branch::Imbibition &&
      (isSpent || !setup_.hasGas() || curvature <= -greatestCurvature_)) {
    return {};
  }
  double lower = isSpent ? 0 : std::max(moved(curvature, -imbibitionStep), -greatestCurvature_);
  // The imbibition goes back through the pressures that were given.
  const auto given = std::find_if(radii.rbegin(), radii.rend(), [&](double radius) {
    return setup_.converted(radius) < curvature;
  });
  if (given != radii.rend() && setup_.converted(*given) > lower * (1 - shortestStep)) {
    lower = setup_.converted(*given);
  }
  return Target{Branch::Imbibition, lower};
}

double Schedule::countAfter(const Target& target) const {
  const auto stepsBetween = [&](double low, double high, double share) {
    const double span = std::asinh(high / smallCurvature_) - std::asinh(low / smallCurvature_);
    return std::max(span, 0.0) / share;
  };
  const bool isDraining = target.branch == Branch::Drainage;
  const double highest = given_.empty() ? greatestCurvature_ : given_.back().curvature;
  double count = 0;
  if (isDraining) {
    const auto isLater = [&](const Target& other) { return other.curvature > target.curvature; };
    count = given_.empty()
                ? stepsBetween(target.curvature, highest, stepBeforeEntry)
                : static_cast<double>(std::count_if(given_.begin(), given_.end(), isLater));
  }
  if (setup_.settings.hasImbibition) {
    count += stepsBetween(setup_.cosine() > 0 ? 0 : -greatestCurvature_,
                          isDraining ? highest : target.curvature, imbibitionStep);
  }
  return count;
}

}  // namespace latticegas
