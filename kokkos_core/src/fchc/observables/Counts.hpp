#pragma once

#include <latticegas/Fchc.hpp>
#include <latticegas/Moments.hpp>

namespace latticegas::fchc {

/// The particles in a set of sites, by channel.
struct Counts {
  std::int64_t ofChannel[channelsPerSite] = {};
  std::int64_t fluidSites = 0;
  std::int64_t solidSites = 0;
  std::int64_t oilMass = 0;

  Counts& operator+=(const Counts& other);

  [[nodiscard]] std::int64_t momentum(int axis) const;
  [[nodiscard]] Moments moments() const;
};

}  // namespace latticegas::fchc
