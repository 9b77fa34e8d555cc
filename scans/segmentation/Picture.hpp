#pragma once

#include <functional>
#include <latticegas/Lattice.hpp>
#include <latticegas/Ranks.hpp>
#include <optional>
#include <string>
#include <vector>

#include "scans/Placement.hpp"
#include "scans/ValueType.hpp"

namespace latticegas {

/// A flat picture or a volume with one value a pixel, the bottom row first, whatever form it came
/// in. It reads from its image, and holds no copy.
struct Picture {
  Size size;
  /// The placement of the centres of a volume's voxels. A slice has only their spacing.
  Placement place;
  /// Gives the values of a row of a slice: grey ones, or in a picture with any colour
  /// 65536 red + 256 green + blue.
  std::function<void(int row, int slice, double* values)> readRow;
  bool hasColor = false;
  std::vector<std::string> warnings{};
  /// If ranks share the picture, each counts the pixels of its own slices.
  Ranks ranks{};
  std::optional<Rows> ownSlices{};

  /// Calls `visit(value, first, length)` for each run of equal values in a row.
  template <typename Visitor>
  void forEachRun(int row, int slice, std::vector<double>& buffer, const Visitor& visit) const {
    buffer.resize(size.columns);
    readRow(row, slice, buffer.data());
    for (int first = 0, end = 0; first < size.columns; first = end) {
      while (++end < size.columns && buffer[end] == buffer[first]) {
      }
      visit(buffer[first], Site{first, row, slice}, end - first);
    }
  }
};

/// A picture of contiguous values with x running fastest. The values must outlive it.
inline Picture pictureOfValues(const void* values, scans::ValueType type, Size size,
                               const Placement& place) {
  return {size, place, [=](int row, int slice, double* target) {
            scans::withValueOf(type, [&](auto zero) {
              const auto* const first =
                  static_cast<const decltype(zero)*>(values) + size.indexOf({0, row, slice});
              std::copy_n(first, size.columns, target);
            });
          }};
}

}  // namespace latticegas
