#include <algorithm>
#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Simulation.hpp>
#include <optional>

#include "boundaries/BodyForce.hpp"
#include "boundaries/Embedding.hpp"
#include "boundaries/Sides.hpp"
#include "rules/Rules.hpp"
#include "step/PlaneLayout.hpp"
#include "step/Stepper.hpp"

namespace latticegas {
namespace {

Kernel resolve(Kernel wanted, Gas gas, const Rule& rule) {
  const std::vector<Kernel> available = availableKernels();
  const Kernel kernel = wanted == Kernel::Automatic ? available.front() : wanted;
  if (std::find(available.begin(), available.end(), kernel) == available.end()) {
    throw Error("Kernel ", kernelName(wanted), " does not run on this machine. Use Automatic.");
  }
  return hasVectorStepper(gas, rule) || needsSweeps(rule) ? kernel : Kernel::Portable;
}

double bytesNeeded(const StateView& start, const Rule& rule, Kernel kernel) {
  // At most: the state before the last step, charges, fields of order 1, and copies for the report.
  constexpr int planesForPotential = 2 + 8 + 8 + 7;
  constexpr int planesForEmbedding = 7 + 4;
  const Size size = Embedding::sizeFor(start.info, reachOf(rule));
  const int fluids = start.info.gas.hasOil() ? 2 : 1;
  const int planes = (kernel == Kernel::Portable || usesPotential(rule.kind) ? 2 : 1) * fluids +
                     (start.solid != nullptr ? 2 : 0) + (start.wallCharge != nullptr ? 2 : 0) +
                     (start.info.boundaries.periodic() ? 0 : planesForEmbedding) +
                     (usesPotential(rule.kind) ? planesForPotential : 0);
  return 1.0 * planes * paddedWidth(size.columns) * size.rows;
}

}  // namespace

struct Simulation::Parts {
  RuntimeLease lease;
  Device space;
  StateInfo info;
  Rule rule;
  Kernel kernel;
  DeviceLattice lattice;
  BodyForce force;
  Sides sides;
  std::unique_ptr<Stepper> stepper;
  std::optional<ParticlePlanes> beforeLastStep;  // For rules that report on it.
  bool hasStepped = false;

  Parts(const StateView& start, Rule given, Kernel chosen)
      : info(start.info),
        rule(std::move(given)),
        kernel(chosen),
        lattice(space, Embedding(start, reachOf(simplified(rule))).view()),
        force(lattice, info, rule),
        sides(lattice, info) {
    stepper = kernel == Kernel::Portable || needsSweeps(simplified(rule))
                  ? makePortableStepper(kernel, lattice, info.gas, simplified(rule))
                  : makeVectorStepper(kernel, lattice, info.gas, simplified(rule));
    if (usesPotential(rule.kind)) {
      beforeLastStep.emplace(info.gas, lattice.size);
    }
  }
};

Simulation::Simulation(const StateView& start, const Rule& rule, Kernel kernel) {
  validateWithBoundaries(start);
  validate(start.info.gas, rule);
  const Kernel chosen = resolve(kernel, start.info.gas, simplified(rule));
  requireMemory(bytesNeeded(start, rule, chosen), start.info.size);
  parts_ = std::make_unique<Parts>(start, rule, chosen);
}

Simulation::~Simulation() = default;
Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;

void Simulation::advance(std::int64_t steps) {
  RuntimeLease::checkThread();
  StateInfo& info = parts_->info;
  if (steps < 0 || steps > maxStep - info.step) {
    throw Error("Cannot take ", steps, " steps from step ", info.step, ". Take 0 to ",
                maxStep - info.step, ".");
  }
  for (const std::int64_t end = info.step + steps; info.step < end; ++info.step) {
    if (parts_->beforeLastStep && info.step + 1 == end) {
      parts_->beforeLastStep->copy(parts_->space, parts_->lattice.particles);
      parts_->hasStepped = true;
    }
    const RandomStream random{info.seed, info.step};
    parts_->force.apply(parts_->space, random);
    parts_->stepper->step(parts_->space, random);
    parts_->sides.apply(parts_->space, random);
  }
  parts_->lattice.ledger.collect(parts_->space, info.budget);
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
  parts_->lattice.upload(parts_->space, state);
  parts_->info = expected;
  parts_->hasStepped = false;
}

const StateInfo& Simulation::info() const { return parts_->info; }

Kernel Simulation::kernel() const { return parts_->kernel; }

StepReport Simulation::lastStep() const {
  RuntimeLease::checkThread();
  const std::optional<ParticlePlanes>& earlier = parts_->beforeLastStep;
  if (!earlier || !parts_->hasStepped) {
    return {};
  }
  const State after = state();
  State before = after;
  earlier->download(parts_->space, info().size, before.buffers());
  return {parts_->stepper->acceptanceRate(parts_->space),
          energyChange(before, after, parts_->rule.charge, parts_->rule.potential)};
}

void Simulation::read(ChannelBuffers target) const {
  RuntimeLease::checkThread();
  parts_->lattice.particles.download(parts_->space, info().size, target);
}

State Simulation::state() const {
  State state(info());
  read(state.buffers());
  parts_->lattice.downloadSolids(parts_->space, state);
  return state;
}

}  // namespace latticegas
