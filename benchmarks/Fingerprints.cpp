// Prints a checksum of a short run through each kernel. Any two builds must print the same.

#include <boost/crc.hpp>
#include <iostream>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Simulation.hpp>

#include "Cases.hpp"

namespace latticegas {
namespace {

std::vector<Case> allRules() {
  std::vector<Case> cases = benchmarkCases();
  const Potential gaussian = Potential::gaussian();
  cases.insert(
      cases.end(),
      {{"FhpII/TwoFluids", {RuleKind::FhpII}},
       {"OrderThree", {RuleKind::FluxField, 20, Charge::Color, gaussian, 3}},
       {"Metropolis",
        {RuleKind::ExactPotential, 20, Charge::Color, gaussian, 1, Sampler::Metropolis, 2, 0.5}},
       {"Mass", {RuleKind::ExactPotential, 0.3, Charge::Mass}},
       {"RestParticles", {RuleKind::ExactPotential, 1, Charge::RestParticles}}});
  return cases;
}

Boundaries everyKindOfSide() {
  return {{{{SideKind::Inlet, 0.7, {0.05, 0}},
            {SideKind::Outlet},
            {SideKind::Moving, 0.7, {0.05, 0}},
            {SideKind::FreeSlip}}}};
}

class Checksum {
 public:
  template <typename Value>
  void add(const std::vector<Value>& values) {
    sum_.process_bytes(values.data(), values.size() * sizeof(Value));
  }

  /// With the particles and the budget.
  std::uint32_t endingWith(const Simulation& simulation) {
    const State state = simulation.state();
    add(state.water);
    add(state.oil);
    for (int index = 0; index < Budget::accountCount; ++index) {
      const auto account = static_cast<Budget::Account>(index);
      for (int part = 0; part < Budget::partCount(account, state.info.gas.lattice); ++part) {
        add(std::vector{state.info.budget.at(account, part)});
      }
    }
    return sum_.checksum();
  }

 private:
  boost::crc_32_type sum_;
};

std::uint32_t fingerprint(Case which, const Boundaries& sides) {
  which.size = {203, 130};
  State start = which.start();
  start.info.boundaries = sides;
  Simulation simulation(start, which.rule);
  simulation.startAveraging(7);
  simulation.advance(4);
  Checksum sum;
  sum.add(simulation.finishAveraging());
  return sum.endingWith(simulation);
}

std::uint32_t fingerprintOfVolume(RuleKind kind, const Boundaries& sides) {
  State start(StateInfo{{Lattice::Fchc, Fluids::One}, {70, 21, 13}, 1, 0, sides});
  start.solid.resize(start.info.size.siteCount());
  placeSolids(start.info, {false, Obstacles::DiscPack, 4}, start.solid.data());
  fillPores(start.info, {}, false, start.solid.data(), start.buffers());
  Rule rule{kind};
  rule.acceleration = {1e-3, 0, -1e-3};
  Simulation simulation(start, rule);
  simulation.startAveraging(6);
  simulation.advance(4);
  Checksum sum;
  for (const Moments& block : simulation.finishSums().blocks) {
    sum.add(std::vector{block.waterMass, block.fluidSites});
    sum.add(std::vector{block.momentum});
  }
  return sum.endingWith(simulation);
}

}  // namespace
}  // namespace latticegas

int main() {
  using namespace latticegas;
  try {
    std::cerr << "Back end: " << backendName() << '\n';
    for (const Case& which : allRules()) {
      std::cout << which.name << std::hex << ' ' << fingerprint(which, {}) << ' '
                << fingerprint(which, everyKindOfSide()) << '\n';
    }
    for (const RuleKind kind : {RuleKind::PairExchange, RuleKind::Uniform}) {
      std::cout << "FCHC/" << ruleName(kind) << ' ' << fingerprintOfVolume(kind, {}) << ' '
                << fingerprintOfVolume(kind, everyKindOfSide()) << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << messageOf(error) << '\n';
    return 1;
  }
}
