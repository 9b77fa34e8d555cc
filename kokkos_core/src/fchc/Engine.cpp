#include <algorithm>

#include "core/runtime/Kernels.hpp"
#include "fchc/Model.hpp"
#include "fchc/boundaries/Sides.hpp"
#include "fchc/observables/CountSums.hpp"

namespace latticegas::fchc {
namespace {

using Momentum = std::array<std::int64_t, axisCount>;

struct SavedPlanes final : Engine::Saved {
  SavedPlanes(DeviceArray<Bits> planes, const Momentum& momentum)
      : particles(std::move(planes)), atStepZero(momentum) {}

  DeviceArray<Bits> particles;
  Momentum atStepZero;
};

/// A bit for each site and channel.
///
/// Counting the particles that bounce would add work to every link. Collisions keep the momentum
/// exactly, so what the walls have added is what the rest of the budget leaves unexplained.
class PlaneEngine final : public Engine {
 public:
  PlaneEngine(const StateView& start, const Rule& rule, Kernel kernel)
      : info_(start.info),
        kernel_(rule.kind == RuleKind::Uniform ? Kernel::Portable : kernel),
        vector_(vectorKernelsFor(kernel)),
        stepsPerPass_(Sides::needCorrections(info_.boundaries) ? 1
                                                               : stepsPerPassOf(info_, kernel_)),
        lattice_(start, stepsPerPass_),
        ledger_(BodyForce::ledgerPages),
        sides_(lattice_.planes(), info_, ledger_) {
    const BodyForce force(rule.acceleration + rule.waterAcceleration);
    stepper_ = kernel_ == Kernel::Portable
                   ? makePortableStepper(lattice_.planes(), force, ledger_, rule.kind)
                   : makeVectorStepper(*vector_, lattice_.planes(), force, ledger_);
    atStepZero_ = unexplainedBy(info_.budget);
  }

  [[nodiscard]] Kernel kernel() const override { return kernel_; }

  void advance(std::int64_t from, std::int64_t steps) override {
    for (std::int64_t done = 0; done < steps;) {
      const RandomStream random{info_.seed, from + done, lattice_.planes().slices};
      lattice_.fillHalo();
      done +=
          stepper_->advance(lattice_.space(), random,
                            static_cast<int>(std::min<std::int64_t>(stepsPerPass_, steps - done)));
      sides_.apply(lattice_.space(), random);
    }
  }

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
    lattice_.upload(state.water);
    atStepZero_ = unexplainedBy(state.info.budget);
  }

  void read(ChannelBuffers target) const override { lattice_.download(target.water); }

  void readSolids(State& state) const override {
    if (lattice_.hasWalls()) {
      state.solid.resize(info_.ownSize().siteCount());
      lattice_.downloadSolids(state.solid.data());
    }
  }

  [[nodiscard]] std::unique_ptr<const Saved> save() const override {
    return std::make_unique<SavedPlanes>(lattice_.copyOfParticles(), atStepZero_);
  }

  [[nodiscard]] std::size_t savedBytes() const override { return lattice_.particleBytes(); }

  void restore(const Saved& saved) override {
    const auto& own = dynamic_cast<const SavedPlanes&>(saved);
    lattice_.restoreParticles(own.particles);
    atStepZero_ = own.atStepZero;
  }

  [[nodiscard]] std::unique_ptr<BlockSums> makeSums(int blockSize) const override {
    return std::make_unique<CountSums>(lattice_, info_, blockSize, vector_);
  }

 private:
  /// The present momentum less all that a budget says was added. Without walls it is not needed.
  [[nodiscard]] Momentum unexplainedBy(const Budget& budget) const {
    Momentum rest{};
    if (!lattice_.hasWalls()) {
      return rest;
    }
    const Counts all = countAll(lattice_, info_, vector_);
    for (int axis = 0; axis < axisCount; ++axis) {
      rest[axis] = all.momentum(axis) - budget.at(Budget::OfForce, axis) -
                   budget.at(Budget::OfWalls, axis) - budget.at(Budget::OfOpenSides, axis);
    }
    return rest;
  }

  StateInfo info_;  // Of the start.
  Kernel kernel_;
  const VectorKernels* vector_;
  int stepsPerPass_;
  DeviceLattice lattice_;
  Ledger ledger_;
  Sides sides_;
  std::unique_ptr<Stepper> stepper_;
  Momentum atStepZero_{};
};

}  // namespace

std::unique_ptr<Engine> Model::start(const StateView& state, const Rule& rule,
                                     Kernel kernel) const {
  return std::make_unique<PlaneEngine>(state, rule, chooseKernel(kernel));
}

}  // namespace latticegas::fchc
