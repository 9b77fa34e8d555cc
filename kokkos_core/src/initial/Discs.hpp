#pragma once

#include <cstdint>
#include <latticegas/Lattice.hpp>

#include "random/Random.hpp"

namespace latticegas {

/// Paints discs on a periodic lattice, of which it has one byte a site.
class DiscPainter {
 public:
  DiscPainter(Size size, std::uint8_t* marks, std::uint8_t mark)
      : size_(size), marks_(marks), mark_(mark) {}

  /// Throws unless the radius fits the lattice. For 0 it gives this fraction of the shorter side.
  [[nodiscard]] double radius(const char* name, double requested, double fraction) const;

  /// The site at fractions of the sides. Throws unless they are from 0 to 1.
  [[nodiscard]] Vector place(const char* name, Vector fractions) const;

  /// Returns the number of sites.
  std::size_t paint(Vector center, double radius) const;  // NOLINT(modernize-use-nodiscard)

  /// Paints a disc that keeps a gap to all marks. Returns its sites, or 0 if it found no room.
  [[nodiscard]] std::size_t scatter(RandomStream random, Purpose purpose, int number, double radius,
                                    double gap) const;

 private:
  Size size_;
  std::uint8_t* marks_;
  std::uint8_t mark_;
};

}  // namespace latticegas
