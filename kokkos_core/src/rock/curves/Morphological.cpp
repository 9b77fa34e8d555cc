#include "rock/curves/Invasion.hpp"
#include "rock/sample/Flood.hpp"

namespace latticegas {
namespace {

/// The pore-morphology method of Hilpert and Miller. In drainage, oil fills the spheres that can
/// roll in from the inlet. In imbibition it leaves the places where they no longer fit, and is
/// trapped wherever that disconnects it.
class MorphologicalInvasion final : public Invasion {
 public:
  explicit MorphologicalInvasion(const Setup& setup)
      : setup_(setup),
        spheres_(setup.spheres),
        fitting_(spheres_.pores().size()),
        centres_(fitting_),
        oil_(fitting_),
        trapped_(fitting_) {}

  void apply(const Target& target) override {
    isDraining_ = target.branch == Branch::Drainage;
    wantedRadius_ = std::min(setup_.cosine() * setup_.convertedForSphere(target.curvature),
                             spheres_.greatestRadius() + 1);
    if (isDraining_) {
      radius_ = wantedRadius_;
      fitting_ = spheres_.centresFor(radius_);
    }
  }

  [[nodiscard]] std::optional<Outcome> advance() override {
    return (isDraining_ ? rollIn() : withdraw()) ? std::optional(Outcome{true}) : std::nullopt;
  }

  [[nodiscard]] double usualAdvances() const override { return setup_.choosesPressures() ? 5 : 1; }
  [[nodiscard]] const PoreMask& oil() const override { return oil_; }
  [[nodiscard]] PoreMask movableOil() const override { return oil_ - trapped_; }
  void archive(Archive& archive) override { archive(radius_, centres_, oil_, trapped_); }

 private:
  /// Returns whether the pressure is finished. If the states within a Haines jump are wanted, one
  /// call adds only a few per cent of the pores.
  bool rollIn() {
    PoreMask reached = onlyIn({0, 1}, fitting_) | centres_;
    const std::int64_t most = setup_.choosesPressures() ? 1 + spheres_.pores().poreCount() / 1000 +
                                                              centres_.poreCount() / 16
                                                        : unlimitedFlood;
    const bool isComplete = flood(reached, fitting_, spheres_.surroundings(), most);
    oil_ = spheres_.coveredFrom(reached - centres_) | oil_;
    centres_ = std::move(reached);
    return isComplete;
  }

  /// Returns whether the pressure is finished. The trapped oil depends on the order in which
  /// throats close, so the radius grows in small steps.
  bool withdraw() {
    constexpr double growth = 1.04;
    radius_ = std::min(wantedRadius_, growth * std::max(radius_, 1.0));
    const PoreMask remaining = spheres_.centresFor(radius_) & centres_;
    centres_ = connectedTo(0, remaining, spheres_.surroundings());
    trapped_ = spheres_.coveredFrom(remaining - centres_) | trapped_;
    if (radius_ < wantedRadius_ && centres_.poreCount() > 0) {
      return false;
    }
    oil_ = spheres_.coveredFrom(centres_) | trapped_;
    return true;
  }

  const Setup& setup_;
  const Spheres& spheres_;
  bool isDraining_ = true;
  double wantedRadius_ = 0;
  PoreMask fitting_;

  double radius_ = 0;
  PoreMask centres_;  // The centres of the spheres that are connected to the inlet.
  PoreMask oil_;
  PoreMask trapped_;
};

}  // namespace

std::unique_ptr<Invasion> makeMorphologicalInvasion(const Setup& setup) {
  return std::make_unique<MorphologicalInvasion>(setup);
}

}  // namespace latticegas
