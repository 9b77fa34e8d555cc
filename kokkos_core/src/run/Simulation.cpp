#include <algorithm>
#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Simulation.hpp>
#include <optional>

#include "hexagonal/boundaries/BodyForce.hpp"
#include "hexagonal/boundaries/Sides.hpp"
#include "hexagonal/kernels/Plan.hpp"
#include "hexagonal/observables/BlockSums.hpp"
#include "hexagonal/rules/Rules.hpp"
#include "hexagonal/storage/Embedding.hpp"

namespace latticegas {

/// What `lastStep` needs.
struct LastStep {
  ParticlePlanes before;
  bool wasTaken = false;
  Tally tally{};
};

struct Simulation::Snapshot {
  RuntimeLease lease;
  std::int64_t step;
  Budget budget;
  ParticlePlanes particles;
  std::optional<LastStep> last;
};

struct Simulation::Parts {
  RuntimeLease lease;
  Device space;
  StateInfo info;
  Rule rule;
  Kernel kernel;
  Halo halo;
  DeviceLattice lattice;
  BodyForce force;
  Sides sides;
  std::unique_ptr<Stepper> stepper;
  std::optional<LastStep> last;  // For rules that report on it.
  std::optional<BlockSums> averages;

  Parts(const StateView& start, Rule given, const Plan& plan)
      : info(start.info),
        rule(std::move(given)),
        kernel(plan.kernel),
        halo(Embedding::haloFor(info, plan.reach, plan.extraDepth)),
        lattice(space, Embedding(start, plan.reach, plan.extraDepth)),
        force(lattice, info, rule),
        sides(lattice, info),
        stepper(plan.makeStepper(lattice, halo)) {
    halo.reserve(2 * lattice.particles.water.extent(1));
    if (usesPotential(rule.kind)) {
      last = LastStep{{info.gas, lattice.size}};
    }
  }

  void step() {
    const RandomStream random{info.seed, info.step++, lattice.rows};
    force.apply(space, random);
    lattice.particles.fillHalo(space, halo);
    stepper->step(space, random);
    sides.apply(space, random);
    if (averages) {
      averages->add(space, lattice);
    }
  }

  [[nodiscard]] BlockSums sumPresentState(int blockSize) const {
    RuntimeLease::checkThread();
    BlockSums sums(info, blockSize, vectorKernelsFor(kernel));
    sums.add(space, lattice);
    return sums;
  }
};

Simulation::Simulation(const StateView& start, const Rule& rule, Kernel kernel) {
  validateWithBoundaries(start);
  validate(start.info.gas, rule);
  const Plan plan(start.info, rule, kernel);
  requireMemory(plan.bytesNeeded(start), start.info.size);
  parts_ = std::make_unique<Parts>(start, rule, plan);
}

Simulation::~Simulation() = default;
Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;

void Simulation::advance(std::int64_t steps) {
  RuntimeLease::checkThread();
  Parts& parts = *parts_;
  if (steps < 0 || steps > maxStep - parts.info.step) {
    throw Error("Cannot take ", steps, " steps from step ", parts.info.step, ". Take 0 to ",
                maxStep - parts.info.step, ".");
  }
  parts.info.ranks.agree();
  for (std::int64_t left = steps; left > 0; --left) {
    if (parts.last && left == 1) {
      parts.last->before.copy(parts.space, parts.lattice.particles);
    }
    parts.step();
  }
  if (parts.last && steps > 0) {
    parts.last->wasTaken = true;
    parts.last->tally = parts.stepper->tally(parts.space);
  }
  parts.lattice.ledger.collect(parts.space, parts.info.ranks, parts.info.budget);
}

void Simulation::restore(const StateView& state) {
  RuntimeLease::checkThread();
  StateInfo expected = parts_->info;
  expected.step = state.info.step;
  expected.budget = state.info.budget;
  if (!(state.info == expected)) {
    throw Error("The state at step ", state.info.step,
                " has another gas, size, seed or boundaries than this ",
                "simulation. Start a new simulation from it.");
  }
  validate(state);
  expected.ranks.agree();
  parts_->lattice.upload(parts_->space, state);
  parts_->info = expected;
  parts_->averages.reset();
  if (parts_->last) {
    parts_->last->wasTaken = false;
  }
}

std::shared_ptr<const Simulation::Snapshot> Simulation::snapshot() const {
  RuntimeLease::checkThread();
  const auto copyOf = [&](const ParticlePlanes& planes) {
    ParticlePlanes copy(info().gas, parts_->lattice.size);
    copy.copy(parts_->space, planes);
    return copy;
  };
  std::optional<LastStep> last = parts_->last;
  if (last) {
    last->before = copyOf(last->before);
  }
  return std::shared_ptr<const Snapshot>(
      new Snapshot{{}, info().step, info().budget, copyOf(parts_->lattice.particles), last});
}

std::size_t Simulation::snapshotBytes() const {
  return parts_->lattice.particles.water.size() * (info().gas.hasOil() ? 2 : 1) *
         (parts_->last ? 2 : 1);
}

void Simulation::restore(const Snapshot& snapshot) {
  RuntimeLease::checkThread();
  Parts& parts = *parts_;
  parts.lattice.particles.copy(parts.space, snapshot.particles);
  parts.info.step = snapshot.step;
  parts.info.budget = snapshot.budget;
  parts.averages.reset();
  if (parts.last && snapshot.last) {
    parts.last->before.copy(parts.space, snapshot.last->before);
    parts.last->wasTaken = snapshot.last->wasTaken;
    parts.last->tally = snapshot.last->tally;
  }
}

const StateInfo& Simulation::info() const { return parts_->info; }

Kernel Simulation::kernel() const { return parts_->kernel; }

StepReport Simulation::lastStep() const {
  RuntimeLease::checkThread();
  const std::optional<LastStep>& last = parts_->last;
  if (!last || !last->wasTaken) {
    return {};
  }
  const State after = state();
  State before = after;
  last->before.download(parts_->space, info().ownSize(), before.buffers());
  const Tally tally = info().ranks.sum(last->tally);
  return {tally.proposed > 0
              ? static_cast<double>(tally.accepted) / static_cast<double>(tally.proposed)
              : 1,
          energyChange(before, after, parts_->rule.charge, parts_->rule.potential)};
}

std::vector<Census> Simulation::coarseGrain(int blockSize) const {
  return parts_->sumPresentState(blockSize).finish(parts_->space, parts_->lattice);
}

void Simulation::startAveraging(int blockSize) {
  parts_->averages.reset();
  parts_->averages = parts_->sumPresentState(blockSize);
}

std::vector<Census> Simulation::finishAveraging() {
  std::optional<BlockSums> sums = std::exchange(parts_->averages, std::nullopt);
  if (!sums) {
    throw Error("No average is being taken. Call startAveraging first, and do not restore.");
  }
  return std::move(*sums).finish(parts_->space, parts_->lattice);
}

void Simulation::cancelAveraging() { parts_->averages.reset(); }

void Simulation::read(ChannelBuffers target) const {
  RuntimeLease::checkThread();
  parts_->lattice.particles.download(parts_->space, info().ownSize(), target);
}

State Simulation::state() const {
  State state(info());
  read(state.buffers());
  parts_->lattice.downloadSolids(parts_->space, state);
  return state;
}

}  // namespace latticegas
