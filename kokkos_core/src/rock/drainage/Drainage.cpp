#include <iomanip>
#include <latticegas/Error.hpp>
#include <latticegas/Transport.hpp>

#include "rock/drainage/Pressures.hpp"
#include "rock/sample/Flood.hpp"
#include "rock/sample/Masks.hpp"
#include "rock/sample/SharpEdges.hpp"

namespace latticegas {
namespace experiments {
namespace {

/// A porous-plate experiment: the sample lies between a plate that passes only oil and one that
/// passes only water.
class Drainage final : public Experiment {
 public:
  Drainage(const PoreMask& scan, const ExperimentSettings& chosen, const std::vector<double>& radii,
           bool hasImbibition)
      : Experiment("drainage", Ends::Plates, scan, chosen),
        pressures_(pressuresFor(*this, radii, hasImbibition)),
        choosesPressures_(radii.empty()),
        permeability_(survey().permeability),
        edges_(sample.pores, plan.surroundings) {
    if (const double angle = settings.contactAngle.value_or(0); angle >= 90) {
      notesOnSample.push_back(
          joined("At ", angle,
                 " degrees water does not wet, so oil enters straight pores at any pressure. ",
                 "Only throats that widen hold it back. For a water-wet rock, use a contact angle "
                 "below 90 degrees."));
    }
    if (settings.contactAngle.value_or(90) > 30 && edges_.shareOfThinPlates() > 0.1) {
      notesOnSample.emplace_back(
          "The sample has holes in walls that are one site thick. A meniscus slips round their "
          "sharp edges, so their entry pressure may be a quarter too low. Multiply Refine by 2.");
    }
    std::vector<double> own;
    for (const Pressure& pressure : pressures_) {
      own.push_back(pressure.radius);
    }
    start(own);
  }

  [[nodiscard]] std::vector<std::size_t> reportedPoints() const override {
    std::vector<std::size_t> points;
    for (std::size_t point = 0; point < finished.size(); ++point) {
      const bool awaitsProbe = point + 1 == finished.size() && !isDone() && isNewPoint(point + 1);
      if (!pressures_[point].isProbe && !awaitsProbe) {
        points.push_back(point);
      }
    }
    return points;
  }

  [[nodiscard]] DrainagePoint at(std::size_t index) const {
    const Point& point = finished[index];
    Measured saturation = point.means[0];
    // Another seed may take a Haines jump at a slightly lower pressure. If half of all seeds do,
    // the standard deviation is half of the jump.
    if (index + 1 < pressures_.size() && isNewPoint(index + 1)) {
      const double jump = finished[index + 1].means[0].value - saturation.value;
      saturation.error = std::hypot(saturation.error, jump / 2);
    }
    const std::string note = point.isSettled ? ""
                                             : joined("It was still changing after ", point.steps,
                                                      " steps. Raise the effort.");
    return {{dynamicViscosityOf(0) * fastestFlowOf(index) / tension.value,
             densityExcessAt(index) / settings.fluids.density, point.steps, point.isSettled, note},
            pressures_[index].branch,
            pressures_[index].radius,
            saturation,
            point.findings[CutOffWater]};
  }

  /// The index of the point at the highest pressure, once it is reported.
  [[nodiscard]] std::optional<std::size_t> highest() const {
    const auto isDrainage = [](const Pressure& one) { return one.branch == Branch::Drainage; };
    const auto count =
        static_cast<std::size_t>(std::count_if(pressures_.begin(), pressures_.end(), isDrainage));
    return finished.size() >= count ? std::optional(count - 2) : std::nullopt;
  }

  /// The share of the pores whose oil is still connected to its plate at the end of the imbibition.
  [[nodiscard]] double movableOil() const {
    constexpr double noticeable = 0.02;
    const std::vector<double>& findings = finished.back().findings;
    return findings.size() > MovableOil && findings[MovableOil] > noticeable ? findings[MovableOil]
                                                                             : 0;
  }

  [[nodiscard]] bool hasImbibed() const {
    return isDone() && pressures_.back().branch == Branch::Imbibition;
  }

  [[nodiscard]] std::vector<std::string> notesOnPoints() const override {
    std::vector<std::string> notes;
    for (const std::size_t index : reportedPoints()) {
      if (const DrainagePoint point = at(index); !point.note.empty()) {
        notes.push_back(joined(point.branch == Branch::Drainage ? "Drainage" : "Imbibition",
                               " at the radius ", std::setprecision(3), point.radius, ": ",
                               point.note));
      }
    }
    if (const std::optional<std::size_t> index = highest()) {
      noteOnHighest(finished[*index].findings, notes);
    }
    if (hasImbibed() && movableOil() > 0) {
      notes.push_back(joined("At no pressure, oil in ", std::lround(100 * movableOil()),
                             "% of the pores still joins its plate. It is not counted as trapped, "
                             "though some of it would be if water were forced in. To force water "
                             "in, use rock_curves (latticegas curves)."));
    }
    return notes;
  }

