#include <numeric>

#include "fchc/reservoirs/ReservoirGas.hpp"
#include "rock/curves/Invasion.hpp"
#include "rock/sample/Flood.hpp"
#include "rock/sample/SharpEdges.hpp"

namespace latticegas {
namespace {

/// A meniscus moves at most about one site in this many steps. The number is odd, because
/// bounce-back walls excite a staggered momentum, whose sign alternates from step to step.
constexpr int stepsPerReading = 49;

// The waiting time lets a meniscus that is 10% over its entry pressure move a good part of its
// radius.
constexpr double shortestWait = 750;
constexpr double waitPerRadius = 300;
constexpr std::size_t mostWaits = 64;
/// An unreported pressure serves only to estimate an error. It need not finish a Haines jump, which
/// the next pressure finishes sooner.
constexpr std::size_t mostWaitsIfUnreported = 2;
/// The greatest range of the saturation within a waiting time, in units of the allowed drift. At 1,
/// noise alone would make a flat picture ten times as slow.
constexpr double greatestFluctuation = 3;

/// The lattice gas moves the menisci. Each fluid is held at the pressure of its reservoir wherever
/// it is connected to it, so no time is spent on viscous flow.
class QuasiStaticInvasion final : public Invasion {
 public:
  explicit QuasiStaticInvasion(const Setup& setup)
      : setup_(setup),
        pores_(setup.spheres.pores()),
        gas_(pores_, setup.plan.surroundings,
             {std::clamp(static_cast<int>(setup.entryRadius) + 2, 4, mostEndLayers),
              setup.settings.seed, setup.settings.kernel, setup.settings.ranks}),
        slices_(gas_.slices()),
        edges_(pores_, setup.plan.surroundings),
        oil_(pores_.size()) {
    for (int face = 0; face < 6; ++face) {
      // The inlet and the outlet are not walls.
      const Rows slices{face == 4 ? 1 : 0, pores_.size().slices - (face >= 4 ? 1 : 0)};
      atWalls_.push_back(onlyIn(
          slices, pores_ - shiftedMask(pores_, face / 2, face % 2 == 0 ? -1 : 1, surroundings())));
    }
  }

  void apply(const Target& target) override {
    curvature_ = target.curvature;
    walls_ = wallChargesFor(setup_.settings.contactAngle, curvature_, surroundings().isFlat());
    gas_.setPressure(calibratedTension * curvature_, walls_);
    const double radius = std::min(2 / std::abs(curvature_), 2 * setup_.entryRadius);
    readingsPerWait_ =
        4 * static_cast<std::size_t>(
                std::ceil(std::max(shortestWait, waitPerRadius * radius) / (4 * stepsPerReading)));
    mostReadings_ = readingsPerWait_ *
                    (target.isReported || setup_.cosine() <= 0 ? mostWaits : mostWaitsIfUnreported);
    isForced_ = target.branch == Branch::Drainage ? curvature_ > 0 : curvature_ < 0;
    fitting_.reset();
    // A Haines jump removes the defending fluid at once, which is right only if that fluid cannot
    // be trapped.
    if (isForced_ && (waterHasFilms() || oilHasFilms())) {
      // A bounce-back wall lies half a site nearer than the centre of its solid site.
      fitting_ = setup_.spheres.centresFor(setup_.convertedForSphere(std::abs(curvature_)) + 0.5);
    }
  }

  [[nodiscard]] std::optional<Outcome> advance() override {
    PoreMask water =
        waterHasFilms() ? pores_ : connectedTo(outlet(), pores_ - oil_, surroundings());
    PoreMask oil = movableOil();
    if (fitting_) {
      advanceHainesJump(curvature_ > 0 ? oil : water);
    }
    if (isForced_ && !edges_.sites().empty()) {
      coatEdges(curvature_ > 0 ? oil : water);
    }
    gas_.hold(water, oil);
    gas_.advance(step_, stepsPerReading);
    step_ += stepsPerReading;
    oil_ = withoutFilms(gas_.oilSites());
    readings_.push_back(static_cast<double>(oil_.poreCount()) / setup_.windowPores);
    const std::optional<Outcome> outcome = outcomeIfFinished();
    if (outcome) {
      readings_.clear();
    }
    return outcome;
  }

  [[nodiscard]] std::int64_t steps() const override {
    return static_cast<std::int64_t>(readings_.size()) * stepsPerReading;
  }
  [[nodiscard]] double usualAdvances() const override {
    return 2 * static_cast<double>(readingsPerWait_);
  }
  [[nodiscard]] const PoreMask& oil() const override { return oil_; }
  [[nodiscard]] PoreMask movableOil() const override {
    return oilHasFilms() ? pores_ : connectedTo(0, oil_, surroundings());
  }
  void archive(Archive& archive) override { archive(step_, readings_, oil_); }
  [[nodiscard]] const fchc::Slices* slices() const override { return &slices_; }

 private:
  [[nodiscard]] const SampleBoundaries& surroundings() const { return setup_.plan.surroundings; }
  [[nodiscard]] int outlet() const { return pores_.size().slices - 1; }

  // The wetting fluid can leave any pore along films that the scan does not resolve. The films do
  // not count once that fluid is forced in.
  [[nodiscard]] bool waterHasFilms() const { return setup_.cosine() > 0 && curvature_ >= 0; }
  [[nodiscard]] bool oilHasFilms() const { return setup_.cosine() < 0 && curvature_ <= 0; }

