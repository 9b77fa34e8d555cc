#include <iomanip>
#include <latticegas/Error.hpp>

#include "core/pores/FlowWarnings.hpp"
#include "rock/sample/Flood.hpp"
#include "rock/sample/Masks.hpp"
#include "rock/steady/Force.hpp"
#include "rock/steady/Start.hpp"

namespace latticegas {
namespace experiments {
namespace {

/// Noise alone rarely reaches four standard errors.
bool isSignificant(Measured measured) { return std::abs(measured.value) > 4 * measured.error; }

std::string spelledWithError(Measured measured) {
  return joined(std::setprecision(3), measured.value, " +- ", std::setprecision(2), measured.error);
}

const std::vector<double>& validSaturations(const std::vector<double>& saturations,
                                            double acceleration) {
  if (!(acceleration >= 0 && acceleration <= Rule::maxAcceleration)) {
    throw Error("The acceleration is ", acceleration, ". Use a positive acceleration up to ",
                Rule::maxAcceleration, ", or have it chosen.");
  }
  if (saturations.empty()) {
    throw Error("Saturations is empty. Give one or more saturations, from 0 to 1.");
  }
  for (const double saturation : saturations) {
    if (!(saturation >= 0 && saturation <= 1)) {
      throw Error("A saturation is ", saturation, ". Give one or more, from 0 to 1.");
    }
  }
  return saturations;
}

/// The first points run each fluid alone, and read its Darcy velocity over the acceleration. The
/// other points read each fluid's flow relative to that, which is its relative permeability.
class SteadyFlow final : public Experiment {
 public:
  SteadyFlow(const PoreMask& scan, const ExperimentSettings& chosen,
             std::vector<double> saturations, double acceleration)
      : Experiment("relperm", Ends::Joined, scan, chosen),
        force(*this, survey(), acceleration),
        saturations_(std::move(saturations)),
        singlePhasePoints_(settings.fluids.rule.viscosityRatio == 1 ? 1 : 2),
        flowSteps_(std::max(force.stepsToSettle(cellSurroundings.size.slices),
                            std::min(1000.0, 1e5 * settings.effort))) {
    requireAffordable();
    const double freePath = viscosity * std::sqrt(3.0) / soundSpeed(Lattice::Fchc);
    for (std::string& note : warningsAboutWidths(force.flow(), freePath, plan.orientation)) {
      notesOnSample.push_back(std::move(note));
    }
    std::vector<double> own = saturations_;
    own.push_back(force.acceleration());
    start(own);
  }

  [[nodiscard]] std::vector<std::size_t> reportedPoints() const override {
    std::vector<std::size_t> points;
    for (std::size_t point = singlePhasePoints_; point < finished.size(); ++point) {
      points.push_back(point);
    }
    return points;
  }

  [[nodiscard]] SteadyFlowPoint at(std::size_t index) const {
    const Point& point = finished[index];
    Measured relative[2];
    double stress = 0;
    for (const int fluid : {0, 1}) {
      const Measured share = point.means[fluid];
      const Measured alone = mobilityOf(fluid);
      stress += dynamicViscosityOf(fluid) * force.acceleration() * alone.value * share.value;
      if (point.isSettled) {
        relative[fluid] = {share.value,
                           std::hypot(share.error, share.value * alone.error / alone.value)};
      }
    }
    return {{stress / tension.value, point.findings[DensityChange], point.steps, point.isSettled,
             noteOn(point, relative)},
            saturationAt(index),
            relative[0],
            relative[1]};
  }

  [[nodiscard]] std::vector<std::string> notesOnPoints() const override {
    std::vector<std::string> notes;
    if (!finished.empty()) {
      if (std::string note = force.noteAt(force.acceleration() * mobilityOf(0).value);
          !note.empty()) {
        notes.push_back(std::move(note));
      }
    }
    std::vector<SteadyFlowPoint> points;
    for (const std::size_t index : reportedPoints()) {
      if (const SteadyFlowPoint& point = points.emplace_back(at(index)); !point.note.empty()) {
        notes.push_back(joined("At ", point.saturation, ": ", point.note));
      }
    }
    noteIfOilRises(points, notes);
    return notes;
  }

  const Force force;

 private:
  enum Finding : std::size_t { DensityChange, JoinsEnds };

  void requireAffordable() const {
    constexpr double updatesPerEffort = 2.56e12;
    const double effort =
        flowSteps_ * static_cast<double>(cellSurroundings.size.siteCount()) / updatesPerEffort;
    if (effort > std::max(1.0, settings.effort)) {
      throw PremiseFailed(
          "The flow is not steady within ", std::setprecision(1), flowSteps_,
          " steps, which would take very long. Use rock_curves (latticegas curves), ",
          effort <= 1e4 ? joined("or an effort of ", std::ceil(effort), " to wait.")
                        : "or a shorter sample.");
    }
  }

  static std::string noteOn(const Point& point, const Measured (&relative)[2]) {
    if (!point.isSettled) {
      return joined("The flows are not steady, or too noisy, after ", point.steps,
                    " steps: ", spelledWithError(point.means[0]), " and ",
                    spelledWithError(point.means[1]), ". Raise the effort or the tolerance.");
    }
    for (const int fluid : {0, 1}) {
      if (point.findings[JoinsEnds + fluid] == 0 && isSignificant(relative[fluid])) {
        return joined(
            "The ", fluid == 0 ? "water" : "oil",
            " moves in separate blobs, which may yet stick in throats. Raise the effort to "
            "see whether the flow of the blobs lasts.");
      }
    }
    return {};
  }

