#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Simulation.hpp>

#include "step/PlaneLayout.hpp"
#include "step/Stepper.hpp"

namespace latticegas {
namespace {

Kernel resolve(Kernel wanted) {
  const std::vector<Kernel> available = availableKernels();
  if (wanted == Kernel::Automatic) {
    return available.front();
  }
  if (std::find(available.begin(), available.end(), wanted) == available.end()) {
    throw Error("Kernel ", kernelName(wanted), " does not run on this machine. Use Automatic.");
  }
  return wanted;
}

double bytesNeeded(const StateView& start, Kernel kernel) {
  const int fluids = start.info.gas.hasOil() ? 2 : 1;
  const int planes =
      (kernel == Kernel::Portable ? 2 : 1) * fluids + (start.solid != nullptr ? 2 : 0);
  return 1.0 * planes * paddedWidth(start.info.size.columns) * start.info.size.rows;
}

}  // namespace

struct Simulation::Parts {
  RuntimeLease lease;
  Device space;
  StateInfo info;
  Kernel kernel;
  DeviceLattice lattice;
  std::unique_ptr<Stepper> stepper;

  Parts(const StateView& start, const CollisionTable& table, Kernel chosen)
      : info(start.info),
        kernel(chosen),
        lattice(space, start),
        stepper(chosen == Kernel::Portable ? makePortableStepper(space, lattice, info.gas, table)
                                           : makeVectorStepper(chosen, lattice, info.gas, table)) {}
};

Simulation::Simulation(const StateView& start, const Rule& rule, Kernel kernel) {
  validate(start);
  requirePeriodic(start.info.size);
  const Kernel chosen = resolve(kernel);
  requireMemory(bytesNeeded(start, chosen), start.info.size);
  parts_ = std::make_unique<Parts>(start, *makeCollisionTable(start.info.gas, rule), chosen);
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
    parts_->stepper->step(parts_->space, {info.seed, info.step});
  }
  parts_->space.fence();
}

void Simulation::restore(const StateView& state) {
  RuntimeLease::checkThread();
  StateInfo expected = parts_->info;
  expected.step = state.info.step;
  if (!(state.info == expected)) {
    throw Error("The state at step ", state.info.step, " has another gas, size or seed than this ",
                "simulation. Start a new simulation from it.");
  }
  validate(state);
  parts_->lattice.upload(parts_->space, state);
  parts_->info = expected;
}

const StateInfo& Simulation::info() const { return parts_->info; }

Kernel Simulation::kernel() const { return parts_->kernel; }

void Simulation::read(ChannelBuffers target) const {
  RuntimeLease::checkThread();
  parts_->lattice.download(parts_->space, target);
}

State Simulation::state() const {
  State state(info());
  read(state.buffers());
  state.solid = parts_->lattice.solidSites(parts_->space);
  return state;
}

}  // namespace latticegas
