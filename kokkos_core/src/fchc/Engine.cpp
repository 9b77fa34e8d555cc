#include <algorithm>
#include <optional>

#include "core/runtime/Kernels.hpp"
#include "fchc/Model.hpp"
#include "fchc/boundaries/Sides.hpp"
#include "fchc/kernels/chains/ChainSampler.hpp"
#include "fchc/observables/CountSums.hpp"
#include "fchc/storage/ColorPlanes.hpp"

namespace latticegas::fchc {
namespace {

using Momentum = std::array<std::int64_t, axisCount>;

struct SavedPlanes final : Engine::Saved {
  SavedPlanes(DeviceArray<Bits> planes, const Momentum& momentum, StepReport last)
      : particles(std::move(planes)), atStepZero(momentum), report(last) {}

  DeviceArray<Bits> particles;
  Momentum atStepZero;
  StepReport report;
};

/// The FCHC engine, with multi-spin coding: a bit for each site, channel and fluid.
///
/// Counting the particles that bounce back would add work to every link. Collisions conserve
/// momentum exactly, so the walls' impulse is found as the part of the momentum that the rest of
/// the budget leaves unexplained.
class PlaneEngine final : public Engine {
 public:
  /// Without a `lattice` it makes its own.
  PlaneEngine(const StateView& start, const Rule& rule, Kernel kernel, DeviceLattice* lattice)
      : info_(start.info),
        hasWallCharges_(start.wallCharge != nullptr),
        kernel_(rule.kind == RuleKind::Uniform ? Kernel::Portable : kernel),
        vector_(fchc::vectorKernelsFor(kernel)),
        stepsPerPass_(Sides::needCorrections(info_.boundaries) || usesPotential(rule.kind)
                          ? 1
                          : stepsPerPassOf(info_, kernel_)),
        lattice_(
            lattice != nullptr
                ? *lattice
                : ownLattice_.emplace(start, info_.gas.hasOil() ? haloOfTwoFluids : stepsPerPass_)),
        sides_(lattice_.planes(), info_, ledger_) {
    const Vector ofWater = rule.acceleration + rule.waterAcceleration;
    StepData data{lattice_.planes(), BodyForce(ofWater), ledger_};
    if (info_.gas.hasOil()) {
      data.fluids =
          twoFluids_.emplace(rule, colors_.emplace(lattice_, start).colors()).forKernels();
      if (const Vector ofOil = rule.acceleration + rule.oilAcceleration; !(ofOil == ofWater)) {
        data.force = BodyForce(ofWater, BodyForce::On::Water);
        data.oilForce = BodyForce(ofOil, BodyForce::On::Oil);
      }
    }
    if (runsChains(info_.gas, rule)) {
      chains_ = std::make_unique<ChainSampler>(lattice_, data.fluids.colors, start, rule, kernel_);
      if (chains_->colorsMixedSites()) {
        data.fluids.mixedSites = MixedSites::LeftToChains;
      }
    }
    stepper_ = kernel_ == Kernel::Portable || chains_
                   ? makePortableStepper(data, rule.kind, chains_.get())
                   : makeVectorStepper(*vector_, data);
    atStepZero_ = unexplainedBy(info_.budget);
  }

  [[nodiscard]] Kernel kernel() const override { return kernel_; }

  void advance(std::int64_t from, std::int64_t steps, bool isLast) override {
    for (std::int64_t done = 0; done < steps;) {
      const RandomStream random{info_.seed, from + done, lattice_.planes().slices};
      lattice_.fillHalo();
      done +=
          stepper_->advance(lattice_.space(), random,
                            static_cast<int>(std::min<std::int64_t>(stepsPerPass_, steps - done)));
      sides_.apply(lattice_.space(), random);
    }
    // The report costs little compared with a step that runs Markov chains.
    report_ = chains_ && isLast ? chains_->report() : StepReport{};
  }

  [[nodiscard]] StepReport report() override { return report_; }

  void collect(Budget& budget) override {
    ledger_.collect(lattice_.space(), info_.ranks, Lattice::Fchc, budget);
  }

  void balance(Budget& budget) override {
    const Momentum now = unexplainedBy(budget);
    for (int axis = 0; axis < axisCount; ++axis) {
      budget.at(Budget::OfWalls, axis) += now[axis] - atStepZero_[axis];
    }
  }

  void load(const StateView& state) override {
    lattice_.upload(state);
    report_ = {};
    atStepZero_ = unexplainedBy(state.info.budget);
  }

  void read(ChannelBuffers target) const override { lattice_.download(target); }

  void readSolids(State& state) const override {
    if (lattice_.hasWalls()) {
      state.solid.resize(info_.ownSize().siteCount());
      lattice_.downloadSolids(state.solid.data());
    }
    if (const Charges* const charges = chains_ ? chains_->charges() : nullptr) {
      if (hasWallCharges_) {
        charges->readWallCharges(state);
      }
    } else if (colors_) {
      colors_->readWallCharges(state);
    }
  }

  [[nodiscard]] std::unique_ptr<const Saved> save() const override {
    return std::make_unique<SavedPlanes>(lattice_.copyOfParticles(), atStepZero_, report_);
  }

  [[nodiscard]] std::size_t savedBytes() const override { return lattice_.particleBytes(); }

  void restore(const Saved& saved) override {
    const auto& own = dynamic_cast<const SavedPlanes&>(saved);
    lattice_.restoreParticles(own.particles);
    atStepZero_ = own.atStepZero;
    report_ = own.report;
  }

  [[nodiscard]] std::unique_ptr<BlockSums> makeSums(int blockSize) const override {
    return std::make_unique<CountSums>(lattice_.space(), lattice_.planes(), info_, blockSize,
                                       vector_);
  }

 private:
  /// The present momentum minus all that a budget says was added. Without walls it is not needed,
  /// and is 0.
  [[nodiscard]] Momentum unexplainedBy(const Budget& budget) const {
    Momentum rest{};
    if (!lattice_.hasWalls()) {
      return rest;
    }
    const Counts all = countAll(lattice_.space(), lattice_.planes(), info_, vector_);
    for (int axis = 0; axis < axisCount; ++axis) {
      rest[axis] = all.momentum(axis) - budget.at(Budget::OfForce, axis) -
                   budget.at(Budget::OfWalls, axis) - budget.at(Budget::OfOpenSides, axis);
    }
    return rest;
  }

  StateInfo info_;  // Describes the initial state.
  bool hasWallCharges_;
  Kernel kernel_;
  const VectorKernels* vector_;
  int stepsPerPass_;
  std::optional<DeviceLattice> ownLattice_;
  DeviceLattice& lattice_;
  Ledger ledger_;
  Sides sides_;
  std::optional<ColorPlanes> colors_;
  std::optional<TwoFluidRule> twoFluids_;
  std::unique_ptr<ChainSampler> chains_;
  std::unique_ptr<Stepper> stepper_;
  StepReport report_;
  Momentum atStepZero_{};
};

}  // namespace

std::unique_ptr<Engine> Model::start(const StateView& state, const Rule& rule,
                                     Kernel kernel) const {
  return std::make_unique<PlaneEngine>(state, rule, chooseKernel(kernel), nullptr);
}

std::unique_ptr<Engine> startOn(DeviceLattice& lattice, const StateView& walls, const Rule& rule,
                                Kernel kernel) {
  return std::make_unique<PlaneEngine>(walls, rule, chooseKernel(kernel), &lattice);
}

}  // namespace latticegas::fchc