  /// Warns if the oil's relative permeability rises with the water saturation. Less viscous water
  /// can really lubricate the oil, so only fluids of equal viscosity are checked.
  void noteIfOilRises(const std::vector<SteadyFlowPoint>& points,
                      std::vector<std::string>& notes) const {
    for (const SteadyFlowPoint& dry : points) {
      for (const SteadyFlowPoint& wet : points) {
        const Measured rise{wet.kro.value - dry.kro.value,
                            std::hypot(wet.kro.error, dry.kro.error)};
        if (singlePhasePoints_ == 1 && wet.saturation > dry.saturation && rise.value > 0 &&
            isSignificant(rise)) {
          notes.push_back(
              joined("Oil flows better at the water saturation ", wet.saturation, " than at ",
                     dry.saturation,
                     ". Each point starts afresh, so in a sample of few pores the fluids may lie "
                     "in another way at each. Use a larger sample, or compare other seeds."));
          return;
        }
      }
    }
  }

  [[nodiscard]] Measured mobilityOf(int fluid) const {
    return finished[std::min<std::size_t>(fluid, singlePhasePoints_ - 1)].means[0];
  }

  [[nodiscard]] double saturationAt(std::size_t point) const {
    return point < singlePhasePoints_ ? 1.0 - static_cast<double>(point)
                                      : saturations_[point - singlePhasePoints_];
  }

  [[nodiscard]] std::size_t pointCount() const override {
    return singlePhasePoints_ + saturations_.size();
  }

  [[nodiscard]] std::string nameOf(std::size_t point) const override {
    if (point < singlePhasePoints_) {
      return point == 0 ? "water alone" : "oil alone";
    }
    return joined("saturation ", saturationAt(point));
  }

  [[nodiscard]] StoppingCriterion criterionOf(std::size_t point) const override {
    constexpr int readings = 96;
    if (point < singlePhasePoints_) {
      StoppingCriterion criterion =
          StoppingCriterion::of(flowSteps_, settings.tolerance, 4 * settings.effort, readings);
      criterion.floor = 0;
      return criterion;
    }
    // A meniscus comes to rest in some tens of capillary times, viscosity times width over tension.
    constexpr double capillaryTimes = 200;
    const double ofMeniscus = std::max(dynamicViscosityOf(0), dynamicViscosityOf(1)) *
                              force.flow().meanWidth / tension.value;
    const double longer = std::max(1.0, settings.effort);
    return StoppingCriterion::of(longer * std::max(flowSteps_, capillaryTimes * ofMeniscus),
                                 settings.tolerance, settings.effort / longer, readings);
  }

  /// The non-wetting fluid starts where a drainage would have brought it.
  [[nodiscard]] std::optional<PoreMask> startOf(std::size_t point) const override {
    const double water = saturationAt(point);
    return inCell(flatWallCharge() < 0 ? sample.pores - widestPores(spheres, water, settings.seed)
                                       : widestPores(spheres, 1 - water, settings.seed));
  }

  [[nodiscard]] fchc::CellGas::Conditions conditionsOf(
      std::size_t /*point*/, const std::vector<std::uint8_t>& /*coated*/) const override {
    fchc::CellGas::Conditions conditions = wettedWalls(0);
    conditions.acceleration = force.acceleration();
    return conditions;
  }

  [[nodiscard]] std::vector<double> read(std::size_t point) override {
    const std::array<double, 2> moves = gas().moves();
    // The Darcy velocity is a mean over all sites, solid ones too.
    const double unit = force.acceleration() * gas().meanMass() *
                        static_cast<double>(cellSurroundings.size.siteCount());
    if (point < singlePhasePoints_) {
      return {moves[point] / unit};
    }
    return {moves[0] / unit / mobilityOf(0).value, moves[1] / unit / mobilityOf(1).value};
  }

  void examine(Point& point, const PoreMask& oil) override {
    if (finished.size() < singlePhasePoints_) {
      const Measured velocity{force.acceleration() * point.means[0].value,
                              force.acceleration() * point.means[0].error};
      if (!isSignificant(velocity)) {
        throw PremiseFailed("No flow stands out from the noise: it is ", spelledWithError(velocity),
                            ". Raise the effort or the acceleration.");
      }
      force.requireSlow(velocity.value);
      return;
    }
    const fchc::CellGas::Contents contents = gas().contentsOf({0, cellSurroundings.size.slices});
    point.findings = {std::abs(contents.massOfOilOverWater) / gas().meanMass() +
                      force.compression()};
    for (const PoreMask& fluid : {sample.pores - oil, oil}) {
      const PoreMask reached = connectedTo(0, fluid, plan.surroundings);
      point.findings.push_back(countIn({window().count - 1, 1}, reached) > 0 ? 1 : 0);
    }
  }

  std::vector<double> saturations_;
  std::size_t singlePhasePoints_;
  double flowSteps_;
};

const SteadyFlow& steadyFlowIn(const Experiment& experiment) {
  return dynamic_cast<const SteadyFlow&>(experiment);
}

}  // namespace
}  // namespace experiments

SteadyFlowRun::SteadyFlowRun(const PoreMask& scan, const ExperimentSettings& settings,
                             const std::vector<double>& saturations, double acceleration)
    : ExperimentRun(std::make_unique<experiments::SteadyFlow>(
          scan, settings, experiments::validSaturations(saturations, acceleration), acceleration)) {
}

double SteadyFlowRun::acceleration() const {
  return experiments::steadyFlowIn(experiment()).force.acceleration();
}

std::vector<SteadyFlowPoint> SteadyFlowRun::points() const {
  std::vector<SteadyFlowPoint> points;
  for (const std::size_t index : experiment().reportedPoints()) {
    points.push_back(experiments::steadyFlowIn(experiment()).at(index));
  }
  return points;
}

}  // namespace latticegas
