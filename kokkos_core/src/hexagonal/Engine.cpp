#include <latticegas/Machine.hpp>
#include <optional>

#include "core/potentials/PotentialRules.hpp"
#include "hexagonal/Model.hpp"
#include "hexagonal/boundaries/BodyForce.hpp"
#include "hexagonal/boundaries/Sides.hpp"
#include "hexagonal/kernels/Plan.hpp"
#include "hexagonal/observables/CensusSums.hpp"
#include "hexagonal/observables/MixtureSums.hpp"
#include "hexagonal/observables/SiteCorrelations.hpp"

namespace latticegas::hexagonal {
namespace {

/// What a `StepReport` needs to know of the last step.
struct LastStep {
  ParticlePlanes before;
  bool wasTaken = false;
  Tally tally{};
};

struct SavedPlanes final : Engine::Saved {
  SavedPlanes(ParticlePlanes planes, std::optional<LastStep> step)
      : particles(std::move(planes)), last(std::move(step)) {}

  ParticlePlanes particles;
  std::optional<LastStep> last;
};

/// The hexagonal engine, with a byte for each site and fluid.
class ByteEngine final : public Engine {
 public:
  ByteEngine(const StateView& start, Rule rule, const Plan& plan)
      : info_(start.info),
        rule_(std::move(rule)),
        kernel_(plan.kernel),
        sweeps_(needsSweeps(plan.rule)),
        halo_(Embedding::haloFor(info_, plan.reach, plan.extraDepth)),
        lattice_(space_, Embedding(start, plan.reach, plan.extraDepth)),
        force_(info_, rule_),
        sides_(info_),
        stepper_(plan.makeStepper(lattice_, halo_)) {
    halo_.reserve(
        std::max(2 * lattice_.particles.water.extent(1), lattice_.particles.dipoles.extent(1)));
    rule_.potential = rule_.potential.inDimensions(2);
    if (plan.reportsOnSteps) {
      last_ = LastStep{{info_.gas, lattice_.size}};
    }
  }

  [[nodiscard]] Kernel kernel() const override { return kernel_; }

  void advance(std::int64_t from, std::int64_t steps, bool isLast) override {
    const bool reports = last_ && isLast;
    for (std::int64_t step = from; step < from + steps; ++step) {
      if (reports && step + 1 == from + steps) {
        last_->before.copy(space_, lattice_.particles);
      }
      const RandomStream random{info_.seed, step, lattice_.rows};
      force_.apply(space_, lattice_, random);
      lattice_.particles.fillHalo(space_, halo_);
      stepper_->step(space_, random);
      sides_.apply(space_, lattice_, random);
    }
    if (reports) {
      last_->wasTaken = true;
      last_->tally = stepper_->tally(space_);
    }
  }

  void collect(Budget& budget) override {
    lattice_.ledger.collect(space_, info_.ranks, info_.gas.lattice, budget);
  }

  [[nodiscard]] StepReport report() override {
    if (!last_ || !last_->wasTaken) {
      return {};
    }
    const auto correlationsOf = [&](const ParticlePlanes& particles) {
      return correlateSites(space_, lattice_.planesWith(particles), lattice_.ownSize(),
                            rule_.charge, rule_.potential);
    };
    info_.ranks.agree();
    last_->before.fillHalo(space_, halo_);
    lattice_.particles.fillHalo(space_, halo_);
    const Correlations before = correlationsOf(last_->before);
    const Correlations change = correlationsOf(lattice_.particles) - before;
    const Tally tally = info_.ranks.sum(last_->tally);
    // Order 1 draws each site once, and keeps no tally.
    const double withoutMoves = sweeps_ ? StepReport().acceptanceRate : 1;
    return {tally.proposed > 0 ? shareOf(tally.accepted, tally.proposed) : withoutMoves,
            change.energy(info_.ranks, rule_.potential, rule_.couplings)};
  }

  void load(const StateView& state) override {
    lattice_.particles.upload(space_, state);
    if (last_) {
      last_->wasTaken = false;
    }
  }

  void read(ChannelBuffers target) const override {
    lattice_.particles.download(space_, info_, target);
  }

  void readSolids(State& state) const override { lattice_.downloadSolids(space_, state); }

  [[nodiscard]] std::unique_ptr<const Saved> save() const override {
    const auto copyOf = [&](const ParticlePlanes& planes) {
      ParticlePlanes copy(info_.gas, lattice_.size);
      copy.copy(space_, planes);
      return copy;
    };
    std::optional<LastStep> last = last_;
    if (last) {
      last->before = copyOf(last->before);
    }
    return std::make_unique<SavedPlanes>(copyOf(lattice_.particles), last);
  }

  [[nodiscard]] std::size_t savedBytes() const override {
    const ParticlePlanes& planes = lattice_.particles;
    return (planes.water.size() + planes.oil.size() + planes.dipoles.size()) * (last_ ? 2 : 1);
  }

  void restore(const Saved& saved) override {
    const auto& own = dynamic_cast<const SavedPlanes&>(saved);
    lattice_.particles.copy(space_, own.particles);
    if (last_ && own.last) {
      last_->before.copy(space_, own.last->before);
      last_->wasTaken = own.last->wasTaken;
      last_->tally = own.last->tally;
    }
  }

  [[nodiscard]] std::unique_ptr<BlockSums> makeSums(int blockSize) const override {
    if (info_.gas.hasSurfactant()) {
      return std::make_unique<MixtureSums>(space_, lattice_, info_, blockSize);
    }
    return std::make_unique<CensusSums>(space_, lattice_, info_, blockSize,
                                        vectorKernelsFor(kernel_));
  }

 private:
  Device space_;
  StateInfo info_;  // Describes the initial state.
  Rule rule_;
  Kernel kernel_;
  bool sweeps_;
  Halo halo_;
  DeviceLattice lattice_;
  BodyForce force_;
  Sides sides_;
  std::unique_ptr<Stepper> stepper_;
  std::optional<LastStep> last_;  // Set only for rules that report on their steps.
};

}  // namespace

std::unique_ptr<Engine> Model::start(const StateView& state, const Rule& rule,
                                     Kernel kernel) const {
  const Plan plan(state.info, rule, kernel);
  requireDeviceMemory(plan.bytesNeeded(state), state.info.size);
  return std::make_unique<ByteEngine>(state, rule, plan);
}

}  // namespace latticegas::hexagonal
