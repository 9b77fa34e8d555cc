#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <latticegas/Census.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Simulation.hpp>
#include <latticegas/Transport.hpp>

namespace latticegas {
namespace {

using boost::math::double_constants::two_pi;

double waveAmplitude(const State& state) {
  const Size size = state.info.size;
  double sum = 0;
  for (int row = 0; row < size.rows; ++row) {
    sum += censusOfRow(state, row).momentum().x * std::sin(two_pi * row / size.rows);
  }
  return sum;
}

}  // namespace

double soundSpeed(Lattice lattice) { return std::sqrt(3.0 / channelCount(lattice)); }

double advectionFactor(Lattice lattice, double density) {
  return channelCount(lattice) / 12.0 * (1 - 2 * density) / (1 - density);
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
  constexpr Size size{8192, 128};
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
  const double waveNumber = two_pi / (size.rows * rowHeight);
  return decay / (waveNumber * waveNumber * static_cast<double>(simulation.info().step - stride));
}

}  // namespace latticegas
