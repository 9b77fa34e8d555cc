// Permeabilities and curves of generated rocks. Each run is saved part-way, and then resumed.

#include <unistd.h>

#include <climits>
#include <filesystem>
#include <latticegas/Permeability.hpp>
#include <latticegas/RockCurves.hpp>
#include <memory>

#include "Fingerprint.hpp"
#include "Rock.hpp"

namespace latticegas {
namespace {

/// Runs to the end, or for `mostAdvances` calls of `advance` after the restart.
template <typename Run, typename Settings>
std::unique_ptr<Run> runWithARestart(const Rock& rock, const Settings& settings,
                                     int mostAdvances = INT_MAX) {
  const PoreMask pores = rock.pores();
  auto run = std::make_unique<Run>(pores, settings);
  const auto advance = [&](int count) {
    for (int done = 0; done < count && !run->isDone(); ++done) {
      run->advance();
    }
  };
  advance(25);
  const auto folder =
      std::filesystem::temp_directory_path() / ("latticegas-check-" + std::to_string(getpid()));
  std::filesystem::create_directory(folder);
  run->save(folder / "run");
  run = std::make_unique<Run>(pores, settings);
  run->resume(folder / "run");
  std::filesystem::remove_all(folder);
  advance(mostAdvances);
  return run;
}

Comparison ofPermeability(const std::string& name, const Rock& rock, int axis, bool isPeriodic) {
  return {"Permeability/" + name, [=](Kernel kernel) {
            PermeabilitySettings settings{axis, isPeriodic, 0.2};
            settings.kernel = kernel;
            const auto run = runWithARestart<PermeabilityRun>(rock, settings);
            Fingerprint print;
            for (const PermeabilityReading& reading : run->readings()) {
              print.add("readings", reading.step, reading.value, reading.noise, reading.drift);
            }
            const MeanFlow flow = run->finish();
            print.addAll("mean flow", flow.velocities);
            print.add("tortuosity", flow.tortuosity, flow.tortuosityError);
            return print;
          }};
}

/// A whole imbibition would take minutes.
Comparison ofCurves(const std::string& name, const Rock& rock, bool hasImbibition) {
  return {"Curves/" + name, [=](Kernel kernel) {
            RockCurvesSettings settings{
                CurvesMethod::QuasiStatic, 30, {2.5}, hasImbibition, !hasImbibition};
            const int mostAdvances = hasImbibition ? 150 : INT_MAX;
            settings.tolerance = 0.2;
            settings.kernel = kernel;
            const auto run = runWithARestart<RockCurvesRun>(rock, settings, mostAdvances);
            Fingerprint print;
            std::vector<std::uint8_t> phases(run->sites().siteCount());
            std::size_t index = 0;
            for (const CurvePoint& point : run->points()) {
              print.add("saturations", point.saturation.value, point.saturation.error, point.steps);
              print.add("relative permeabilities", point.krw.value, point.krw.error,
                        point.kro.value, point.kro.error);
              run->readPhases(index++, phases.data());
              print.addAll("phases", phases);
            }
            return print;
          }};
}

}  // namespace

// The mean flow is summed in blocks of 1, 2 and 4 sites as the sample grows.
std::vector<Comparison> comparisonsOfRocks() {
  return {ofPermeability("Small", {{70, 27, 30}, 5, 0.4}, 2, false),
          ofPermeability("Medium", {{66, 61, 70}, 6, 0.4}, 0, false),
          ofPermeability("Large", {{131, 126, 130}, 6, 0.4}, 1, true),
          ofPermeability("Picture", {{130, 1, 90}, 8, 0.7}, 2, false),
          ofCurves("Rock", {{24, 20, 24}, 5, 0.5}, false),
          ofCurves("Picture", {{70, 1, 36}, 6, 0.7}, true)};
}

}  // namespace latticegas
