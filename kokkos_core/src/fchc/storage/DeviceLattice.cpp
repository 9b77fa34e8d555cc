#include "fchc/storage/DeviceLattice.hpp"

#include <algorithm>
#include <cstring>
#include <latticegas/Machine.hpp>

#include "core/runtime/Launch.hpp"
#include "fchc/storage/Transpose.hpp"

namespace latticegas::fchc {
namespace {

Planes layOut(const StateInfo& info, const RowMap& slices) {
  const int rows = ceilDiv(info.size.rows, rowsPerTile) * rowsPerTile;
  // At a multiple of 1 KiB, the channels of a tile would compete for the same few cache lines.
  const int pitch = rows % 128 == 0 ? rows + rowsPerTile : rows;
  const Boundaries& sides = info.boundaries;
  return {{info.size.columns, info.size.rows, slices.rowCount()},
          slices,
          ceilDiv(info.size.columns, sitesPerWord),
          pitch,
          {sides.periodicInX(), sides.periodicInY(), sides.periodicInZ()}};
}

DeviceArray<Bits> unsetWords(const char* label, std::size_t count) {
  DeviceArray<Bits> array(Kokkos::view_alloc(std::string(label), Kokkos::WithoutInitializing),
                          count);
  if (deviceIsHost) {
    preferLargePages(array.data(), count * sizeof(Bits));
  }
  return array;
}

/// The part of a tile that is on the lattice.
struct TilePlace {
  Site first;
  int word;
  int columns;
  int rows;
};

template <typename Body>
void forEachOwnTile(const char* label, const Planes& planes, const Body& body) {
  const Size size = planes.size;
  const int tiles = planes.tilesPerPanel();
  // A work item is a group of tiles, which keeps the number of items of a large lattice within an
  // int.
  constexpr int groupsPerSlice = 16;
  forEachOnHost(label, planes.slices.ownRows * groupsPerSlice, [&](int index) {
    const int group = index % groupsPerSlice;
    for (int tile = tiles * group / groupsPerSlice; tile < tiles * (group + 1) / groupsPerSlice;
         ++tile) {
      for (int word = 0; word < planes.words; ++word) {
        const Site first{word * sitesPerWord, tile * rowsPerTile, index / groupsPerSlice};
        body(TilePlace{first, word, std::min(sitesPerWord, size.columns - first.column),
                       std::min(rowsPerTile, size.rows - first.row)});
      }
    }
  });
}

std::size_t indexOfRow(const Planes& planes, const TilePlace& tile, int row) {
  return planes.size.indexOf({tile.first.column, tile.first.row + row, tile.first.slice});
}

/// A whole word is much quicker with its length known to the compiler.
void copySites(void* target, const void* source, int count) {
  if (count == sitesPerWord) {
    std::memcpy(target, source, sitesPerWord * sizeof(Occupancy));
  } else {
    std::memcpy(target, source, count * sizeof(Occupancy));
  }
}

void packTile(const Channels* fluid, const Planes& planes, const TilePlace& tile) {
  SquareOfBits<rowsPerTile> bits;
  for (int row = 0; row < tile.rows; ++row) {
    Occupancy sites[sitesPerWord] = {};
    copySites(sites, fluid + sizeof(Occupancy) * indexOfRow(planes, tile, row), tile.columns);
    bits.setSites(row, sites);
  }
  bits.transpose();
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    std::memcpy(planes.particlesOf(tile.first.slice, tile.word, channel) + tile.first.row,
                bits.entries[channel], sizeof(bits.entries[channel]));
  }
}

void addOil(const Planes& planes, const TilePlace& tile) {
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    Bits* const all = planes.particlesOf(tile.first.slice, tile.word, channel) + tile.first.row;
    const Bits* const oil = planes.oil + (all - planes.particles);
    for (int row = 0; row < rowsPerTile; ++row) {
      all[row] |= oil[row];
    }
  }
}

/// Unpacks the particles that are not oil.
void unpackTile(const Planes& planes, const TilePlace& tile, Channels* fluid) {
  SquareOfBits<rowsPerTile> bits;
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    const Bits* const all =
        planes.particlesOf(tile.first.slice, tile.word, channel) + tile.first.row;
    std::memcpy(bits.entries[channel], all, sizeof(bits.entries[channel]));
    for (int row = 0; planes.oil != nullptr && row < rowsPerTile; ++row) {
      bits.entries[channel][row] ^= planes.oil[all - planes.particles + row];
    }
  }
  bits.transpose();
  for (int row = 0; row < tile.rows; ++row) {
    Occupancy sites[sitesPerWord];
    bits.getSites(row, sites);
    copySites(fluid + sizeof(Occupancy) * indexOfRow(planes, tile, row), sites, tile.columns);
  }
}

Bits fluidBitsOf(const std::uint8_t* labels, int count) {
  std::uint8_t isFluid[sitesPerWord] = {};
  for (int site = 0; site < count; ++site) {
    isFluid[site] = labels[site] == 0 ? 1 : 0;
  }
  Bits bits = 0;
  for (int first = 0; first < sitesPerWord; first += 8) {
    Bits bytes = 0;
    for (int site = 0; site < 8; ++site) {
      bytes |= Bits{isFluid[first + site]} << 8 * site;
    }
    bits |= bytes * 0x0102040810204080 >> 56 << first;  // Gathers the low bit of each byte.
  }
  return bits;
}

}  // namespace

DeviceArray<Bits> zeroWords(const char* label, const Device& space, std::size_t count) {
  DeviceArray<Bits> array = unsetWords(label, count + rowsPerTile);
  forEachItem(
      "LatticeGas::Lattice::clear", space, static_cast<std::int64_t>(array.size()),
      KOKKOS_LAMBDA(std::int64_t index) { array(index) = 0; });
  waitFor(space);
  return array;
}

