#pragma once

#include <latticegas/State.hpp>

#include "runtime/Runtime.hpp"

namespace latticegas {

/// One byte a site, indexed (row, column). Rows are padded with zeros to whole vectors.
using Plane = Kokkos::View<std::uint8_t**, Kokkos::LayoutRight, Device::memory_space>;

Plane makePlane(const char* label, Size size);

/// The particles of all sites. One fluid leaves `oil` unallocated.
struct ParticlePlanes {
  Plane water;
  Plane oil;

  ParticlePlanes(Gas gas, Size size);

  [[nodiscard]] KOKKOS_FUNCTION SiteState at(Site site) const {
    return {water(site.row, site.column),
            oil.data() != nullptr ? oil(site.row, site.column) : Channels{0}};
  }
  KOKKOS_FUNCTION void set(Site site, SiteState state) const {
    water(site.row, site.column) = state.water;
    if (oil.data() != nullptr) {
      oil(site.row, site.column) = state.oil;
    }
  }
};

/// A state in the memory of the back end.
struct DeviceLattice {
  Size size;
  ParticlePlanes particles;
  Plane walls;  ///< See PlaneLayout.hpp. Unallocated if no site is solid.

  DeviceLattice(const Device& space, const StateView& state);

  void upload(const Device& space, const StateView& state) const;
  void download(const Device& space, ChannelBuffers target) const;
  /// 1 for each solid site, or empty if there is none.
  [[nodiscard]] std::vector<std::uint8_t> solidSites(const Device& space) const;
};

/// Calls `body(Site)` for every site, with neighbouring columns on neighbouring GPU threads.
template <typename Body>
void forEachSite(const char* label, const Device& space, Size size, const Body& body) {
  using Rows = Kokkos::TeamPolicy<Device>;
  Kokkos::parallel_for(
      label, Rows(space, size.rows, Kokkos::AUTO), KOKKOS_LAMBDA(const Rows::member_type& team) {
        Kokkos::parallel_for(Kokkos::TeamThreadRange(team, size.columns), [&](int column) {
          body(Site{column, team.league_rank()});
        });
      });
}

}  // namespace latticegas
