#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Particles.hpp>
#include <latticegas/Simulation.hpp>
#include <latticegas/Transport.hpp>

#include "run/Models.hpp"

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

}  // namespace

double soundSpeed(Lattice lattice) {
  return std::sqrt(1.0 * traitsOf(lattice).secondMoment / channelCount(lattice));
}

double advectionFactor(Lattice lattice, double density) {
  return traitsOf(lattice).advectionScale * (1 - 2 * density) / (1 - density);
}

double measureViscosity(Lattice lattice, RuleKind kind, double density) {
  if (usesPotential(kind)) {
    throw Error("The viscosity of a rule with a potential depends on all its properties. ",
                "Measure it with a shear wave, and give it as LatticeViscosity.");
  }
  if (!(density >= 0.05 && density <= 0.9)) {
    throw Error("The density is ", density,
                ", and the viscosity can be measured from 0.05 to 0.9. ",
                "Give it as LatticeViscosity.");
  }
  const Size size = modelOf(lattice).sizeForShearWave(kind);
  constexpr int stride = 50;
  InitialCondition wave;
  wave.pattern = Pattern::ShearWave;
  wave.density = density;
  wave.shearSpeed = std::min(0.12, 0.25 * (1 - density) / density);
  Simulation simulation(makeState({{lattice, Fluids::One}, size}, wave), {kind});
  simulation.advance(stride);  // The stress of the wave takes a few collisions to build up.
  const double first = waveAmplitude(simulation.state());
  double decay = 0;
  // A longer decay would be lost in noise, and a shorter one too.
  while (decay < 0.7) {
    simulation.advance(stride);
    decay = std::log(first / waveAmplitude(simulation.state()));
  }
  const double waveNumber = two_pi / (size.rows * traitsOf(lattice).rowSpacing);
  return decay / (waveNumber * waveNumber * static_cast<double>(simulation.info().step - stride));
}

}  // namespace latticegas