DeviceLattice::DeviceLattice(const StateInfo& info, int haloDepth)
    : hasOil_(info.gas.hasOil()),
      halo_(info.ranks, info.size.slices, info.size.slices, haloDepth),
      planes_(layOut(info, halo_.rows())) {
  const std::size_t planeWords = planes_.panel(planes_.size.slices, 0) * planes_.pitch;
  const std::size_t particleWords = planeWords * channelsPerSite * (hasOil_ ? 2 : 1);
  requireDeviceMemory(sizeof(Bits) * static_cast<double>(particleWords + planeWords), info.size);
  particles_ = zeroWords("LatticeGas::Lattice::particles", space_, particleWords);
  fluid_ = zeroWords("LatticeGas::Lattice::fluid", space_, planeWords);
  planes_.fluid = fluid_.data();
  planes_ = withParticlesAt(particles_.data());
  halo_.reserve(particleWords / planes_.size.slices * sizeof(Bits));
}

Planes DeviceLattice::withParticlesAt(Bits* words) const {
  Planes planes = planes_;
  planes.particles = words;
  planes.oil = hasOil_ ? planes.particlesOf(planes.size.slices, 0) : nullptr;
  return planes;
}

DeviceLattice::DeviceLattice(const StateView& state, int haloDepth)
    : DeviceLattice(state.info, haloDepth) {
  hasWalls_ = state.info.ranks.any(state.hasSolids()) || !state.info.boundaries.periodic();
  upload(state);
  uploadSolids(state.solid);
}

// On CPUs a mirror is the array itself, and the deep copies do nothing.
void DeviceLattice::writeParticles(const HostAccess& write) const {
  const auto mirror = Kokkos::create_mirror_view(particles_);
  write(withParticlesAt(mirror.data()));
  Kokkos::deep_copy(space_, particles_, mirror);
  waitFor(space_);
}

void DeviceLattice::readParticles(const HostAccess& read) const {
  const auto mirror = Kokkos::create_mirror_view(particles_);
  Kokkos::deep_copy(space_, mirror, particles_);
  waitFor(space_);
  read(withParticlesAt(mirror.data()));
}

void DeviceLattice::writeFluid(const HostAccess& write) {
  const auto mirror = Kokkos::create_mirror_view(fluid_);
  Planes onHost = planes_;
  onHost.fluid = mirror.data();
  write(onHost);
  Kokkos::deep_copy(space_, fluid_, mirror);
  waitFor(space_);
  fillHaloOf(planes_.fluid, planes_.fluidOf(1, 0) - planes_.fluid);
}

void DeviceLattice::fillHaloOf(Bits* words, std::size_t perSlice) {
  halo_.ranks().agree();
  halo_.fill(space_, {reinterpret_cast<std::uint8_t*>(words), nullptr}, perSlice * sizeof(Bits));
}

void DeviceLattice::upload(const StateView& state) const {
  writeParticles([&](const Planes& onHost) {
    forEachOwnTile("LatticeGas::Lattice::pack", onHost, [&](const TilePlace& tile) {
      packTile(state.water, onHost, tile);
      if (hasOil_) {
        packTile(state.oil, onHost.ofOil(), tile);
        addOil(onHost, tile);
      }
    });
  });
}

void DeviceLattice::download(ChannelBuffers target) const {
  readParticles([&](const Planes& onHost) {
    forEachOwnTile("LatticeGas::Lattice::unpack", onHost, [&](const TilePlace& tile) {
      unpackTile(onHost, tile, target.water);
      if (hasOil_) {
        unpackTile(onHost.ofOil(), tile, target.oil);
      }
    });
  });
}

void DeviceLattice::uploadSolids(const std::uint8_t* solid) {
  writeFluid([&](const Planes& onHost) {
    forEachOwnTile("LatticeGas::Lattice::packSolids", onHost, [&](const TilePlace& tile) {
      Bits* const words = onHost.fluidOf(tile.first.slice, tile.word) + tile.first.row;
      for (int row = 0; row < tile.rows; ++row) {
        words[row] = solid != nullptr
                         ? fluidBitsOf(solid + indexOfRow(onHost, tile, row), tile.columns)
                         : ~Bits{0} >> (sitesPerWord - tile.columns);
      }
    });
  });
}

void DeviceLattice::downloadSolids(std::uint8_t* solid) const {
  const auto mirror = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), fluid_);
  Planes onHost = planes_;
  onHost.fluid = mirror.data();
  forEachOwnTile("LatticeGas::Lattice::unpackSolids", onHost, [&](const TilePlace& tile) {
    for (int row = 0; row < tile.rows; ++row) {
      const Bits word = onHost.fluidOf(tile.first.slice, tile.word)[tile.first.row + row];
      std::uint8_t* const labels = solid + indexOfRow(onHost, tile, row);
      for (int site = 0; site < tile.columns; ++site) {
        labels[site] = static_cast<std::uint8_t>(~word >> site & 1);
      }
    }
  });
}

void DeviceLattice::fillHalo() {
  halo_.fill(space_,
             {reinterpret_cast<std::uint8_t*>(planes_.particles),
              reinterpret_cast<std::uint8_t*>(planes_.oil)},
             (planes_.particlesOf(1, 0) - planes_.particles) * sizeof(Bits));
}

DeviceArray<Bits> DeviceLattice::copyOfParticles() const {
  DeviceArray<Bits> copy = unsetWords("LatticeGas::Lattice::snapshot", particles_.size());
  Kokkos::deep_copy(space_, copy, particles_);
  return copy;
}

void DeviceLattice::restoreParticles(const DeviceArray<Bits>& copy) const {
  Kokkos::deep_copy(space_, particles_, copy);
}

}  // namespace latticegas::fchc
