#pragma once

#include <latticegas/State.hpp>

#include "core/ledger/Ledger.hpp"
#include "core/runtime/Runtime.hpp"
#include "hexagonal/storage/Embedding.hpp"
#include "hexagonal/storage/PlaneLayout.hpp"

namespace latticegas {

/// One byte a site, indexed (row, column). Rows are padded with zeros to whole vectors.
using Plane = Kokkos::View<std::uint8_t**, Kokkos::LayoutRight, Device::memory_space>;

Plane makePlane(const char* label, Size size);

/// The particles of all sites. One fluid leaves `oil` unallocated.
struct ParticlePlanes {
  Plane water;
  Plane oil;

  ParticlePlanes(Gas gas, Size size);

  void copy(const Device& space, const ParticlePlanes& source) const;
  void download(const Device& space, Size size, ChannelBuffers target) const;
  void fillHalo(const Device& space, Halo& halo) const {
    halo.fill(space, {water.data(), oil.data()}, water.extent(1));
  }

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

/// A state in the memory of the back end, as the periodic lattice of its `Embedding`.
struct DeviceLattice {
  Size size;
  RowMap rows;
  ParticlePlanes particles;
  Plane walls;        ///< See PlaneLayout.hpp. Unallocated if no site is solid.
  Plane wallCharges;  ///< Signed. Unallocated if the state has none.
  Ledger ledger;

  DeviceLattice(const Device& space, const Embedding& embedding);

  [[nodiscard]] Size ownSize() const { return {size.columns, rows.ownRows}; }

  /// Takes the particles of a state that may be smaller by its margins and halo.
  void upload(const Device& space, const StateView& state) const;
  /// Gives a state the label 1 for each solid site, and the charges as they were rounded.
  void downloadSolids(const Device& space, State& state) const;

  [[nodiscard]] KOKKOS_FUNCTION std::int8_t wallChargeAt(Site site) const {
    return static_cast<std::int8_t>(
        wallCharges.data() != nullptr ? wallCharges(site.row, site.column) : 0);
  }

  [[nodiscard]] KOKKOS_FUNCTION int chargeAt(Site site, Charge charge) const {
    return particles.at(site).charge(charge) + wallChargeAt(site);
  }

  [[nodiscard]] KOKKOS_FUNCTION std::uint8_t wallsAt(Site site) const {
    return walls.data() != nullptr ? walls(site.row, site.column) : 0;
  }

  /// The channels of a fluid site that lead to a solid.
  [[nodiscard]] KOKKOS_FUNCTION Channels bouncing(Site site) const {
    return reversed(wallsAt(site));
  }

  /// What propagation brings to a site.
  [[nodiscard]] KOKKOS_FUNCTION SiteState arrivals(const ParticlePlanes& outgoing,
                                                   Site site) const {
    const std::uint8_t fedBySolid = wallsAt(site);
    if (fedBySolid == solidBit) {
      return {};
    }
    const int left = wrap(site.column - 1, size.columns);
    const int right = wrap(site.column + 1, size.columns);
    const int below = wrap(site.row - 1, size.rows);
    const int above = wrap(site.row + 1, size.rows);
    const int halfLeft = site.row % 2 != 0 ? site.column : left;
    const int halfRight = site.row % 2 != 0 ? right : site.column;
    // A solid feeder is empty, so its channel is still free for the particle that bounces.
    const auto gather = [&](const Plane& sent) {
      const int own = sent(site.row, site.column);
      return static_cast<Channels>((sent(site.row, left) & 1) | (sent(below, halfLeft) & 2) |
                                   (sent(below, halfRight) & 4) | (sent(site.row, right) & 8) |
                                   (sent(above, halfRight) & 16) | (sent(above, halfLeft) & 32) |
                                   (own & 1 << restChannel) | (reversed(own) & fedBySolid));
    };
    return {gather(outgoing.water),
            outgoing.oil.data() != nullptr ? gather(outgoing.oil) : Channels{0}};
  }

  /// Turns each moving particle round, and drops the one at rest.
  KOKKOS_FUNCTION static Channels reversed(int channels) {
    return static_cast<Channels>((channels & 7) << 3 | (channels >> 3 & 7));
  }
};

/// Calls `body(Site)` for every site, with neighbouring columns on neighbouring GPU threads.
template <typename Body>
void forEachSite(const char* label, const Device& space, Size size, const Body& body) {
  using Teams = Kokkos::TeamPolicy<Device>;
  Kokkos::parallel_for(
      label, Teams(space, size.rows, Kokkos::AUTO), KOKKOS_LAMBDA(const Teams::member_type& team) {
        Kokkos::parallel_for(Kokkos::TeamThreadRange(team, size.columns), [&](int column) {
          body(Site{column, team.league_rank()});
        });
      });
}

}  // namespace latticegas
