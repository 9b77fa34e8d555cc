#include "rock/curves/Notes.hpp"

#include <iomanip>
#include <latticegas/Error.hpp>

#include "core/pores/FlowWarnings.hpp"
#include "fchc/flow/DrivenGas.hpp"
#include "rock/sample/Texture.hpp"

namespace latticegas {
namespace {

long percentOf(double share) { return std::lround(100 * share); }

/// The mean length of a pore and a grain together, on lines along the flow. It is infinite in a
/// straight channel.
double grainSpacingOf(const PoreMask& pores) {
  return 2 * (pores.size().slices - 1) / Texture(pores).wallsOnLine[2];
}

/// The curves need a larger representative elementary volume than a permeability does.
void noteFewPores(const Setup& setup, double spacing, std::vector<std::string>& notes) {
  constexpr double enoughAcross = 6;
  const Size size = setup.plan.surroundings.size;
  const double dimensions = setup.plan.surroundings.isFlat() ? 2 : 3;
  const double across = std::pow(static_cast<double>(size.siteCount()), 1 / dimensions) / spacing;
  if (!setup.sample.isSmall && std::isfinite(spacing) && across < enoughAcross) {
    notes.push_back(joined(
        "The sample has too few pores to stand for a rock: it is about ", std::setprecision(2),
        across, " grains across, and should be ", enoughAcross,
        " or more. It drains in a few jumps, and another piece would give other curves, which the "
        "errors do not cover. Use a larger part of the scan."));
  }
}

/// The accuracies in these notes come from `./run study capillary_tubes`.
void noteOnThroats(const Setup& setup, double spacing, std::vector<std::string>& notes) {
  constexpr double narrowestTested = 6;
  const double width = 2 * setup.spheres.radiusThatReaches(setup.window.end() - 1);
  if (width < narrowestTested) {
    notes.push_back(joined(
        "Every path through the sample passes a throat that is at most ", std::setprecision(2),
        width, " sites wide. Entry pressures are known to 10% only in throats of ", narrowestTested,
        " or more, and the errors do not cover that. Multiply Refine by ",
        std::ceil(narrowestTested / width), " to see how much the narrow throats matter."));
  }
  constexpr double widestWithinATenth = 14;
  const bool hasRoundThroats = !setup.plan.surroundings.isFlat() && std::isfinite(spacing);
  if (setup.hasGas() && hasRoundThroats &&
      (width > widestWithinATenth || std::abs(setup.settings.contactAngle - 90) < 45)) {
    notes.push_back(joined(
        "The entry pressure of a round throat can be off by a fifth if it is over ",
        widestWithinATenth,
        " sites wide, or if the contact angle is between 45 and 135 degrees. That applies here, "
        "and the errors do not cover it. Treat the capillary pressures as uncertain by 20%."));
  }
}

void noteOnEnds(const Points& points, std::vector<std::string>& notes) {
  const Setup& setup = points.setup;
  const auto highest =
      std::find_if(points.stages.rbegin(), points.stages.rend(),
                   [](const Stage& one) { return one.target.branch == Branch::Drainage; });
  const double closed = 1 - setup.shareOfWindow(setup.spheres.pores());
  if (const double left = highest->saturation - closed;
      left > 0.3 && setup.choosesPressures() && setup.cosine() > 0) {
    notes.push_back(joined("At the highest pressure, water in ", percentOf(left),
                           "% of the pores is behind throats that are too narrow for the lattice. "
                           "That is not the rock's irreducible saturation. Refine, or use a finer "
                           "scan."));
  }
  if (const Stage& last = points.stages.back();
      setup.settings.hasImbibition && last.movableOil > 0.02) {
    notes.push_back(joined("At the lowest pressure that the gas can hold, oil in ",
                           percentOf(last.movableOil),
                           "% of the pores could still leave, so the trapped oil is an upper "
                           "limit. Refine, or use a finer scan."));
  }
}

void noteOnGivenPressures(const Points& points, std::vector<std::string>& notes) {
  std::optional<CurvePoint> before;
  for (const std::size_t index : points.finished()) {
    const CurvePoint point = points.at(index);
    if (point.branch != Branch::Drainage) {
      break;
    }
    if (before && before->saturation.value - point.saturation.value > 0.5 &&
        before->radius > 2 * point.radius && points.setup.cosine() > 0) {
      notes.push_back(joined("Over half of the pores drain between the radii ",
                             std::setprecision(3), before->radius, " and ", point.radius,
                             ", and a line between those points is no curve. Give more closely "
                             "spaced pressures, or none."));
    }
    before = point;
  }
  if (before && before->saturation.value > 0.95) {
    notes.emplace_back(
        "Hardly any oil has entered at the highest pressure, so there are no curves. Pressures "
        "without a unit are in pascals. Give higher pressures, or none.");
  }
  if (before && before->radius * points.setup.settings.refinement < 0.01) {
    notes.push_back(
        joined("The radius ", before->radius,
               " is far smaller than a voxel. Give radii in voxel edges, and not in metres."));
  }
}

}  // namespace

std::vector<std::string> notesOnSample(const Setup& setup) {
  std::vector<std::string> notes = setup.sample.notes;
  const NetworkFlow flow = Sample::of({setup.sample.conducting, setup.plan.surroundings}).flow;
  for (std::string& note :
       warningsAboutWidths(flow, fchc::DrivenGas::freePath(), setup.plan.orientation)) {
    notes.push_back(std::move(note));
  }
  const double spacing = grainSpacingOf(setup.sample.pores);
  noteFewPores(setup, spacing, notes);
  noteOnThroats(setup, spacing, notes);
  if (setup.cosine() < 0 && !setup.choosesPressures()) {
    notes.emplace_back(
        "The rock is oil-wet, so oil enters much of it below the pressures that were given. Give "
        "no pressures to get the whole curve.");
  }
  if (!setup.hasGas() && setup.settings.hasImbibition) {
    notes.emplace_back(
        "In the morphological method, water closes each throat at the pressure at which oil opened "
        "it. That traps more oil than a rock does. For the trapped oil, use the quasi-static "
        "method.");
  }
  return notes;
}

std::vector<std::string> notesOnPoints(const Points& points, bool isDone) {
  std::vector<std::string> notes;
  double blockedAt = 0;
  for (const std::size_t index : points.finished()) {
    const CurvePoint point = points.at(index);
    if (!point.isSettled && !points.stages[index].isWithinJump) {
      notes.push_back(joined(point.branch == Branch::Drainage ? "Drainage" : "Imbibition",
                             " at the radius ", std::setprecision(3), point.radius,
                             " has not settled: the saturation was still changing after ",
                             point.steps,
                             " steps. Use a pressure a little further along the curve."));
    }
    if (point.branch == Branch::Drainage && point.krw.value == 0) {
      blockedAt = std::max(blockedAt, point.saturation.value);
    }
  }
  if (blockedAt > 0.15 && points.setup.cosine() > 0) {
    notes.push_back(joined("Krw is 0 at a saturation of ", std::setprecision(2), blockedAt,
                           ". In a rock, that water would still flow a little, in corners that the "
                           "voxels do not resolve. Treat Krw as a lower limit."));
  }
  if (isDone) {
    noteOnEnds(points, notes);
  }
  if (isDone && !points.setup.choosesPressures()) {
    noteOnGivenPressures(points, notes);
  }
  return notes;
}

}  // namespace latticegas
