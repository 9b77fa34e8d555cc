#include "rock/calibration/Fluids.hpp"

#include <complex>
#include <latticegas/Error.hpp>
#include <latticegas/Fchc.hpp>
#include <latticegas/Transport.hpp>

#include "rock/calibration/Series.hpp"

namespace latticegas {
namespace {

/// Chains of Metropolis moves take a thousand times as long as the other collisions.
bool isSlow(const FluidPair& fluids) {
  return parametersOf(fluids.rule.kind, {Lattice::Fchc, Fluids::Two}).sweeps;
}

/// Half the range of the order parameter over the planes of sites. It is 1 for pure layers.
template <typename PlaneOf>
double contrastOf(const State& state, int planeCount, const PlaneOf& planeOf) {
  const Size size = state.info.size;
  std::vector<std::int8_t> colors(size.siteCount());
  std::vector<std::uint8_t> masses(size.siteCount());
  countParticles(state, colors.data(), masses.data());
  std::vector<double> ofPlanes(planeCount);
  for (std::size_t index = 0; index < colors.size(); ++index) {
    const auto line = static_cast<int>(index / size.columns);
    ofPlanes[planeOf(Site{0, line % size.rows, line / size.rows})] += colors[index];
  }
  const auto [least, most] = std::minmax_element(ofPlanes.begin(), ofPlanes.end());
  return (*most - *least) / 2 * planeCount / std::accumulate(masses.begin(), masses.end(), 0.0);
}

/// The mechanical tension of a flat interface: the integral of the normal minus the tangential
/// momentum flux, across one layer of each fluid. A layer is about 14 sites thick.
Measured tensionFacing(const FluidPair& fluids, bool isSloped) {
  constexpr int warmUp = 100;
  constexpr int windows = 100;
  const int stepsPerWindow = isSlow(fluids) ? 2 : 10;
  const int period = isSloped ? 40 : 28;
  const Size size{isSlow(fluids) ? 16 : 64, period, isSloped ? period : 16};
  const auto planeOf = [&](Site site) { return (site.row + (isSloped ? site.slice : 0)) % period; };
  const Vector normal = isSloped ? Vector{0, 1, 1}.times(std::sqrt(0.5)) : Vector{0, 1, 0};
  // The stress of an interface depends on where it lies between two planes of sites. A slow drift
  // averages over those positions.
  const Vector drift = normal.times(0.01);
  Simulation run(
      stateWithOil(fluids, size, 1, drift, [&](Site site) { return planeOf(site) >= period / 2; }),
      fluids.rule);
  advanceInPieces(run, fluids, warmUp);
  std::vector<double> tensions;
  for (int window = 0; window < windows; ++window) {
    run.advance(1);
    run.startAveraging(maxSideLength);
    advanceInPieces(run, fluids, stepsPerWindow - 1);
    const SymmetricTensor flux = run.finishSums().whole.momentumFlux;
    const double along = normal.y * normal.y * flux.yy + normal.z * normal.z * flux.zz +
                         2 * normal.y * normal.z * flux.yz;
    const double spacing = normal.y;  // The distance between planes of sites.
    tensions.push_back((1.5 * along - 0.5 * (flux.xx + flux.yy + flux.zz)) * period * spacing / 2);
  }
  if (contrastOf(run.state(), period, planeOf) < 0.5) {
    throw PremiseFailed(
        "The interfaces dissolved. Lower Temperature, or use a rule that separates.");
  }
  return meanOfSeries(tensions);
}

/// The kinematic viscosity, from the decay of one shear wave.
double viscosityOfWave(const FluidPair& fluids) {
  constexpr int rows = 32;
  constexpr int stride = 8;
  const double waveNumber = 8 * std::atan(1.0) / rows;
  InitialCondition wave{
      Pattern::ShearWave, fluids.density, fluids.rule.viscosityRatio < 1 ? 1.0 : 0, {}};
  wave.shearSpeed = gentleSpeedAt(fluids.density);
  Simulation run(makeState({{Lattice::Fchc, Fluids::Two}, {64, rows, 8}}, wave), fluids.rule);
  const auto amplitudeAfterStride = [&] {
    advanceInPieces(run, fluids, stride);
    constexpr int blockSize = 4;
    const Size grid = blockGrid(run.info().size, blockSize);
    std::complex<double> mode;
    int index = 0;
    for (const Moments& block : run.sumBlocks(blockSize).blocks) {
      const int row = index++ / grid.columns % grid.rows;
      mode += block.momentum.x * std::polar(1.0, waveNumber * blockSize * row);
    }
    return std::abs(mode);
  };
  const double first = amplitudeAfterStride();
  double decay = 0;
  int steps = 0;
  for (; decay < 0.7 && steps < 100 * stride; steps += stride) {
    decay = std::log(first / amplitudeAfterStride());
  }
  return decay / (waveNumber * waveNumber * steps);
}

}  // namespace

void validate(const FluidPair& fluids) {
  if (!(fluids.density >= 0.01 && fluids.density <= 0.95)) {
    throw Error("Density is ", fluids.density, ". Use 0.01 to 0.95.");
  }
  validate(Gas{Lattice::Fchc, Fluids::Two}, fluids.rule);
}

std::int64_t stepsPerPiece(const FluidPair& fluids, Size size) {
  constexpr std::size_t updates = 1 << 22;
  return isSlow(fluids) ? 1 : static_cast<std::int64_t>(1 + updates / size.siteCount());
}

void advanceInPieces(Simulation& run, const FluidPair& fluids, std::int64_t steps) {
  const std::int64_t piece = stepsPerPiece(fluids, run.info().size);
  for (; steps > 0; steps -= piece) {
    run.advance(std::min(steps, piece));
  }
}

FlatTension tensionOf(const FluidPair& fluids) {
  return memoized(fluids, [&] {
    const Measured one = tensionFacing(fluids, false);
    const Measured other = tensionFacing(fluids, true);
    const double mean = (one.value + other.value) / 2;
    const double error = std::hypot(one.error, other.error);
    return FlatTension{{mean, error / 2},
                       {(one.value - other.value) / mean, error / std::abs(mean)}};
  });
}

double roughViscosityOf(const FluidPair& fluids) {
  if (fluids.rule.kind == RuleKind::SplitCollision && fluids.density == 0.5) {
    return fchc::halfFilledViscosity;
  }
  return memoized(fluids, [&] { return viscosityOfWave(fluids); });
}

}  // namespace latticegas
