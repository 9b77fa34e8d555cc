#include "fchc/flow/DrivenGas.hpp"

#include "core/runtime/Kernels.hpp"
#include "fchc/flow/Start.hpp"
#include "fchc/kernels/vector/VectorKernels.hpp"

namespace latticegas::fchc {

DrivenGas::DrivenGas(const Sample& sample, const Ranks& ranks, std::int32_t seed, Kernel kernel)
    : sample_(sample),
      info_(latticeFor(sample.surroundings(), ranks)),
      flowAxis_(Layout(sample.surroundings()).latticeAxis(2)),
      kernel_(chooseKernel(kernel)),
      stepsPerPass_(stepsPerPassOf(info_, kernel_)),
      lattice_(info_, stepsPerPass_),
      meter_(flowAxis_),
      masses_(sample),
      velocities_(sample.surroundings()) {
  info_.seed = seed;
  lattice_.writeFluid([&](const Planes& planes) { writeFluidPlane(sample, planes); });
}

void DrivenGas::fill(double acceleration, const std::vector<double>& pressures, std::int64_t step) {
  velocities_.clear(lattice_.space());
  lattice_.writeParticles([&](const Planes& planes) {
    fillUnderPressure(sample_, acceleration, pressures, {info_.seed, step, planes.slices}, planes);
  });
}

void DrivenGas::drive(double acceleration) {
  const BodyForce force =
      BodyForce::inPairs(flowAxis_ == 1 ? Vector{0, acceleration, 0} : Vector{0, 0, acceleration});
  const StepData data{lattice_.planes(), force, ledger_, meter_};
  stepper_ = kernel_ == Kernel::Portable
                 ? makePortableStepper(data, RuleKind::PairExchange)
                 : makeVectorStepper(*fchc::vectorKernelsFor(kernel_), data);
}

void DrivenGas::advance(std::int64_t from, int steps) {
  info_.ranks.agree();
  for (int done = 0; done < steps;) {
    lattice_.fillHalo();
    done += stepper_->advance(lattice_.space(), {info_.seed, from + done, lattice_.planes().slices},
                              std::min(stepsPerPass_, steps - done));
  }
}

Throughput DrivenGas::collect() {
  Budget budget;
  ledger_.collect(lattice_.space(), info_.ranks, Lattice::Fchc, budget);
  return {info_.ranks.sum(meter_.collect(lattice_.space())), budget.at(Budget::OfForce, flowAxis_)};
}

std::vector<std::int64_t> DrivenGas::excessMasses() const {
  std::vector<std::int64_t> excesses = masses_.excesses(lattice_.space(), lattice_.planes());
  info_.ranks.sum(excesses.data(), excesses.size());
  return excesses;
}

std::vector<std::int32_t> DrivenGas::velocitySums() {
  std::vector<std::int32_t> sums = velocities_.read(lattice_.space());
  constexpr std::size_t piece = 1 << 16;
  for (std::size_t first = 0; first < sums.size() && !info_.ranks.isAlone(); first += piece) {
    std::vector<std::int64_t> wide(&sums[first],
                                   sums.data() + std::min(first + piece, sums.size()));
    info_.ranks.sum(wide.data(), wide.size());
    std::copy(wide.begin(), wide.end(), &sums[first]);
  }
  return sums;
}

void DrivenGas::setVelocitySums(const std::vector<std::int32_t>& sums) {
  if (info_.ranks.rank() == 0) {
    velocities_.write(lattice_.space(), sums);
  }
}

}  // namespace latticegas::fchc
