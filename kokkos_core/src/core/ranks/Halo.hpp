#pragma once

#include <array>
#include <latticegas/Ranks.hpp>
#include <vector>

#include "core/ranks/RowMap.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {

/// Copies the rows round a rank's own, which in a volume are whole slices, from those who own them,
/// however many ranks away. For a rank that is alone, there are none.
class Halo {
 public:
  /// Arrays of whole rows. The second may be null.
  using Planes = std::array<std::uint8_t*, 2>;

  /// The ranks share `sharedRows`, and the last also owns the rest of `wholeRows`.
  Halo(Ranks ranks, int sharedRows, int wholeRows, int depth);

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

  /// Makes room for rows of this many bytes in all planes together.
  void reserve(std::size_t bytesPerRow);
  /// For planes on the device. It allocates nothing, and leaves `agree` to the caller.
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
  /// With no space, the planes are on the host.
  void transfer(const Device* space, Planes planes, std::size_t pitch);

  Ranks ranks_;
  RowMap rows_;
  std::vector<Link> links_;
  std::vector<std::uint8_t> outgoing_;
  std::vector<std::uint8_t> incoming_;
};

}  // namespace latticegas
