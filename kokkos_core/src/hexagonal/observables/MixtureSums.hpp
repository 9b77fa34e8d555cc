#pragma once

#include "core/Engine.hpp"
#include "core/blocks/Blocks.hpp"
#include "hexagonal/storage/DeviceLattice.hpp"

namespace latticegas {

/// The particles of three fluids in a set of sites.
struct MixtureCounts {
  enum Entry {
    OilMass = maxChannelCount,  ///< The particles of each channel come first.
    SurfactantMass,
    FluidSites,
    SolidSites,
    FirstSlot,
    EntryCount = FirstSlot + Slots::count,
  };
  std::int64_t of[EntryCount] = {};

  MixtureCounts& operator+=(const MixtureCounts& other);
  [[nodiscard]] Moments moments() const;
};

class MixtureSums final : public BlockSums {
 public:
  MixtureSums(const Device& space, const DeviceLattice& lattice, const StateInfo& info,
              int blockSize);

  void add() override;
  void add(const BlockSums& others, int factor) override;
  [[nodiscard]] BlockMoments finish() override;
  [[nodiscard]] std::vector<Census> finishByChannel() override;

 private:
  Device space_;
  const DeviceLattice& lattice_;
  StateInfo info_;
  TouchedBlocks touched_;
  std::vector<MixtureCounts> blocks_;
  DeviceArray<MixtureCounts> onDevice_;  // On CPUs, the memory of `blocks_`.
  std::int64_t samples_ = 0;
};

/// Throws if a `Census` would miss some of the gas.
void requireCensus(Gas gas, const char* remedy);

}  // namespace latticegas
