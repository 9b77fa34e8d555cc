#include "hexagonal/storage/DeviceLattice.hpp"

#include <algorithm>

namespace latticegas {
namespace {

// On CPUs a mirror is the plane itself, and the deep copies do nothing.
void uploadPlane(const Device& space, const std::uint8_t* source, Size size, const Plane& plane) {
  const auto mirror = Kokkos::create_mirror_view(plane);
  for (int row = 0; row < size.rows; ++row) {
    std::copy_n(source + size.indexOf({0, row}), size.columns, &mirror(row, 0));
  }
  Kokkos::deep_copy(space, plane, mirror);
  space.fence();
}

void downloadPlane(const Device& space, const Plane& plane, Size size, std::uint8_t* target) {
  const auto mirror = Kokkos::create_mirror_view(plane);
  Kokkos::deep_copy(space, mirror, plane);
  space.fence();
  for (int row = 0; row < size.rows; ++row) {
    std::copy_n(&mirror(row, 0), size.columns, target + size.indexOf({0, row}));
  }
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
  space.fence();
  return walls;
}

Plane makeWallCharges(const Device& space, const StateView& state) {
  const Size size = state.info.size;
  if (state.wallCharge == nullptr) {
    return {};
  }
  std::vector<std::uint8_t> charges(size.siteCount());
  forEachOnHost("LatticeGas::Lattice::roundWallCharges", size.rows, [&](int row) {
    for (int column = 0; column < size.columns; ++column) {
      charges[size.indexOf({column, row})] = roundedWallCharge(state, {column, row});
    }
  });
  Plane plane = makePlane("LatticeGas::Lattice::wallCharges", size);
  uploadPlane(space, charges.data(), size, plane);
  return plane;
}

}  // namespace

Plane makePlane(const char* label, Size size) {
  return Plane(std::string(label), size.rows, paddedWidth(size.columns));
}

ParticlePlanes::ParticlePlanes(Gas gas, Size size)
    : water(makePlane("LatticeGas::Lattice::water", size)),
      oil(gas.hasOil() ? makePlane("LatticeGas::Lattice::oil", size) : Plane()) {}

void ParticlePlanes::copy(const Device& space, const ParticlePlanes& source) const {
  Kokkos::deep_copy(space, water, source.water);
  if (oil.data() != nullptr) {
    Kokkos::deep_copy(space, oil, source.oil);
  }
}

void ParticlePlanes::download(const Device& space, Size size, ChannelBuffers target) const {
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
  upload(space, embedding.view());
}

void DeviceLattice::upload(const Device& space, const StateView& state) const {
  uploadPlane(space, state.water, state.info.ownSize(), particles.water);
  if (particles.oil.data() != nullptr) {
    uploadPlane(space, state.oil, state.info.ownSize(), particles.oil);
  }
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
