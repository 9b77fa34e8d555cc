#pragma once

#include <functional>
#include <latticegas/State.hpp>

#include "core/ranks/Halo.hpp"
#include "core/runtime/Runtime.hpp"
#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

/// With room for a vector to read past the last row.
DeviceArray<Bits> zeroWords(const char* label, const Device& space, std::size_t count);

/// Owns the planes of a state, in the memory of the back end. Where ranks share it, copies of the
/// slices above its own and of those below follow them: see `RowMap`.
class DeviceLattice {
 public:
  /// Throws if it does not fit the memory.
  explicit DeviceLattice(const StateView& state, int haloDepth = 1);
  /// All solid and empty, for `writeFluid` and `writeParticles` to fill.
  DeviceLattice(const StateInfo& info, int haloDepth);

  [[nodiscard]] const Device& space() const { return space_; }
  [[nodiscard]] const Planes& planes() const { return planes_; }
  [[nodiscard]] bool hasWalls() const { return hasWalls_; }

  /// It gets the planes in the host's memory, of which only the one kind and the own slices count.
  /// A writer sets every word.
  using HostAccess = std::function<void(const Planes&)>;
  void writeFluid(const HostAccess& write);
  void writeParticles(const HostAccess& write) const;
  void readParticles(const HostAccess& read) const;

  void upload(const StateView& state) const;
  void download(ChannelBuffers target) const;
  /// Gives each solid site the label 1, and each other 0.
  void downloadSolids(std::uint8_t* solid) const;

  /// Allocates nothing, and leaves `agree` to the caller.
  void fillHalo();
  /// Of another array on the device, which has no more words to a slice than the particles have.
  void fillHaloOf(Bits* words, std::size_t perSlice);

  [[nodiscard]] std::size_t particleBytes() const { return particles_.size() * sizeof(Bits); }
  [[nodiscard]] DeviceArray<Bits> copyOfParticles() const;
  void restoreParticles(const DeviceArray<Bits>& copy) const;

 private:
  [[nodiscard]] Planes withParticlesAt(Bits* words) const;
  void uploadSolids(const std::uint8_t* solid);

  RuntimeLease lease_;
  bool hasOil_;
  Device space_;
  Halo halo_;
  Planes planes_;
  bool hasWalls_ = true;
  DeviceArray<Bits> particles_;  // And after them the oil.
  DeviceArray<Bits> fluid_;
};

}  // namespace latticegas::fchc