 private:
  enum Finding : std::size_t { CutOffWater, MovableOil, HasBrokenThrough };

  void noteOnHighest(const std::vector<double>& findings, std::vector<std::string>& notes) const {
    constexpr double muchCutOff = 0.2;
    if (findings[CutOffWater] > muchCutOff) {
      notes.push_back(joined(
          "At the highest pressure, water in ", std::lround(100 * findings[CutOffWater]),
          "% of the pores is joined to its plate by films at most, which hardly conduct. Given "
          "days, a real rock would lose more of it. Refine, or use a thinner sample."));
    }
    if (choosesPressures_ && findings.size() > HasBrokenThrough &&
        findings[HasBrokenThrough] == 0) {
      notes.emplace_back(
          "Oil has not got through the sample at the highest pressure, so the final saturation is "
          "not the irreducible one. Give smaller radii, and refine if the gas cannot hold them.");
    }
  }

  [[nodiscard]] double pressureAt(std::size_t point) const {
    return 2 * tension.value / (pressures_[point].radius * settings.refinement);
  }

  /// The density of the oil minus that of the water, as the occupation of a channel.
  [[nodiscard]] double densityExcessAt(std::size_t point) const {
    return pressureAt(point) / traitsOf(Lattice::Fchc).secondMoment;
  }

  [[nodiscard]] double poreVolume() const { return static_cast<double>(spheres.poreCount()); }
  [[nodiscard]] double area() const {
    return 1.0 * plan.surroundings.size.columns * plan.surroundings.size.rows;
  }

  /// The peak Darcy velocity of a point, averaged over a few readings.
  [[nodiscard]] double fastestFlowOf(std::size_t point) const {
    constexpr std::size_t span = 8;
    double change = 0;
    for (const std::vector<double>& saturations : finished[point].readings) {
      for (std::size_t last = span; last < saturations.size(); ++last) {
        change = std::max(change, std::abs(saturations[last] - saturations[last - span]));
      }
    }
    return change / static_cast<double>(span * criterionOf(point).stride) * poreVolume() / area();
  }

  [[nodiscard]] std::size_t pointCount() const override { return pressures_.size(); }
  [[nodiscard]] bool isNewPoint(std::size_t point) const override {
    return pressures_[point].isProbe;
  }

  [[nodiscard]] std::string nameOf(std::size_t point) const override {
    return joined("pressure ", point / 2 + 1, " of ", (pressures_.size() + 1) / 2);
  }

  /// A point lasts at least half the filling time, in which its pressure would drive one pore
  /// volume through the sample and the plates. In a short sample it also waits for a meniscus that
  /// is barely over its entry pressure, but for at most eight filling times.
  [[nodiscard]] StoppingCriterion criterionOf(std::size_t point) const override {
    constexpr double waitPerRadius = 1500;
    constexpr int readings = 48;
    // In imbibition, the menisci pull with about the first pressure of the drainage.
    const double pressure = std::max(pressureAt(point), pressureAt(0));
    const double ofPlates = 2 * settings.fluids.siteMass() * soundSpeed(Lattice::Fchc);
    const double ofPores = dynamicViscosityOf(0) * poreVolume() / area() / permeability_;
    const double filling = window().count * (ofPores + ofPlates) / pressure;
    // In a flat picture a meniscus has few sites, and can stay pinned for many steps.
    const Size size = plan.surroundings.size;
    const double waitFactor = std::min(size.columns, size.rows) == 1 ? 3 : 1;
    const auto leastAt = [&](double effort) {
      return waitFactor * std::clamp(effort * waitPerRadius * 2 * tension.value / pressure,
                                     filling / 2, 8 * filling);
    };
    const double least = leastAt(settings.effort);
    if (pressures_[point].isProbe) {
      return StoppingCriterion::of(least / 2, 0, 0, readings);
    }
    StoppingCriterion criterion =
        StoppingCriterion::of(least, settings.tolerance, settings.effort, readings);
    criterion.comparesThirds = true;
    // A low effort must not shorten the wait for a moving meniscus twice over.
    criterion.mostSteps *= std::max(1.0, leastAt(1) / least);
    return criterion;
  }

  [[nodiscard]] std::optional<PoreMask> startOf(std::size_t point) const override {
    return point == 0 ? std::optional(inCell(PoreMask(plan.surroundings.size))) : std::nullopt;
  }

