#include "fchc/observables/Counts.hpp"

#include "core/blocks/Blocks.hpp"
#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {
namespace {

/// The sum over the particles of the product of their components along these axes.
template <int... Axes>
std::int64_t velocityMoment(const Counts& counts) {
  std::int64_t sum = 0;
  LATTICEGAS_UNROLL
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    sum += (counts.ofChannel[channel] * ... * component(channel, Axes));
  }
  return sum;
}

}  // namespace

Counts& Counts::operator+=(const Counts& other) {
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    ofChannel[channel] += other.ofChannel[channel];
  }
  fluidSites += other.fluidSites;
  solidSites += other.solidSites;
  oilMass += other.oilMass;
  return *this;
}

std::int64_t Counts::momentum(int axis) const {
  return std::array{velocityMoment<0>(*this), velocityMoment<1>(*this), velocityMoment<2>(*this),
                    velocityMoment<3>(*this)}[axis];
}

Moments Counts::moments() const {
  const auto perSite = [&](std::int64_t amount) { return shareOf(amount, fluidSites); };
  const SymmetricTensor flux{
      perSite(velocityMoment<0, 0>(*this)), perSite(velocityMoment<1, 1>(*this)),
      perSite(velocityMoment<0, 1>(*this)), perSite(velocityMoment<2, 2>(*this)),
      perSite(velocityMoment<1, 2>(*this)), perSite(velocityMoment<0, 2>(*this))};
  const Vector total{static_cast<double>(velocityMoment<0>(*this)),
                     static_cast<double>(velocityMoment<1>(*this)),
                     static_cast<double>(velocityMoment<2>(*this))};
  return {velocityMoment<>(*this) - oilMass, oilMass, fluidSites, solidSites, total, flux,
          (flux.xx + flux.yy + flux.zz) / 3};
}

}  // namespace latticegas::fchc
