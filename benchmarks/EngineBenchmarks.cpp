#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstring>
#include <latticegas/Machine.hpp>
#include <latticegas/Simulation.hpp>
#include <string>
#include <thread>
#include <vector>

#include "Cases.hpp"
#include "Reference.hpp"

namespace latticegas {
namespace {

const std::string referenceName = "Reference";
const std::string copyName = "MemoryCopy";

void countSites(benchmark::State& timer, Size size, int steps) {
  timer.counters["sites"] = benchmark::Counter(static_cast<double>(size.siteCount()) * steps,
                                               benchmark::Counter::kIsIterationInvariantRate);
}

void timeEngine(benchmark::State& timer, const Case& which, Kernel kernel) {
  const State start = which.start();
  Simulation simulation(start, which.rule, kernel);
  while (timer.KeepRunning()) {
    timer.PauseTiming();
    simulation.restore(start);
    timer.ResumeTiming();
    if (which.blockSize > 0) {
      simulation.startAveraging(which.blockSize);
    }
    simulation.advance(which.steps);
    if (which.blockSize > 0) {
      benchmark::DoNotOptimize(simulation.finishAveraging());
    }
  }
  countSites(timer, which.size, which.steps);
}

/// One step only: a hundred would take minutes.
void timeReference(benchmark::State& timer) {
  Reference reference(Case().start(), {});
  while (timer.KeepRunning()) {
    reference.advance(1);
  }
  countSites(timer, usualSize, 1);
}

/// The upper bound on a step's speed: copying each site's bytes, on as many threads as the engine
/// uses.
void timeMemoryCopy(benchmark::State& timer, Size size, int bytesPerSite) {
  constexpr int stepsPerRun = 20;
  const std::size_t share = bytesPerSite * size.siteCount() / threadCount();
  std::vector<std::vector<char>> buffers(threadCount(), std::vector<char>(2 * share, 1));
  while (timer.KeepRunning()) {
    std::vector<std::thread> threads;
    threads.reserve(buffers.size());
    for (std::vector<char>& buffer : buffers) {
      threads.emplace_back([&buffer, share] {
        for (std::size_t step = 0; step < stepsPerRun; ++step) {
          std::memcpy(&buffer[(step + 1) % 2 * share], &buffer[step % 2 * share], share);
          benchmark::ClobberMemory();
        }
      });
    }
    for (std::thread& thread : threads) {
      thread.join();
    }
  }
  countSites(timer, size, stepsPerRun);
}

template <typename... Arguments>
void add(const std::string& name, Arguments... arguments) {
  benchmark::RegisterBenchmark(name.c_str(), arguments...)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

void addBenchmarks() {
  add(referenceName, timeReference);
  add(copyName, timeMemoryCopy, usualSize, 2);
  add(copyName + "/Large", timeMemoryCopy, largeSize, 1);
  for (const Case& which : benchmarkCases()) {
    for (const Kernel kernel : availableKernels()) {
      add(which.name + "/" + kernelName(kernel), timeEngine, which, kernel);
    }
  }
}

/// Ends the report with ratios, which unlike times can be compared between runs on a noisy machine.
class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_Tabular) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration || run.aggregate_name == "median") {
        const std::string& name = run.run_name.function_name;
        if (rates_.count(name) == 0) {
          names_.push_back(name);
        }
        rates_[name] = run.counters.at("sites");
      }
    }
  }

  void Finalize() override {
    if (rates_.count(referenceName) == 0 || rates_.count(copyName) == 0) {
      return;
    }
    std::printf("\n%-36s %12s %12s %12s\n", "", "M sites/s", "x reference", "x copy");
    for (const std::string& name : names_) {
      const double rate = rates_[name];
      std::printf("%-36s %12.1f %12.1f %12.4f\n", name.c_str(), rate / 1e6,
                  rate / rates_[referenceName], rate / rates_[copyName]);
    }
  }

 private:
  std::vector<std::string> names_;
  std::map<std::string, double> rates_;
};

}  // namespace
}  // namespace latticegas

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
    return 1;
  }
  benchmark::AddCustomContext("Kokkos back end", latticegas::backendName());
  benchmark::AddCustomContext("Threads", std::to_string(latticegas::threadCount()));
  latticegas::addBenchmarks();
  latticegas::RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
}
