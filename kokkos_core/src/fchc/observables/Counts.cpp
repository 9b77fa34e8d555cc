#include "fchc/observables/Counts.hpp"

#include "core/blocks/Blocks.hpp"
#include "fchc/kernels/Words.hpp"

namespace latticegas::fchc {
namespace {

/// The sum over the particles of the product of their components along these axes.
template <int... Axes>
std::int64_t weighed(const Counts& counts) {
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
  return std::array{weighed<0>(*this), weighed<1>(*this), weighed<2>(*this),
                    weighed<3>(*this)}[axis];
}

Moments Counts::moments() const {
  const auto perSite = [&](std::int64_t amount) { return shareOf(amount, fluidSites); };
  const SymmetricTensor flux{perSite(weighed<0, 0>(*this)), perSite(weighed<1, 1>(*this)),
                             perSite(weighed<0, 1>(*this)), perSite(weighed<2, 2>(*this)),
                             perSite(weighed<1, 2>(*this)), perSite(weighed<0, 2>(*this))};
  const Vector total{static_cast<double>(weighed<0>(*this)), static_cast<double>(weighed<1>(*this)),
                     static_cast<double>(weighed<2>(*this))};
  return {weighed<>(*this) - oilMass,       oilMass, fluidSites, solidSites, total, flux,
          (flux.xx + flux.yy + flux.zz) / 3};
}

}  // namespace latticegas::fchc