  /// Walls that water wets completely have their film already.
  [[nodiscard]] std::vector<std::uint8_t> wallsToCoat(std::size_t point) override {
    if (edges_.sites().empty() || settings.contactAngle.value_or(0) == 0 ||
        pressures_[point].branch != Branch::Drainage) {
      return {};
    }
    const std::vector<bool> defended = edges_.defended(oilInSample());
    return {defended.begin(), defended.end()};
  }

  [[nodiscard]] fchc::CellGas::Conditions conditionsOf(
      std::size_t point, const std::vector<std::uint8_t>& coated) const override {
    const double excess = densityExcessAt(point);
    // Oil is now denser than water, which moves the charge that lies halfway between them.
    fchc::CellGas::Conditions conditions = wettedWalls(-excess * channelCount(Lattice::Fchc) / 2);
    Side& inlet = conditions.sides[Boundaries::Back];
    Side& outlet = conditions.sides[Boundaries::Front];
    inlet.kind = SideKind::OilPlate;
    inlet.density = settings.fluids.density + excess / 2;
    outlet.kind = SideKind::WaterPlate;
    outlet.density = settings.fluids.density - excess / 2;

    const Size cell = cellSurroundings.size;
    std::vector<std::size_t> edges;  // In rising order.
    for (std::size_t edge = 0; edge < coated.size(); ++edge) {
      if (const Site site = edges_.sites()[edge]; coated[edge] != 0) {
        edges.push_back(cell.indexOf({site.column, site.row, site.slice + layersBefore}));
      }
    }
    conditions.chargeAt = [=, ofWalls = conditions.chargeAt](Site site) {
      const bool isCoated = std::binary_search(edges.begin(), edges.end(), cell.indexOf(site));
      return isCoated ? SharpEdges::coatingCharge : ofWalls(site);
    };
    return conditions;
  }

  [[nodiscard]] std::vector<double> read(std::size_t /*point*/) override {
    return {gas().contentsOf(window()).waterVolume / poreVolume()};
  }

  void examine(Point& point, const PoreMask& oil) override {
    const SampleBoundaries& surroundings = plan.surroundings;
    const int outlet = window().count - 1;
    const auto countOf = [](const PoreMask& mask) { return static_cast<double>(mask.poreCount()); };
    // Isolated pores do not count, since no pressure would ever drain them.
    const PoreMask water = (connectedTo(0, sample.pores, surroundings) |
                            connectedTo(outlet, sample.pores, surroundings)) -
                           oil;
    const PoreMask bulk = water - dilated(~water, surroundings);
    const double cutOff =
        countOf(bulk - connectedTo(outlet, bulk, surroundings)) / std::max(countOf(bulk), 1.0);
    const PoreMask movable = connectedTo(0, oil, surroundings);
    // The water's plate keeps a film some sites thick.
    const int nearOutlet = std::max(outlet - 2, 0);
    point.findings = {cutOff * countOf(water) / poreVolume(), countOf(movable) / poreVolume(),
                      countIn({nearOutlet, 1}, movable) > 0 ? 1.0 : 0};
  }

  std::vector<Pressure> pressures_;
  bool choosesPressures_;
  double permeability_;
  SharpEdges edges_;
};

const Drainage& drainageIn(const Experiment& experiment) {
  return dynamic_cast<const Drainage&>(experiment);
}

}  // namespace
}  // namespace experiments

DrainageRun::DrainageRun(const PoreMask& scan, const ExperimentSettings& settings,
                         const std::vector<double>& radii, bool hasImbibition)
    : ExperimentRun(std::make_unique<experiments::Drainage>(
          scan, settings, experiments::validRadii(radii), hasImbibition)) {}

std::vector<DrainagePoint> DrainageRun::points() const {
  std::vector<DrainagePoint> points;
  for (const std::size_t index : experiment().reportedPoints()) {
    points.push_back(experiments::drainageIn(experiment()).at(index));
  }
  return points;
}

Measured DrainageRun::finalSaturation() const {
  const experiments::Drainage& drainage = experiments::drainageIn(experiment());
  const std::optional<std::size_t> highest = drainage.highest();
  return highest ? drainage.at(*highest).saturation : Measured{};
}

Measured DrainageRun::trappedOil() const {
  const experiments::Drainage& drainage = experiments::drainageIn(experiment());
  if (!drainage.hasImbibed()) {
    return {};
  }
  const Measured water = drainage.finished.back().means[0];
  return {std::max(0.0, 1 - water.value - drainage.movableOil()), water.error};
}

}  // namespace latticegas
