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

std::uint32_t fingerprint(Case which, const Boundaries& sides) {
  which.size = {203, 130};
  State start = which.start();
  start.info.boundaries = sides;
  Simulation simulation(start, which.rule);
  simulation.startAveraging(7);
  simulation.advance(4);
  boost::crc_32_type sum;
  const auto add = [&](const auto& values) {
    sum.process_bytes(values.data(), values.size() * sizeof(values[0]));
  };
  add(simulation.finishAveraging());
  add(simulation.state().water);
  add(simulation.state().oil);
  for (int index = 0; index < Budget::accountCount; ++index) {
    const auto account = static_cast<Budget::Account>(index);
    for (int part = 0; part < Budget::partCount(account, start.info.gas.lattice); ++part) {
      add(std::vector{simulation.info().budget.at(account, part)});
    }
  }
  return sum.checksum();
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
  } catch (const std::exception& error) {
    std::cerr << messageOf(error) << '\n';
    return 1;
  }
}
