#pragma once

#include <array>
#include <latticegas/Ranks.hpp>
#include <vector>

#include "core/ranks/RowMap.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// The halo exchange. It copies the rows next to this rank's own (in a volume, whole slices) from
/// the ranks that own them, however far away those are. A single rank has no halo.
class Halo {
 public:
  /// Arrays of whole rows. The second may be null.
  using Planes = std::array<std::uint8_t*, 2>;

  /// The ranks divide `sharedRows` among them, and the last also owns the rest of `globalRows`.
  Halo(Ranks ranks, int sharedRows, int globalRows, int depth);

  [[nodiscard]] const RowMap& rows() const { return rows_; }
  [[nodiscard]] const Ranks& ranks() const { return ranks_; }

  /// Fills the halo of an array that has `rows().rowCount()` rows, or is empty on all ranks.
  template <typename Value>
  void fill(std::vector<Value>& values) {
    if (!values.empty()) {
      // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): an array with values has rows.
      const std::size_t pitch = values.size() / rows_.rowCount() * sizeof(Value);
      reserve(pitch);
      ranks_.agree();
      transfer(nullptr, {reinterpret_cast<std::uint8_t*>(values.data()), nullptr}, pitch);
    }
  }

  /// Allocates the buffers, for rows that take this many bytes in all planes together.
  void reserve(std::size_t bytesPerRow);
  /// Fills the halo of planes on the device. It allocates nothing, and the caller must call `agree`
  /// first.
  void fill(const Device& space, Planes planes, std::size_t pitch) {
    transfer(&space, planes, pitch);
  }

 private:
  struct Link {
    int peer;
    std::vector<Rows> sent;
    std::vector<Rows> received;
  };

  void swapInPlace(const Link& link, Planes planes, std::size_t pitch) const;
  /// If `space` is null, the planes are on the host.
  void transfer(const Device* space, Planes planes, std::size_t pitch);

  Ranks ranks_;
  RowMap rows_;
  std::vector<Link> links_;
  std::vector<std::uint8_t> outgoing_;
  std::vector<std::uint8_t> incoming_;
};

}  // namespace latticegas
