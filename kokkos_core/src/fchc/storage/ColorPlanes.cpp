#include "fchc/storage/ColorPlanes.hpp"

#include <latticegas/Machine.hpp>

#include "core/boundaries/Dither.hpp"
#include "core/boundaries/SideCharge.hpp"
#include "core/runtime/Launch.hpp"

namespace latticegas::fchc {
namespace {

/// Calls `visit(site, index)` for each solid site that this rank owns.
template <typename Visit>
void forEachSolidSite(const char* label, const StateView& state, const Visit& visit) {
  const Size own = state.info.ownSize();
  forEachOnHost(label, own.slices, [&](int slice) {
    for (int row = 0; row < own.rows; ++row) {
      for (int column = 0; column < own.columns; ++column) {
        if (const std::size_t index = own.indexOf({column, row, slice}); state.isSolid(index)) {
          visit(Site{column, row, slice}, index);
        }
      }
    }
  });
}

std::size_t wordsPerSliceOf(const Planes& planes) {
  return planes.panel(1, 0) * Colors::PlaneCount * planes.pitch;
}

int chargeBeyond(const Side& side) {
  if (side.isOpen() && !side.isPlate()) {
    return Colors::openSide;
  }
  return static_cast<int>(std::lround(Colors::unitsPerCharge * chargeOf(side, Lattice::Fchc)));
}

}  // namespace

ColorPlanes::ColorPlanes(const DeviceLattice& lattice) : planes_(lattice.planes()) {
  const std::size_t count = wordsPerSliceOf(planes_) * planes_.size.slices;
  requireDeviceMemory(sizeof(Bits) * static_cast<double>(count),
                      {planes_.size.columns, planes_.size.rows, planes_.slices.globalRows});
  words_ = zeroWords("LatticeGas::Lattice::colors", lattice.space(), count);
  colors_.words = words_.data();
}

ColorPlanes::ColorPlanes(DeviceLattice& lattice, const StateView& state) : ColorPlanes(lattice) {
  hasWallCharges_ = state.wallCharge != nullptr;
  for (int index = 0; index < mostSides; ++index) {
    colors_.ofSides[index] = chargeBeyond(state.info.boundaries[index]);
  }
  if (hasWallCharges_) {
    writeWallCharges(lattice.space(), [&](const Colors& onHost) {
      forEachSolidSite(
          "LatticeGas::Lattice::packCharges", state, [&](Site site, std::size_t index) {
            onHost.chargeAt(planes_, site) = static_cast<std::int8_t>(
                dithered(Colors::unitsPerCharge * state.wallCharge[index],
                         {site.column, site.row, planes_.slices.toGlobal(site.slice)}));
          });
    });
  }
  lattice.fillHaloOf(colors_.words, wordsPerSliceOf(planes_));
}

void ColorPlanes::writeWallCharges(const Device& space,
                                   const std::function<void(const Colors&)>& write) const {
  const auto mirror = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), words_);
  write({mirror.data()});
  Kokkos::deep_copy(space, words_, mirror);
  waitFor(space);
}

void ColorPlanes::readWallCharges(State& state) const {
  if (!hasWallCharges_) {
    return;
  }
  const auto mirror = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), words_);
  const Colors onHost{mirror.data()};
  state.wallCharge.resize(state.info.ownSize().siteCount());
  forEachSolidSite("LatticeGas::Lattice::unpackCharges", state, [&](Site site, std::size_t index) {
    state.wallCharge[index] =
        static_cast<float>(onHost.chargeAt(planes_, site)) / Colors::unitsPerCharge;
  });
}

}  // namespace latticegas::fchc
