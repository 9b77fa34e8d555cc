#include "hexagonal/observables/MixtureSums.hpp"

#include <latticegas/Error.hpp>

#include "core/blocks/Counters.hpp"
#include "hexagonal/Model.hpp"

namespace latticegas {
namespace {

/// A thread walks up a strip of a block. On a GPU the strip is one column wide, and on a CPU as
/// wide as the block.
void countMixture(const Device& space, const BytePlanes& planes, int columns,
                  const TouchedBlocks& touched, MixtureCounts* blocks) {
  const int width = hasGpuShapes() ? 1 : std::min(columns, touched.blockSize());
  forEachCell(
      "LatticeGas::Observables::countMixture", space, touched.grid().rows,
      (columns + width - 1) / width, KOKKOS_LAMBDA(int blockRow, int strip) {
        const Rows rows = touched.layersOf(blockRow);
        const int first = strip * width;
        MixtureCounts counts;
        for (int row = rows.first; row < rows.first + rows.count; ++row) {
          Slots slots;
          for (Site site{first, row}; site.column < first + width && site.column < columns;
               ++site.column) {
            const SiteState state = planes.at(site);
            LATTICEGAS_UNROLL
            for (int channel = 0; channel < maxChannelCount; ++channel) {
              counts.of[channel] += occupation(state.occupied(), channel);
            }
            counts.of[MixtureCounts::OilMass] += particleCount(state.withoutSurfactant().oil);
            counts.of[MixtureCounts::SurfactantMass] += particleCount(state.surfactant());
            const int isSolid = planes.wallsAt(site) >> solidBitIndex;
            counts.of[MixtureCounts::SolidSites] += isSolid;
            counts.of[MixtureCounts::FluidSites] += 1 - isSolid;
            planes.dipoles[planes.indexOf(site)].addTo(slots);
          }
          LATTICEGAS_UNROLL
          for (int slot = 0; slot < Slots::count; ++slot) {
            counts.of[MixtureCounts::FirstSlot + slot] += slots.of[slot];
          }
        }
        MixtureCounts& block =
            blocks[touched.grid().indexOf({first / touched.blockSize(), blockRow})];
        LATTICEGAS_UNROLL
        for (int entry = 0; entry < MixtureCounts::EntryCount; ++entry) {
          addAtomically(&block.of[entry], counts.of[entry]);
        }
      });
}

}  // namespace

MixtureCounts& MixtureCounts::operator+=(const MixtureCounts& other) {
  std::transform(of, of + EntryCount, other.of, of, std::plus<>());
  return *this;
}

Moments MixtureCounts::moments() const {
  Census blind{{}, {}, of[FluidSites], of[SolidSites]};
  std::copy_n(of, maxChannelCount, blind.water.begin());
  Moments sums = blind.moments();
  sums.oilMass = of[OilMass];
  sums.surfactantMass = of[SurfactantMass];
  sums.waterMass -= sums.oilMass + sums.surfactantMass;
  for (int slot = 1; slot < Slots::count; ++slot) {
    (Slots::sourceOf(slot) == OfDipoleX ? sums.dipole.x : sums.dipole.y) +=
        Slots::sizeOf(slot) * static_cast<double>(of[FirstSlot + slot]);
  }
  return sums;
}

MixtureSums::MixtureSums(const Device& space, const DeviceLattice& lattice, const StateInfo& info,
                         int blockSize)
    : space_(space),
      lattice_(lattice),
      info_(info),
      touched_(info, blockSize, sizeof(MixtureCounts)),
      blocks_(touched_.grid().siteCount()),
      onDevice_(mirrorOnDevice(blocks_)) {}

void MixtureSums::add() {
  countMixture(space_, lattice_.planes(), info_.size.columns, touched_, onDevice_.data());
  ++samples_;
}

void MixtureSums::add(const BlockSums& others, int factor) {
  const auto& same = dynamic_cast<const MixtureSums&>(others);
  addMultiple(space_, onDevice_, same.onDevice_, factor);
  samples_ += factor * same.samples_;
}

BlockMoments MixtureSums::finish() {
  copyBack(space_, onDevice_, blocks_);
  touched_.complete(info_, blocks_);
  return momentsOf(std::move(blocks_), info_.ranks, samples_);
}

std::vector<Census> MixtureSums::finishByChannel() {
  requireCensus(info_.gas, "Call sumBlocks or finishSums.");
  return {};
}

void requireCensus(Gas gas, const char* remedy) {
  hexagonal::require(gas.lattice, "a Census", remedy);
  if (gas.hasSurfactant()) {
    throw Error("The state has surfactant, which a Census does not count. ", remedy);
  }
}

}  // namespace latticegas
