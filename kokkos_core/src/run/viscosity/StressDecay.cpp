#include <latticegas/Particles.hpp>
#include <latticegas/Simulation.hpp>

#include "core/random/Random.hpp"
#include "core/runtime/Launch.hpp"
#include "run/viscosity/Methods.hpp"

namespace latticegas {
namespace {

/// Each channel is occupied with probability `density + strength * sign(c.x * c.y)`, which adds a
/// shear stress and leaves the mass and the momentum as they are at rest.
State stressedState(const TestGas& gas, double strength, int replica) {
  std::vector<std::uint32_t> probabilities;
  for (const Vector c : channelVelocities(gas.lattice)) {
    const double excess = c.x * c.y == 0 ? 0 : std::copysign(strength, c.x * c.y);
    probabilities.push_back(
        static_cast<std::uint32_t>(std::lround(0x1p16 * (gas.density + excess))));
  }
  State state(gas.replica(replica));
  const RandomStream random{state.info.seed};
  const int siteBytes = state.info.traits().siteBytes;
  forEachOnHost("LatticeGas::Viscosity::stress", gas.size.rows * gas.size.slices, [&](int line) {
    for (int column = 0; column < gas.size.columns; ++column) {
      Channels* site = &state.water[gas.size.indexOf({column, line}) * siteBytes];
      RandomStream::Block draws{};
      for (int channel = 0; channel < static_cast<int>(probabilities.size()); ++channel) {
        const int bit = channel % 8;
        draws = bit == 0 ? random.block(Purpose::Fill, channel / 8, column, line) : draws;
        const bool isFull = (draws.v[bit / 2] >> 16 * (bit % 2) & 0xffff) < probabilities[channel];
        site[channel / 8] |= static_cast<Channels>((isFull ? 1 : 0) << bit);
      }
    }
  });
  return state;
}

/// The number of steps for which to follow a stress with this mean lifetime. In a plane, particles
/// that collide again give its decay a tail of some hundred steps, which can double the viscosity.
double stepsToFollow(const TestGas& gas, double lifetime) {
  return traitsOf(gas.lattice).isVolume() ? 10 * lifetime
                                          : std::min(32 * lifetime, 8 * lifetime + 500);
}

}  // namespace

ViscosityEstimate viscosityFromStress(const TestGas& gas, int replica) {
  const double strength = 0.5 * gas.density * (1 - gas.density);
  double squaredStress = 0;
  double stressedChannels = 0;
  for (const Vector c : channelVelocities(gas.lattice)) {
    squaredStress += std::pow(c.x * c.y, 2);
    stressedChannels += c.x * c.y == 0 ? 0 : 1;
  }
  Simulation simulation(stressedState(gas, strength, replica), {gas.kind});
  constexpr int blockSize = 128;
  const double start = simulation.sumBlocks(blockSize).whole.momentumFlux.xy;
  double lifetime = 0;
  double end = stepsToFollow(gas, 0.5);
  while (static_cast<double>(simulation.info().step) < end) {
    simulation.startAveraging(blockSize);
    simulation.advance(std::max<std::int64_t>(std::llround(end) - simulation.info().step, 4));
    const BlockMoments sums = simulation.finishSums();
    lifetime += static_cast<double>(sums.samples) * sums.whole.momentumFlux.xy / start;
    simulation.advance(1);  // The next average starts with the present state.
    end = stepsToFollow(gas, lifetime);
  }
  const double noise = std::sqrt(gas.variance() / stressedChannels) / strength;
  const double shearModulus = squaredStress / traitsOf(gas.lattice).secondMoment;
  // Half a step comes off, since time is discrete.
  const double relaxationTime = lifetime - 0.5;
  return {shearModulus * relaxationTime,
          shearModulus * noise *
              std::sqrt(2 * relaxationTime * static_cast<double>(simulation.info().step))};
}

}  // namespace latticegas
