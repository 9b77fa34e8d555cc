#pragma once

#include <cstdint>
#include <functional>
#include <latticegas/State.hpp>
#include <optional>
#include <unordered_map>

#include "core/random/Random.hpp"

namespace latticegas {

/// Paints discs on a periodic lattice, of whose own rows it has one byte a site.
class DiscPainter {
 public:
  DiscPainter(const StateInfo& info, std::uint8_t* marks, std::uint8_t mark)
      : size_(info.size), own_(info.ownRows()), marks_(marks), mark_(mark) {}

  /// Throws unless the radius fits the lattice. For 0 it gives this fraction of the shorter side.
  [[nodiscard]] double radius(const char* name, double requested, double fraction) const;

  /// The site at fractions of the sides. Throws unless they are from 0 to 1.
  [[nodiscard]] Vector place(const char* name, Vector fractions) const;

  /// Returns the number of sites, on all ranks.
  std::size_t paint(Vector center, double radius) const;  // NOLINT(modernize-use-nodiscard)

  /// The same, but it calls `visitor(index, the way from the centre)` in place of painting.
  std::size_t visit(Vector center, double radius,
                    const std::function<void(std::size_t, Vector)>& visitor) const;

 private:
  Size size_;
  Rows own_;
  std::uint8_t* marks_;
  std::uint8_t mark_;
};

/// Finds random places that keep a distance from each other. It looks at no site, so all ranks
/// find the same.
class Scatter {
 public:
  Scatter(const StateInfo& info, Purpose purpose, double distance);

  /// Nothing if it found no room.
  std::optional<Vector> next();

 private:
  [[nodiscard]] Site cellOf(Vector place) const;
  [[nodiscard]] bool hasRoom(Vector place) const;

  RandomStream random_;
  Purpose purpose_;
  Vector sides_;
  double distance_;
  Size cells_;  // No narrower than the distance.
  std::unordered_multimap<std::size_t, Vector> placesByCell_;
};

}  // namespace latticegas
