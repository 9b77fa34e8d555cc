// Prints a checksum of a short run of each rule. Any two kernels and builds must give the same.

#include <boost/crc.hpp>
#include <iostream>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Simulation.hpp>

#include "Cases.hpp"

namespace latticegas {
namespace {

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
    add(state.surfactant);
    add(state.dipoles);
    for (int index = 0;
         index < (state.info.gas.hasSurfactant() ? Budget::accountCount : Budget::SurfactantInflow);
         ++index) {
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

std::uint32_t fingerprintBy(Kernel kernel, const Case& which, const Boundaries& sides) {
  Simulation simulation(which.start(sides), which.rule, kernel);
  simulation.startAveraging(which.isVolume() ? 6 : 7);
  simulation.advance(4);
  Checksum sum;
  if (which.isVolume() || which.fluids == Fluids::Three) {
    for (const Moments& block : simulation.finishSums().blocks) {
      sum.add(std::vector{block.waterMass, block.fluidSites});
      sum.add(std::vector{block.momentum});
    }
  } else {
    sum.add(simulation.finishAveraging());
  }
  return sum.endingWith(simulation);
}

std::uint32_t fingerprint(const Case& which, const Boundaries& sides) {
  const std::uint32_t ofPortable = fingerprintBy(Kernel::Portable, which, sides);
  for (const Kernel kernel : availableKernels()) {
    if (kernel != Kernel::Portable && fingerprintBy(kernel, which, sides) != ofPortable) {
      throw Error("The kernel ", kernelName(kernel), " differs from the portable one in ",
                  which.name, ".");
    }
  }
  return ofPortable;
}

}  // namespace
}  // namespace latticegas

int main() {
  using namespace latticegas;
  try {
    std::cerr << "Back end: " << backendName() << ". Kernels:";
    for (const Kernel kernel : availableKernels()) {
      std::cerr << ' ' << kernelName(kernel);
    }
    std::cerr << '\n';
    for (const Case& which : casesOfEveryRule()) {
      std::cout << which.name << std::hex << ' ' << fingerprint(which, {}) << ' '
                << fingerprint(which, everyKindOfSide()) << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << messageOf(error) << '\n';
    return 1;
  }
}
