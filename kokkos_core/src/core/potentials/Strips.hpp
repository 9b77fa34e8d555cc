#pragma once

#include <algorithm>
#include <cstdint>

#include "core/ranks/RowMap.hpp"

namespace latticegas {

/// Divides one axis of a lattice for a sweep: into an even number of strips that are wider than the
/// interaction range `reach`, or into one if two do not fit. `random` chooses where they start and
/// which way they run.
class Strips {
 public:
  static int minWidth(double reach) { return std::max(8, 1 + static_cast<int>(reach)); }
  static int countFor(int length, double reach) {
    return std::max(1, length / (2 * minWidth(reach)) * 2);
  }

  static int widest(int length, double reach) { return widestOf(length, countFor(length, reach)); }
  /// On a shorter axis, a single strip would reach round the lattice and through all ranks.
  static int minLengthToShare(double reach) { return 2 * minWidth(reach); }

  Strips(int length, double reach, std::uint32_t random)
      : Strips(length, random, countFor(length, reach)) {}

  /// As many strips as fit, odd or even in number. This is for a sweep that updates one site of
  /// every strip at once.
  static Strips narrowest(int length, double reach, std::uint32_t random) {
    return {length, random, std::max(1, length / (1 + static_cast<int>(reach)))};
  }

  /// Keeps the strips that touch this rank's rows, and maps them to the rank's local rows. Strips
  /// are numbered on past the last, so one that touches both ends comes twice.
  void restrictTo(const RowMap& rows) {
    const int leading = backwards_ ? rows.ownRows - 1 : 0;
    const int ahead = rows.first + leading - offset_;
    const int lowest = wrap(backwards_ ? -ahead : ahead, length_);
    const auto stripOf = [&](std::int64_t index) {
      return static_cast<int>(((index + 1) * count_ - 1) / length_);
    };
    first_ = stripOf(lowest);
    end_ = stripOf(lowest + rows.ownRows - 1) + 1;
    offset_ = backwards_ ? leading + lowest : -lowest;
    period_ = rows.rowCount();
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE int strip(int parity, int number) const {
    return first_ + ((first_ ^ parity) & 1) + 2 * number;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int countOf(int parity) const {
    return (end_ + 1 - strip(parity, 0)) / 2;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int startOf(int strip) const {
    return static_cast<int>(std::int64_t{strip} * length_ / count_);
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int place(int index) const {
    return wrap(offset_ + (backwards_ ? -index : index), period_);
  }

  [[nodiscard]] int maxWidth() const { return widestOf(length_, count_); }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int keptCount() const { return end_ - first_; }
  /// The place of a site in one of the kept strips, or -1 if that strip is too narrow to have it.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int placeWithin(int kept, int site) const {
    const int index = startOf(first_ + kept) + site;
    return index < startOf(first_ + kept + 1) ? place(index) : -1;
  }

 private:
  static int widestOf(int length, int count) { return (length - 1) / count + 1; }

  Strips(int length, std::uint32_t random, int count)
      : length_(length),
        count_(count),
        offset_(static_cast<int>(random / 2 % length)),
        backwards_(random % 2 != 0),
        end_(count_),
        period_(length) {}

  int length_;
  int count_;
  int offset_;
  bool backwards_;
  int first_ = 0;
  int end_;
  int period_;
};

}  // namespace latticegas
