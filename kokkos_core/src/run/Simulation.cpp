#include <algorithm>
#include <latticegas/Error.hpp>
#include <latticegas/Simulation.hpp>
#include <utility>

#include "core/runtime/Runtime.hpp"
#include "run/Averages.hpp"
#include "run/Models.hpp"

namespace latticegas {

struct Simulation::Snapshot {
  RuntimeLease lease;
  std::int64_t step;
  Budget budget;
  std::unique_ptr<const Engine::Saved> saved;
};

struct Simulation::Parts {
  RuntimeLease lease;
  StateInfo info;
  std::unique_ptr<Engine> engine;
  bool isBalanced = true;
  Averages averages;
  Window openEnded;  // The window of `startSampling`.

  Parts(const StateView& start, const Rule& rule, Kernel kernel)
      : info(start.info), engine(modelOf(info.gas.lattice).start(start, rule, kernel)) {}

  [[nodiscard]] std::unique_ptr<BlockSums> sumPresentState(int blockSize) const {
    RuntimeLease::checkThread();
    std::unique_ptr<BlockSums> sums = engine->makeSums(blockSize);
    sums->add();
    return sums;
  }

  [[nodiscard]] std::unique_ptr<BlockSums> takeAverages() {
    if (!averages.has(openEnded)) {
      throw Error("No average is being taken. Call startAveraging first, and do not restore.");
    }
    return averages.take(openEnded, *engine);
  }

  void jumpTo(std::int64_t step, const Budget& budget) {
    info.step = step;
    info.budget = budget;
    isBalanced = true;
    averages.clear();
  }
};

Simulation::Simulation(const StateView& start, const Rule& rule, Kernel kernel) {
  validateWithBoundaries(start);
  validate(start.info.gas, rule);
  parts_ = std::make_unique<Parts>(start, rule, kernel);
}

Simulation::~Simulation() = default;
Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;

void Simulation::advance(std::int64_t steps) {
  takeSteps(steps);
  balanceBudget();
}

void Simulation::takeSteps(std::int64_t steps) {
  RuntimeLease::checkThread();
  Parts& parts = *parts_;
  if (steps < 0 || steps > maxStep - parts.info.step) {
    throw Error("Cannot take ", steps, " steps from step ", parts.info.step, ". Take 0 to ",
                maxStep - parts.info.step, ".");
  }
  parts.info.ranks.agree();
  for (const std::int64_t end = parts.info.step + steps; parts.info.step < end;) {
    const std::int64_t stop = std::min(end, parts.averages.nextSample().value_or(end));
    parts.engine->advance(parts.info.step, stop - parts.info.step, stop == end);
    parts.info.step = stop;
    parts.isBalanced = false;
    parts.averages.sample(stop, *parts.engine);
  }
  parts.engine->collect(parts.info.budget);
}

void Simulation::balanceBudget() {
  if (!std::exchange(parts_->isBalanced, true)) {
    parts_->engine->balance(parts_->info.budget);
  }
}

void Simulation::restore(const StateView& state) {
  RuntimeLease::checkThread();
  StateInfo expected = parts_->info;
  expected.step = state.info.step;
  expected.budget = state.info.budget;
  if (!(state.info == expected)) {
    throw Error("The state at step ", state.info.step,
                " has another gas, size, seed or boundaries than this ",
                "simulation. Start a new simulation from the state.");
  }
  validate(state);
  expected.ranks.agree();
  parts_->engine->load(state);
  parts_->jumpTo(expected.step, expected.budget);
}

std::shared_ptr<const Simulation::Snapshot> Simulation::snapshot() const {
  RuntimeLease::checkThread();
  return std::shared_ptr<const Snapshot>(
      new Snapshot{{}, info().step, info().budget, parts_->engine->save()});
}

std::size_t Simulation::snapshotBytes() const { return parts_->engine->savedBytes(); }

void Simulation::restore(const Snapshot& snapshot) {
  RuntimeLease::checkThread();
  parts_->engine->restore(*snapshot.saved);
  parts_->jumpTo(snapshot.step, snapshot.budget);
}

const StateInfo& Simulation::info() const { return parts_->info; }

Kernel Simulation::kernel() const { return parts_->engine->kernel(); }

StepReport Simulation::lastStep() const {
  RuntimeLease::checkThread();
  return parts_->engine->report();
}

BlockMoments Simulation::sumBlocks(int blockSize) const {
  return parts_->sumPresentState(blockSize)->finish();
}

std::vector<Census> Simulation::coarseGrain(int blockSize) const {
  return parts_->sumPresentState(blockSize)->finishByChannel();
}

void Simulation::startAveraging(int blockSize) { startSampling(blockSize, 1); }

void Simulation::startSampling(int blockSize, int stride) {
  cancelAveraging();
  parts_->openEnded = {info().step, maxStep, blockSize, stride};
  plan(parts_->openEnded);
}

void Simulation::plan(const Window& window) {
  RuntimeLease::checkThread();
  if (window.stride < 1) {
    throw Error("AveragingStride is ", window.stride, ". Use 1 or more.");
  }
  if (window.first < info().step || window.last < window.first) {
    throw Error("An average from step ", window.first, " to ", window.last,
                " cannot be taken. Start the average at step ", info().step,
                " or later, and end no earlier than you start.");
  }
  if (!hasPlanned(window)) {
    parts_->averages.plan(window);
    parts_->averages.sample(info().step, *parts_->engine);
  }
}

bool Simulation::hasPlanned(const Window& window) const { return parts_->averages.has(window); }

BlockMoments Simulation::finishSums(const Window& window) {
  if (!hasPlanned(window) || window.last != info().step) {
    throw Error("No average up to step ", window.last, " is at its end at step ", info().step,
                ". Plan the average, and advance to its last step.");
  }
  return parts_->averages.take(window, *parts_->engine)->finish();
}

BlockMoments Simulation::finishSums() { return parts_->takeAverages()->finish(); }

std::vector<Census> Simulation::finishAveraging() {
  return parts_->takeAverages()->finishByChannel();
}

void Simulation::cancelAveraging() { parts_->averages.clear(); }

void Simulation::read(ChannelBuffers target) const {
  RuntimeLease::checkThread();
  parts_->engine->read(target);
}

State Simulation::state() const {
  State state(info());
  read(state.buffers());
  parts_->engine->readSolids(state);
  return state;
}

}  // namespace latticegas
