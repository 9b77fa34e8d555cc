// Times one case of the GPU check, and prints it as a row of a Markdown table.
//
// Usage: timings --list | --device | --bandwidth [SHRINK] | CASE BANDWIDTH [SHRINK]
// The bandwidth is in GB/s. SHRINK divides the lengths of the lattices.

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <functional>
#include <iostream>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/Permeability.hpp>
#include <latticegas/RockCurves.hpp>
#include <tuple>

#include "../Cases.hpp"
#include "Rock.hpp"

namespace latticegas {
namespace {

/// A GPU has only the portable kernel, so a CPU that stands in for a GPU uses it too.
constexpr Kernel kernel = Kernel::Portable;

template <typename Job>
double secondsOf(const Job& job) {
  const auto start = std::chrono::steady_clock::now();
  job();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Returns the seconds per repetition of `job(repetitions)`, as the median of three runs of about
/// `duration` seconds each. A job that takes far longer is timed only once.
template <typename Job>
double secondsOfOne(double duration, const Job& job) {
  int count = 1;
  double trial = secondsOf([&] { job(count); });
  if (trial > 5 * duration) {
    return trial;
  }
  while (trial < duration / 2) {
    count *= 2;
    trial = secondsOf([&] { job(count); });
  }
  std::array<double, 3> seconds{};
  for (double& taken : seconds) {
    taken = secondsOf([&] { job(count); }) / count;
  }
  std::sort(seconds.begin(), seconds.end());
  return seconds[1];
}

struct Timing {
  Size size;
  double seconds;
  double updates = 0;       ///< Site updates, including solid sites; 0 if not counted.
  double bytesPerSite = 0;  ///< The particles' bytes, read once and written once.
  double porosity = 1;
};

/// The lattices of the cases, made smaller for a CPU.
struct Scale {
  int shrink;

  [[nodiscard]] double duration() const { return 0.6 / shrink; }
  [[nodiscard]] Size square(int side) const { return {side / shrink, side / shrink}; }
  [[nodiscard]] Size cube(int side) const {
    const int length = std::max(side / shrink, 8);
    return {length, length, length};
  }
  /// The rock has about the porosity of a sandstone, and grains 32 sites wide where they fit.
  [[nodiscard]] Rock rock(int side) const {
    return {cube(side), std::min(16.0, cube(side).rows / 8.0), 0.25};
  }
};

Timing timeSteps(const State& start, const Rule& rule, int stepsBefore, Scale scale) {
  const StateInfo& info = start.info;
  Simulation simulation(start, rule, kernel);
  simulation.advance(stepsBefore);
  const double seconds =
      secondsOfOne(scale.duration(), [&](int steps) { simulation.advance(steps); });
  const auto sites = static_cast<double>(info.size.siteCount());
  const auto solids = std::count_if(start.solid.begin(), start.solid.end(),
                                    [](std::uint8_t label) { return label != 0; });
  const double bytes = info.traits().isVolume() ? (info.gas.hasOil() ? 6 : 3) : info.bytesPerSite();
  return {info.size, seconds, sites, 2 * bytes, 1 - static_cast<double>(solids) / sites};
}

State mixtureIn(Size size, Fluids fluids, std::vector<std::uint8_t> solid = {}) {
  State state(
      StateInfo{{size.slices > 1 ? Lattice::Fchc : Lattice::HexagonalWithRest, fluids}, size});
  InitialCondition condition;
  condition.density = size.slices > 1 ? 0.5 : 0.7;
  state.solid = std::move(solid);
  fillPores(state.info, condition, false, state.solid.empty() ? nullptr : state.solid.data(),
            state.buffers());
  return state;
}

/// Times a flow driven by a body force. Two fluids first separate, which leaves interfaces in every
/// pore.
Timing timeFlow(const Rock& rock, Fluids fluids, Scale scale) {
  Rule rule{fluids == Fluids::One ? RuleKind::PairExchange : RuleKind::SplitCollision};
  rule.acceleration.z = 1e-4;
  return timeSteps(mixtureIn(rock.size, fluids, rock.solid()), rule, 200 / scale.shrink, scale);
}

Timing timePermeability(const Rock& rock, Scale scale) {
  const PoreMask pores = rock.pores();
  PermeabilitySettings settings;
  settings.kernel = kernel;
  settings.tolerance *= scale.shrink;
  std::int64_t steps = 0;
  const double seconds = secondsOf([&] {
    PermeabilityRun run(pores, settings);
    while (!run.isDone()) {
      run.advance();
    }
    steps = run.step();
    std::ignore = run.finish();
  });
  // The lattice holds the mirror image too.
  return {rock.size, seconds, 2.0 * static_cast<double>(rock.size.siteCount() * steps), 6,
          rock.porosity};
}

Timing timeCurves(const Rock& rock, Scale scale) {
  const PoreMask pores = rock.pores();
  RockCurvesSettings settings;
  settings.kernel = kernel;
  settings.tolerance *= scale.shrink;
  return {rock.size, secondsOf([&] {
            RockCurvesRun run(pores, settings);
            while (!run.isDone()) {
              run.advance();
            }
          })};
}

using Timer = std::function<Timing(Scale)>;

std::vector<std::pair<std::string, Timer>> timers() {
  std::vector<std::pair<std::string, Timer>> all;
  const auto add = [&](const std::string& name, const Timer& timer) {
    all.emplace_back("Time/" + name, timer);
  };
  for (const Fluids fluids : {Fluids::One, Fluids::Two}) {
    const std::string name = fluids == Fluids::One ? "OneFluid/" : "TwoFluids/";
    for (const int side : {256, 512}) {
      add(name + "Rock" + std::to_string(side),
          [=](Scale scale) { return timeFlow(scale.rock(side), fluids, scale); });
    }
    add(name + "Open512", [=](Scale scale) {
      return timeFlow({scale.cube(512), 1, 1}, fluids, scale);
    });
  }
  const auto addMixture = [&](const std::string& name, const Rule& rule, Fluids fluids, int side,
                              bool isVolume = false) {
    add(name, [=](Scale scale) {
      return timeSteps(mixtureIn(isVolume ? scale.cube(side) : scale.square(side), fluids), rule, 0,
                       scale);
    });
  };
  addMixture("FhpIII", {RuleKind::FhpIII}, Fluids::One, 8192);
  addMixture("RothmanKeller", {}, Fluids::Two, 8192);
  addMixture("ChanLiang", {RuleKind::RothmanKeller, 3}, Fluids::Two, 8192);
  addMixture("OrderOne", {RuleKind::FluxField, 20}, Fluids::Two, 8192);
  addMixture("Exact", {RuleKind::ExactPotential, 50}, Fluids::Two, 8192);
  addMixture("Amphiphilic", amphiphilic(), Fluids::Three, 4096);
  const Potential near = Potential::gaussian(1, 3);
  addMixture("FCHC/RothmanKeller", {RuleKind::RothmanKeller, 50}, Fluids::Two, 128, true);
  addMixture("FCHC/OrderOne", {RuleKind::FluxField, 40, Charge::Color, near}, Fluids::Two, 128,
             true);
  addMixture("FCHC/Exact", {RuleKind::ExactPotential, 40, Charge::Color, near}, Fluids::Two, 256,
             true);
  for (const int side : {256, 512}) {
    add("Permeability/Rock" + std::to_string(side),
        [=](Scale scale) { return timePermeability(scale.rock(side), scale); });
  }
  add("Curves/Rock128", [](Scale scale) { return timeCurves(scale.rock(128), scale); });
  return all;
}

/// The bandwidth in GB/s, counting the bytes read and written. Restoring a snapshot is one copy on
/// the device.
double copyBandwidth(Scale scale) {
  Simulation simulation(mixtureIn(scale.cube(512), Fluids::Two), {RuleKind::SplitCollision});
  const auto snapshot = simulation.snapshot();
  const double seconds = secondsOfOne(scale.duration(), [&](int copies) {
    for (int copy = 0; copy < copies; ++copy) {
      simulation.restore(*snapshot);
    }
    simulation.advance(0);  // This call waits for the device.
  });
  return 2e-9 * static_cast<double>(simulation.snapshotBytes()) / seconds;
}

void printRow(const std::string& name, const Timing& timing, double bandwidth) {
  const Size size = timing.size;
  std::cout.precision(3);
  std::cout << "| " << name << " | " << size.columns << (size.slices > 1 ? "³" : "²") << " | "
            << timing.seconds << " |";
  if (timing.updates == 0) {
    std::cout << " | | |\n";
    return;
  }
  const double mlups = 1e-6 * timing.updates / timing.seconds;
  std::cout.precision(mlups < 100 ? 2 : 0);
  std::cout << std::fixed << ' ' << mlups << " | " << mlups * timing.porosity << " | ";
  std::cout.precision(1);
  std::cout << 0.1 * mlups * timing.bytesPerSite / bandwidth << "% |\n";
}

void run(const std::vector<std::string>& words) {
  const auto scaleAt = [&](std::size_t place) {
    return Scale{words.size() > place ? std::clamp(std::stoi(words[place]), 1, 16) : 1};
  };
  const std::string name = words.empty() ? "" : words[0];
  if (name == "--device") {
    std::cout << backendDescription() << '\n' << deviceDescription() << '\n';
    return;
  }
  if (name == "--bandwidth") {
    std::cout << std::lround(copyBandwidth(scaleAt(1))) << '\n';
    return;
  }
  for (const auto& [known, timer] : timers()) {
    if (name == "--list") {
      std::cout << known << '\n';
    } else if (name == known && words.size() > 1) {
      printRow(name, timer(scaleAt(2)), std::stod(words[1]));
      return;
    }
  }
  if (name != "--list") {
    throw Error("Name a case and the bandwidth. The option --list names the cases.");
  }
}

}  // namespace
}  // namespace latticegas

int main(int count, char** arguments) {
  try {
    latticegas::run({arguments + 1, arguments + count});
  } catch (const std::exception& error) {
    std::cerr << latticegas::messageOf(error) << '\n';
    return 1;
  }
}
