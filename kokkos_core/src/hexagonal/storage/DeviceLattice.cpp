#include "hexagonal/storage/DeviceLattice.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

// On CPUs a mirror is the plane itself, and the deep copies do nothing.
void uploadPlane(const Device& space, const std::uint8_t* source, Size size, const Plane& plane) {
  const auto mirror = Kokkos::create_mirror_view(plane);
  for (int row = 0; row < size.rows; ++row) {
    std::copy_n(source + size.indexOf({0, row}), size.columns, &mirror(row, 0));
  }
  Kokkos::deep_copy(space, plane, mirror);
  waitFor(space);
}

void downloadPlane(const Device& space, const Plane& plane, Size size, std::uint8_t* target) {
  const auto mirror = Kokkos::create_mirror_view(plane);
  Kokkos::deep_copy(space, mirror, plane);
  waitFor(space);
  for (int row = 0; row < size.rows; ++row) {
    std::copy_n(&mirror(row, 0), size.columns, target + size.indexOf({0, row}));
  }
}

/// Calls `visit(Site, index in a state's arrays)` on the host's threads.
template <typename Visitor>
void forEachOwnSite(const char* label, Size own, const Visitor& visit) {
  forEachOnHost(label, own.rows, [&](int row) {
    for (Site site{0, row}; site.column < own.columns; ++site.column) {
      visit(site, own.indexOf(site));
    }
  });
}

/// Calls `visit(BytePlanes)` with the particles of three fluids in the host's memory.
template <typename Visitor>
void accessOnHost(const Device& space, const ParticlePlanes& planes, bool writes,
                  const Visitor& visit) {
  const std::array onDevice{planes.water, planes.oil, planes.dipoles};
  std::array<decltype(Kokkos::create_mirror_view(planes.water)), 3> mirrors;
  for (std::size_t index = 0; index < mirrors.size(); ++index) {
    mirrors[index] = Kokkos::create_mirror_view(onDevice[index]);
    Kokkos::deep_copy(space, mirrors[index], onDevice[index]);
  }
  waitFor(space);
  visit(BytePlanes{{},
                   static_cast<int>(planes.water.extent(1)),
                   mirrors[0].data(),
                   mirrors[1].data(),
                   nullptr,
                   nullptr,
                   reinterpret_cast<Dipoles*>(mirrors[2].data())});
  for (std::size_t index = 0; writes && index < mirrors.size(); ++index) {
    Kokkos::deep_copy(space, onDevice[index], mirrors[index]);
  }
  waitFor(space);
}

void uploadMixture(const StateView& state, const BytePlanes& planes) {
  const int channels = state.info.traits().channels;
  forEachOwnSite("LatticeGas::Lattice::packSurfactant", state.info.ownSize(),
                 [&](Site site, std::size_t index) {
                   planes.set(site, state.at(index));
                   Dipoles dipoles;
                   for (std::uint32_t left = state.surfactant[index]; left != 0; left &= left - 1) {
                     dipoles.set(lowestBitOf(left),
                                 state.dipoles[index * channels + lowestBitOf(left)]);
                   }
                   planes.dipoles[planes.indexOf(site)] = dipoles;
                 });
}

void downloadMixture(const BytePlanes& planes, const StateInfo& info, ChannelBuffers target) {
  if (target.surfactant == nullptr || target.dipoles == nullptr) {
    throw Error("The state has surfactant, and there is no buffer for it. Give all four buffers.");
  }
  const int channels = info.traits().channels;
  forEachOwnSite("LatticeGas::Lattice::unpackSurfactant", info.ownSize(),
                 [&](Site site, std::size_t index) {
                   const SiteState state = planes.at(site);
                   target.water[index] = state.withoutSurfactant().water;
                   target.oil[index] = state.withoutSurfactant().oil;
                   target.surfactant[index] = state.surfactant();
                   for (int channel = 0; channel < channels; ++channel) {
                     target.dipoles[index * channels + channel] = static_cast<std::uint8_t>(
                         std::max(0, planes.dipoles[planes.indexOf(site)].angle(channel)));
                   }
                 });
}

Plane makeWalls(const Device& space, const StateView& state) {
  const Size size = state.info.size;
  if (!state.hasSolids()) {
    return {};
  }
  const Plane solid = makePlane("LatticeGas::Lattice::solid", size);
  uploadPlane(space, state.solid, size, solid);
  Plane walls = makePlane("LatticeGas::Lattice::walls", size);
  forEachSite(
      "LatticeGas::Lattice::findWalls", space, size, KOKKOS_LAMBDA(Site site) {
        int blocked = 0;
        for (int channel = 0; channel < movingChannelCount; ++channel) {
          const Site feeder = neighbor(size, site, opposite(channel));
          blocked |= static_cast<int>(solid(feeder.row, feeder.column) != 0) << channel;
        }
        walls(site.row, site.column) = solid(site.row, site.column) != 0 ? int{solidBit} : blocked;
      });
  waitFor(space);
  return walls;
}

