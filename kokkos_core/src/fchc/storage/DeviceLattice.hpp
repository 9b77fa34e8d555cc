#pragma once

#include <functional>
#include <latticegas/State.hpp>

#include "core/ranks/Halo.hpp"
#include "core/runtime/Runtime.hpp"
#include "fchc/storage/Planes.hpp"

namespace latticegas::fchc {

/// Allocates zeros, with room for a vector to read past the last row.
DeviceArray<Bits> zeroWords(const char* label, const Device& space, std::size_t count);

/// Owns the planes of a state, in the memory of the back end. With several ranks, the halo follows
/// this rank's slices: see `RowMap`.
class DeviceLattice {
 public:
  /// Throws if it does not fit the memory.
  explicit DeviceLattice(const StateView& state, int haloDepth = 1);
  /// Makes a lattice that is all solid and empty, for `writeFluid` and `writeParticles` to fill.
  DeviceLattice(const StateInfo& info, int haloDepth);

  [[nodiscard]] const Device& space() const { return space_; }
  [[nodiscard]] const Planes& planes() const { return planes_; }
  [[nodiscard]] bool hasWalls() const { return hasWalls_; }

  /// A function that gets the planes in the host's memory. Only this rank's slices of the requested
  /// planes are valid. A writer must set every word.
  using HostAccess = std::function<void(const Planes&)>;
  void writeFluid(const HostAccess& write);
  void writeParticles(const HostAccess& write) const;
  void readParticles(const HostAccess& read) const;

  void upload(const StateView& state) const;
  void download(ChannelBuffers target) const;
  /// Gives each solid site the label 1, and each other 0.
  void downloadSolids(std::uint8_t* solid) const;

  /// Allocates nothing. The caller must call `agree` first.
  void fillHalo();
  /// Fills the halo of another array on the device, which may have no more words per slice than the
  /// particles have.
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
  DeviceArray<Bits> particles_;  // All particles, followed by the planes of the oil.
  DeviceArray<Bits> fluid_;
};

}  // namespace latticegas::fchc