  /// Speeds up a Haines jump: the fluid at the higher pressure fills the spheres that can roll from
  /// it, which its menisci would reach anyway. One call fills only a few, so that the states within
  /// the jump are seen.
  void advanceHainesJump(PoreMask& connected) {
    const bool isOil = curvature_ > 0;
    PoreMask reached = centresWithin(connected) | onlyIn({isOil ? 0 : outlet(), 1}, *fitting_);
    flood(reached, *fitting_, surroundings(), 1 + pores_.poreCount() / 1000);
    if (const PoreMask centres = reached - connected; centres.poreCount() > 0) {
      const PoreMask filled = setup_.spheres.coveredFrom(centres);
      gas_.recolor(filled, isOil);
      connected = filled | connected;
    }
  }

  /// The centres from which spheres may roll. A meniscus that bulges from a throat reaches a centre
  /// beyond it at 0.87 of the entry pressure, which would be too soon. So the fluid must be half a
  /// radius past a centre, which happens only at 0.97.
  [[nodiscard]] PoreMask centresWithin(const PoreMask& fluid) const {
    PoreMask centres = fluid & *fitting_;
    // At a low pressure no sphere fits, and its radius may be far larger than the sample.
    if (centres.poreCount() == 0) {
      return centres;
    }
    PoreMask nearOther = pores_ - fluid;
    for (int depth = 0; depth < setup_.convertedForSphere(std::abs(curvature_)) / 2; ++depth) {
      nearOther = dilated(nearOther, surroundings());
    }
    PoreMask deep = centres - nearOther;
    flood(deep, centres, surroundings());
    return deep;
  }

  /// A wall gathers a layer of the wetting fluid, which stands for a film far thinner than a voxel.
  /// So a single site between the wall and the non-wetting fluid counts as non-wetting. Otherwise
  /// the layer would take a tenth of the pores of a rock, and a third of the flow through a slit.
  [[nodiscard]] PoreMask withoutFilms(const PoreMask& oil) const {
    const bool isWaterWet = setup_.cosine() >= 0;
    const PoreMask other = isWaterWet ? oil : pores_ - oil;
    PoreMask widened = other;
    for (int face = 0; face < 6; ++face) {
      const int sign = face % 2 == 0 ? -1 : 1;
      widened = (shiftedMask(other, face / 2, -sign, surroundings()) & atWalls_[face]) | widened;
    }
    return isWaterWet ? widened : pores_ - widened;
  }

  void coatEdges(const PoreMask& invader) {
    std::vector<double> charges;
    for (const bool isDefended : edges_.defended(invader)) {
      charges.push_back(isDefended ? std::copysign(SharpEdges::coatingCharge, curvature_)
                                   : walls_.sloped);
    }
    gas_.setWallCharges(edges_.sites(), charges);
  }

  /// The stopping criterion. It compares the first and the last quarter of the latest waiting time.
  [[nodiscard]] std::optional<Outcome> outcomeIfFinished() const {
    if (readings_.size() < readingsPerWait_) {
      return {};
    }
    const auto quarter = static_cast<std::ptrdiff_t>(readingsPerWait_ / 4);
    const auto meanFrom = [&](auto first) {
      return std::accumulate(first, first + quarter, 0.0) / static_cast<double>(quarter);
    };
    const auto end = readings_.end();
    const double first = meanFrom(end - 4 * quarter);
    const double last = meanFrom(end - quarter);
    const double drift = std::abs(last - first) * 4 / 3;
    const auto [least, most] =
        std::minmax({first, meanFrom(end - 3 * quarter), meanFrom(end - 2 * quarter), last});
    // Second differences leave a steady drift out of the noise.
    double squares = 0;
    for (auto reading = end - 2 * quarter; reading != end; ++reading) {
      squares += std::pow(reading[0] - 2 * reading[-1] + reading[-2], 2);
    }
    const double noise = std::sqrt(squares / static_cast<double>(12 * quarter));
    const double allowed = std::max(setup_.settings.tolerance / 2, noise);
    // A meniscus that wanders far is not at rest, though it may be back where it was.
    const bool isSettled = drift <= allowed && most - least <= greatestFluctuation * allowed;
    if (!isSettled && readings_.size() < mostReadings_) {
      return {};
    }
    return Outcome{isSettled, std::hypot(noise, drift), steps(),
                   drift / static_cast<double>(readingsPerWait_ * stepsPerReading)};
  }

  const Setup& setup_;
  const PoreMask& pores_;
  fchc::ReservoirGas gas_;
  fchc::Slices slices_;
  SharpEdges edges_;
  std::vector<PoreMask> atWalls_;  // By face: the pores that have a wall there.
  double curvature_ = 0;
  WallCharges walls_;
  bool isForced_ = false;  // Whether the fluid at the higher pressure is the one that advances.
  std::size_t readingsPerWait_ = 0;
  std::size_t mostReadings_ = 0;
  std::optional<PoreMask> fitting_;  // The centres of the spheres, if a fluid may jump.

  std::int64_t step_ = 0;
  // The readings at this pressure: the volume of all oil over the pore volume of the window. Oil in
  // the margin counts too, because it is about to enter the window.
  std::vector<double> readings_;
  PoreMask oil_;
};

}  // namespace

std::unique_ptr<Invasion> makeQuasiStaticInvasion(const Setup& setup) {
  return std::make_unique<QuasiStaticInvasion>(setup);
}

}  // namespace latticegas
