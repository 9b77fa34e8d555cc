#pragma once

#include <cmath>
#include <latticegas/Census.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Simulation.hpp>

namespace latticegas {

struct Estimate {
  double mean = 0;
  double error = 0;
};

/// The mean of `measure(seed)`. Independent seeds give the error, so that correlation in time
/// cannot shrink it.
template <typename Measure>
Estimate overSeeds(int runs, const Measure& measure) {
  double sum = 0;
  double squares = 0;
  for (int seed = 1; seed <= runs; ++seed) {
    const double value = measure(seed);
    sum += value;
    squares += value * value;
  }
  const double mean = sum / runs;
  return {mean, std::sqrt((squares / runs - mean * mean) / (runs - 1))};
}

/// A layer of oil and one of water, at density 0.7.
struct FlatInterface {
  Axis along = Axis::X;
  Size size{64, 64};
  int warmUp = 500;
  int samples = 4000;
  int runs = 16;

  /// The interfacial tension: the time mean of the normal minus the tangential momentum flux, per
  /// length of the two interfaces.
  [[nodiscard]] Estimate tension(const Rule& rule) const {
    InitialCondition layers;
    layers.pattern = Pattern::Layers;
    layers.layersAlong = along;
    const double length = 2 * (along == Axis::X ? size.columns : size.rows * rowHeight);
    return overSeeds(runs, [&](int seed) {
      Simulation simulation(makeState({{}, size, seed}, layers), rule);
      simulation.advance(warmUp);
      Census census;
      for (int sample = 0; sample < samples; ++sample) {
        simulation.advance(1);
        census += takeCensus(simulation.state());
      }
      const SymmetricTensor flux = census.momentumFlux();
      const double excess = along == Axis::X ? flux.yy - flux.xx : flux.xx - flux.yy;
      return excess * static_cast<double>(size.siteCount()) / length;
    });
  }
};

}  // namespace latticegas
