#include <boost/math/constants/constants.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Particles.hpp>
#include <latticegas/Simulation.hpp>

#include "run/viscosity/Methods.hpp"

namespace latticegas {
namespace {

using boost::math::double_constants::two_pi;

double waveAmplitude(const State& state) {
  const Size size = state.info.size;
  const int siteBytes = state.info.traits().siteBytes;
  const std::vector<Vector> velocities = channelVelocities(state.info.gas.lattice);
  std::vector<std::array<double, 256>> momentumOfByte(siteBytes);
  for (std::size_t channel = 0; channel < velocities.size(); ++channel) {
    for (int byte = 0; byte < 256; ++byte) {
      momentumOfByte[channel / 8][byte] += (byte >> channel % 8 & 1) * velocities[channel].x;
    }
  }
  const StateView view = state;
  double sum = 0;
  for (int line = 0; line < size.rows * size.slices; ++line) {
    double momentum = 0;
    for (int column = 0; column < size.columns; ++column) {
      const std::uint32_t channels = view.channelsAt(view.water, size.indexOf({column, line}));
      for (int part = 0; part < siteBytes; ++part) {
        momentum += momentumOfByte[part][channels >> 8 * part & 0xff];
      }
    }
    sum += momentum * std::sin(two_pi * (line % size.rows) / size.rows);
  }
  return sum;
}

/// The wave's amplitude. Twice this speed would raise the result by up to 4%. A volume tolerates
/// more, and so does a dilute gas.
double linearResponseSpeed(const TestGas& gas) {
  const double d = gas.density;
  const double flat = std::min({0.06 * std::max(1.0, 0.3 / d), 0.125 * (1 - d) / d, 0.2});
  return std::min(0.2, flat * (traitsOf(gas.lattice).dimensions - 1));
}

}  // namespace

double TestGas::waveNumber() const { return two_pi / (size.rows * traitsOf(lattice).rowSpacing); }

double viscosityFromWave(const TestGas& gas, double estimatedViscosity) {
  InitialCondition wave;
  wave.pattern = Pattern::ShearWave;
  wave.density = gas.density;
  wave.shearSpeed = linearResponseSpeed(gas);
  // The amplitude falls by exp(-decay). Noise would hide the end of a longer decay, and the size of
  // a shorter one.
  constexpr double decay = 0.5;
  const double squaredWaveNumber = std::pow(gas.waveNumber(), 2);
  const auto steps = static_cast<int>(decay / (estimatedViscosity * squaredWaveNumber));
  const LatticeTraits lattice = traitsOf(gas.lattice);
  const double noise = std::sqrt(2 * lattice.secondMoment * gas.variance()) /
                       (lattice.channels * gas.density * wave.shearSpeed);
  const int replicas = replicasFor(noise * std::sqrt(std::expm1(2 * decay)) / decay);
  double first = 0;
  double last = 0;
  for (int replica = 1; replica <= replicas; ++replica) {
    Simulation simulation(makeState(gas.replica(replica), wave), {gas.kind});
    // The stress of the wave takes a few collisions to build up.
    simulation.advance(static_cast<int>(20 + 30 * estimatedViscosity));
    first += waveAmplitude(simulation.state());
    simulation.advance(steps);
    last += waveAmplitude(simulation.state());
  }
  return std::log(first / last) / (squaredWaveNumber * steps);
}

}  // namespace latticegas