Plane makeWallCharges(const Device& space, const StateView& state) {
  const Size size = state.info.size;
  if (state.wallCharge == nullptr) {
    return {};
  }
  std::vector<std::uint8_t> charges(size.siteCount());
  forEachOwnSite("LatticeGas::Lattice::roundWallCharges", size, [&](Site site, std::size_t index) {
    charges[index] = roundedWallCharge(state, site);
  });
  Plane plane = makePlane("LatticeGas::Lattice::wallCharges", size);
  uploadPlane(space, charges.data(), size, plane);
  return plane;
}

}  // namespace

Plane makePlane(const char* label, Size size) {
  // Kokkos would clear it byte by byte, which takes as long as ten steps.
  Plane plane(Kokkos::view_alloc(std::string(label), Kokkos::WithoutInitializing), size.rows,
              paddedWidth(size.columns));
  auto* const octets = reinterpret_cast<Octet*>(plane.data());
  const int pitch = paddedWidth(size.columns) / sitesPerOctet;
  const Device space;
  forEachCell(
      "LatticeGas::Lattice::clear", space, size.rows, pitch,
      KOKKOS_LAMBDA(int row, int index) { octets[std::int64_t{row} * pitch + index] = 0; });
  waitFor(space);
  return plane;
}

ParticlePlanes::ParticlePlanes(Gas gas, Size size)
    : water(makePlane("LatticeGas::Lattice::water", size)),
      oil(gas.hasOil() ? makePlane("LatticeGas::Lattice::oil", size) : Plane()),
      dipoles(gas.hasSurfactant()
                  ? makePlane("LatticeGas::Lattice::dipoles",
                              {paddedWidth(size.columns) * int{sizeof(Dipoles)}, size.rows})
                  : Plane()) {}

void ParticlePlanes::copy(const Device& space, const ParticlePlanes& source) const {
  Kokkos::deep_copy(space, water, source.water);
  if (oil.data() != nullptr) {
    Kokkos::deep_copy(space, oil, source.oil);
  }
  if (dipoles.data() != nullptr) {
    Kokkos::deep_copy(space, dipoles, source.dipoles);
  }
}

void ParticlePlanes::upload(const Device& space, const StateView& state) const {
  if (dipoles.data() != nullptr) {
    accessOnHost(space, *this, true,
                 [&](const BytePlanes& planes) { uploadMixture(state, planes); });
    return;
  }
  uploadPlane(space, state.water, state.info.ownSize(), water);
  if (oil.data() != nullptr) {
    uploadPlane(space, state.oil, state.info.ownSize(), oil);
  }
}

void ParticlePlanes::download(const Device& space, const StateInfo& info,
                              ChannelBuffers target) const {
  if (dipoles.data() != nullptr) {
    accessOnHost(space, *this, false,
                 [&](const BytePlanes& planes) { downloadMixture(planes, info, target); });
    return;
  }
  const Size size = info.ownSize();
  downloadPlane(space, water, size, target.water);
  if (oil.data() != nullptr) {
    downloadPlane(space, oil, size, target.oil);
  }
}

DeviceLattice::DeviceLattice(const Device& space, const Embedding& embedding)
    : size(embedding.view().info.size),
      rows(embedding.rows()),
      particles(embedding.view().info.gas, size),
      walls(makeWalls(space, embedding.view())),
      wallCharges(makeWallCharges(space, embedding.view())) {
  particles.upload(space, embedding.view());
}

void DeviceLattice::downloadSolids(const Device& space, State& state) const {
  if (walls.data() == nullptr) {
    return;
  }
  std::vector<std::uint8_t> bytes(state.water.size());
  if (wallCharges.data() != nullptr) {
    downloadPlane(space, wallCharges, state.info.ownSize(), bytes.data());
    state.wallCharge.resize(bytes.size());
    std::transform(bytes.begin(), bytes.end(), state.wallCharge.begin(),
                   [](std::uint8_t byte) { return static_cast<std::int8_t>(byte); });
  }
  downloadPlane(space, walls, state.info.ownSize(), bytes.data());
  for (std::uint8_t& site : bytes) {
    site = site == solidBit ? 1 : 0;
  }
  state.solid = std::move(bytes);
}

}  // namespace latticegas
