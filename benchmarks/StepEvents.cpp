// Takes steps of every rule, with the work split as for a GPU, and fails if a step would make a GPU
// wait. It also counts the work items that the kernels offer at 1024^2 and 128^3 sites.

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <latticegas/Error.hpp>
#include <latticegas/Permeability.hpp>
#include <latticegas/RockCurves.hpp>
#include <latticegas/Simulation.hpp>
#include <set>

#include "Cases.hpp"
#include "KokkosEvents.hpp"
#include "check/Rock.hpp"

namespace latticegas {
namespace {

constexpr std::int64_t itemsToFillAGpu = 50'000;
/// Half the number of atomic additions that a side of 1024 sites would make, at one per site.
constexpr std::int64_t mostAtomicsOnACounter = 512;

/// These kernels may have too few work items to fill a GPU. docs/gpus.md says why.
const std::set<std::string> smallKernels = {
    "clearCounters", "correctFace", "correctSide",    "countColors", "drawFromClasses",
    "force",         "kickTiles",   "measureOutflow", "reflect",     "sweep"};

Simulation started(Case which, Size size, const Boundaries& sides) {
  which.size = size;
  which.rule.acceleration.x = 1e-3;
  which.rule.oilAcceleration.y = which.fluids != Fluids::One ? 1e-3 : 0;
  Simulation simulation(which.start(sides), which.rule, Kernel::Portable);
  simulation.startAveraging(16);
  return simulation;
}

KokkosEvents eventsOf(Simulation& simulation, int steps) {
  kokkosEvents() = {};
  simulation.advance(steps);
  return kokkosEvents();
}

/// Every call of `advance` ends by reading the budget. The events due to the steps alone are
/// therefore the difference between a longer call and a shorter one.
bool neverWaits(const Case& which, const Boundaries& sides) {
  kokkosEvents() = {};
  Simulation simulation = started(which, which.isVolume() ? Size{20, 12, 8} : Size{50, 40}, sides);
  simulation.advance(1);
  const KokkosEvents ofSetUp = kokkosEvents();
  if (ofSetUp.allocations == 0 || ofSetUp.copies == 0 || ofSetUp.fences == 0) {
    throw Error("Kokkos reports too little to its hooks. Build it with Kokkos_ENABLE_LIBDL.");
  }
  const KokkosEvents one = eventsOf(simulation, 1);
  const KokkosEvents three = eventsOf(simulation, 3);
  const std::int64_t allocations = three.allocations - one.allocations;
  const std::int64_t copies = three.copies - one.copies;
  const std::int64_t fences = three.fences - one.fences;
  std::cout << which.name << (sides.periodic() ? "" : " with sides") << ": two steps make "
            << three.launches - one.launches << " launches, " << allocations << " allocations, "
            << copies << " copies, " << fences << " fences\n";
  return three.launches > one.launches && allocations == 0 && copies == 0 && fences == 0;
}

/// A run may copy sums and masks between its strides. The particles take 3 or 6 bytes per site, so
/// copying them in each stride would exceed the limit.
template <typename Run>
bool keepsItsLattice(const char* name, Run& run, Size size, int stepsPerAdvance) {
  constexpr int advances = 8;
  constexpr double mostBytes = 1.5;  // Per site of the sample, in one call of `advance`.
  run.advance();
  kokkosEvents() = {};
  for (int done = 0; done < advances; ++done) {
    run.advance();
  }
  const KokkosEvents events = kokkosEvents();
  const double bytes =
      static_cast<double>(events.bytesCopied) / advances / static_cast<double>(size.siteCount());
  std::cout << name << ": a stride of " << stepsPerAdvance << " steps copies " << bytes
            << " bytes a site\n";
  return events.launches > advances * stepsPerAdvance && bytes > 0 && bytes < mostBytes;
}

bool measurementsKeepTheirLattices() {
  const PoreMask pores = Rock{{64, 48, 48}, 6, 0.4}.pores();
  PermeabilitySettings flow;
  RockCurvesSettings drainage{CurvesMethod::QuasiStatic, 0, {3}, false, false};
  flow.kernel = drainage.kernel = Kernel::Portable;
  PermeabilityRun permeability(pores, flow);
  RockCurvesRun curves(pores, drainage);
  return keepsItsLattice("A permeability", permeability, pores.size(), 11) &&
         keepsItsLattice("The curves", curves, pores.size(), 49);
}

bool spreadsItsWork() {
  bool passes = true;
  std::map<std::string, std::int64_t> fewest;
  for (const Case& which : casesOfEveryRule()) {
    if (which.isVolume() && which.rule.kind == RuleKind::ExactPotential) {
      continue;  // Split as for a GPU, one such step takes a minute on a CPU.
    }
    Simulation simulation =
        started(which, which.isVolume() ? Size{128, 128, 128} : usualSize, everyKindOfSide());
    const KokkosEvents events = eventsOf(simulation, 1);
    std::cout << which.name << ": at most " << events.mostAtomicsOnACounter
              << " atomics on one counter in a launch\n";
    passes = passes && events.mostAtomicsOnACounter > 0 &&
             events.mostAtomicsOnACounter <= mostAtomicsOnACounter;
    for (const auto& [label, items] : events.mostItems) {
      if (label.rfind("LatticeGas::", 0) == 0) {
        std::int64_t& least = fewest.try_emplace(label, items).first->second;
        least = std::min(least, items);
      }
    }
  }
  for (const auto& [label, items] : fewest) {
    const bool isListed = smallKernels.count(label.substr(label.rfind(':') + 1)) != 0;
    const bool isRight = isListed == (items < itemsToFillAGpu);
    std::cout << label << ": " << items << " items" << (isRight ? "\n" : ", against the list\n");
    passes = passes && isRight;
  }
  return passes;
}

}  // namespace
}  // namespace latticegas

int main() {
  using namespace latticegas;
  setenv("LATTICEGAS_GPU_SHAPES", "1", 1);
  setenv("KOKKOS_NUM_THREADS", "1", 1);  // The hooks take no locks.
  setenv(LATTICEGAS_TOOLS_VARIABLE, LATTICEGAS_EVENTS_LIBRARY, 1);
  try {
    bool passes = true;
    for (const Case& which : casesOfEveryRule()) {
      for (const Boundaries& sides : {Boundaries{}, everyKindOfSide()}) {
        passes = neverWaits(which, sides) && passes;
      }
    }
    passes = measurementsKeepTheirLattices() && passes;
    return spreadsItsWork() && passes ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << messageOf(error) << '\n';
    return 1;
  }
}
