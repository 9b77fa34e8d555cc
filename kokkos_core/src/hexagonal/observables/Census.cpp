#include <latticegas/Census.hpp>
#include <numeric>

#include "core/blocks/Blocks.hpp"

namespace latticegas {

Census& Census::operator+=(const Census& other) {
  for (int channel = 0; channel < maxChannelCount; ++channel) {
    water[channel] += other.water[channel];
    oil[channel] += other.oil[channel];
  }
  fluidSites += other.fluidSites;
  solidSites += other.solidSites;
  return *this;
}

std::int64_t Census::waterMass() const {
  return std::accumulate(water.begin(), water.end(), std::int64_t{0});
}

std::int64_t Census::oilMass() const {
  return std::accumulate(oil.begin(), oil.end(), std::int64_t{0});
}

Vector Census::momentum() const {
  std::int64_t x = 0;
  std::int64_t y = 0;
  for (int channel = 0; channel < movingChannelCount; ++channel) {
    x += (water[channel] + oil[channel]) * velocity(channel).x;
    y += (water[channel] + oil[channel]) * velocity(channel).y;
  }
  return momentumOf({x, y});
}

Moments Census::moments() const {
  SymmetricTensor flux;
  for (int channel = 0; channel < movingChannelCount; ++channel) {
    const Vector c = cartesian(velocity(channel));
    const double occupied = shareOf(water[channel] + oil[channel], fluidSites);
    flux.xx += occupied * c.x * c.x;
    flux.yy += occupied * c.y * c.y;
    flux.xy += occupied * c.x * c.y;
  }
  return {
      waterMass(), oilMass(), fluidSites, solidSites, momentum(), flux, (flux.xx + flux.yy) / 2};
}

double Census::density() const { return moments().density(); }

double Census::waterDensity() const { return moments().waterDensity(); }

double Census::oilDensity() const { return moments().oilDensity(); }

Vector Census::momentumDensity() const { return moments().momentumDensity(); }

SymmetricTensor Census::momentumFlux() const { return moments().momentumFlux; }

double Census::pressure() const { return moments().pressure; }

Vector Census::meanVelocity() const { return moments().meanVelocity(); }

double Census::orderParameter() const { return moments().orderParameter(); }

double Census::solidFraction() const { return moments().solidFraction(); }

}  // namespace latticegas
