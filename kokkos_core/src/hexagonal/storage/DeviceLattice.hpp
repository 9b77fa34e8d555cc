#pragma once

#include <latticegas/State.hpp>

#include "core/ledger/Ledger.hpp"
#include "core/runtime/Launch.hpp"
#include "core/state/Embedding.hpp"
#include "hexagonal/storage/Dipoles.hpp"
#include "hexagonal/storage/Octets.hpp"

namespace latticegas {

/// One of the `BytePlanes`, indexed (row, column).
using Plane = Kokkos::View<std::uint8_t**, Kokkos::LayoutRight, Device::memory_space>;

Plane makePlane(const char* label, Size size);

/// The particles of all sites. The planes that a gas does not need are unallocated.
struct ParticlePlanes {
  Plane water;
  Plane oil;
  Plane dipoles;  ///< It has `sizeof(Dipoles)` bytes for each site.

  ParticlePlanes(Gas gas, Size size);

  void copy(const Device& space, const ParticlePlanes& source) const;
  /// Uploads the particles of a state, which may lack the margins and the halo of these planes.
  void upload(const Device& space, const StateView& state) const;
  void download(const Device& space, const StateInfo& info, ChannelBuffers target) const;
  void fillHalo(const Device& space, Halo& halo) const {
    halo.fill(space, {water.data(), oil.data()}, water.extent(1));
    if (dipoles.data() != nullptr) {
      halo.fill(space, {dipoles.data(), nullptr}, dipoles.extent(1));
    }
  }
};

/// A state in the memory of the back end, as the periodic lattice of its `Embedding`. A step may
/// swap the particles with another buffer, so ask for the planes again after each step.
struct DeviceLattice {
  Size size;
  RowMap rows;
  ParticlePlanes particles;
  Plane walls;
  Plane wallCharges;
  Ledger ledger;

  DeviceLattice(const Device& space, const Embedding& embedding);
  DeviceLattice(const DeviceLattice&) = delete;
  DeviceLattice& operator=(const DeviceLattice&) = delete;

  [[nodiscard]] Size ownSize() const { return {size.columns, rows.ownRows}; }

  /// Writes into a state the label 1 for each solid site, and the wall charges as they were
  /// rounded.
  void downloadSolids(const Device& space, State& state) const;

  [[nodiscard]] BytePlanes planes() const { return planesWith(particles); }
  [[nodiscard]] BytePlanes planesWith(const ParticlePlanes& others) const {
    return {size,
            paddedWidth(size.columns),
            others.water.data(),
            others.oil.data(),
            walls.data(),
            wallCharges.data(),
            reinterpret_cast<Dipoles*>(others.dipoles.data())};
  }
};

/// Calls `body(Site)` for every site.
template <typename Body>
void forEachSite(const char* label, const Device& space, Size size, const Body& body) {
  forEachCell(
      label, space, size.rows, size.columns, KOKKOS_LAMBDA(int row, int column) {
        body(Site{column, row});
      });
}

/// Calls `body(OctetPlace)` for each octet of a range of rows, which may wrap from the last row to
/// the first.
template <typename Body>
void forEachOctet(const char* label, const Device& space, Size size, Rows rows, const Body& body) {
  forEachCell(
      label, space, rows.count, octetsPerRow(size), KOKKOS_LAMBDA(int row, int index) {
        body(OctetPlace{size, wrap(rows.first + row, size.rows), index});
      });
}

}  // namespace latticegas
