#include <latticegas/Census.hpp>
#include <numeric>

namespace latticegas {
namespace {

template <typename Amount>
double ratio(Amount amount, std::int64_t count) {
  return count > 0 ? static_cast<double>(amount) / static_cast<double>(count) : 0;
}

Vector ratio(Vector amount, std::int64_t count) {
  return {ratio(amount.x, count), ratio(amount.y, count)};
}

}  // namespace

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

double Census::density() const { return ratio(mass(), fluidSites); }

double Census::waterDensity() const { return ratio(waterMass(), fluidSites); }

double Census::oilDensity() const { return ratio(oilMass(), fluidSites); }

Vector Census::momentumDensity() const { return ratio(momentum(), fluidSites); }

SymmetricTensor Census::momentumFlux() const {
  SymmetricTensor flux;
  for (int channel = 0; channel < movingChannelCount; ++channel) {
    const Vector c = cartesian(velocity(channel));
    const double occupied = ratio(water[channel] + oil[channel], fluidSites);
    flux.xx += occupied * c.x * c.x;
    flux.yy += occupied * c.y * c.y;
    flux.xy += occupied * c.x * c.y;
  }
  return flux;
}

double Census::pressure() const {
  const SymmetricTensor flux = momentumFlux();
  return (flux.xx + flux.yy) / 2;
}

Vector Census::meanVelocity() const { return ratio(momentum(), mass()); }

double Census::orderParameter() const { return ratio(waterMass() - oilMass(), mass()); }

double Census::solidFraction() const { return ratio(solidSites, fluidSites + solidSites); }

}  // namespace latticegas
