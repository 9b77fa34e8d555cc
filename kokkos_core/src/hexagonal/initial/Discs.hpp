#pragma once

#include <cstdint>
#include <functional>
#include <latticegas/State.hpp>
#include <optional>
#include <unordered_map>

#include "core/random/Random.hpp"

namespace latticegas {

/// Paints discs on a periodic lattice, into one byte for each site of this rank's rows.
class DiscPainter {
 public:
  DiscPainter(const StateInfo& info, std::uint8_t* marks, std::uint8_t mark)
      : size_(info.size), own_(info.ownRows()), marks_(marks), mark_(mark) {}

  /// Returns the requested radius, or for 0 `fraction` of the shorter side. Throws unless the
  /// radius fits the lattice.
  [[nodiscard]] double radius(const char* name, double requested, double fraction) const;

  /// The site at fractions of the sides. Throws unless they are from 0 to 1.
  [[nodiscard]] Vector place(const char* name, Vector fractions) const;

  /// Returns the number of sites in the disc, over all ranks.
  std::size_t paint(Vector center, double radius) const;  // NOLINT(modernize-use-nodiscard)

  /// As `paint`, but it calls `visitor(index, offset from the centre)` in place of painting.
  std::size_t visit(Vector center, double radius,
                    const std::function<void(std::size_t, Vector)>& visitor) const;

 private:
  Size size_;
  Rows own_;
  std::uint8_t* marks_;
  std::uint8_t mark_;
};

/// Random sequential addition: finds random places that keep a minimum distance from each other. It
/// reads no site, so all ranks find the same places.
class RandomSequentialAddition {
 public:
  RandomSequentialAddition(const StateInfo& info, Purpose purpose, double distance);

  /// Returns no value if it found no room.
  std::optional<Vector> next();

 private:
  [[nodiscard]] Site cellOf(Vector place) const;
  [[nodiscard]] bool hasRoom(Vector place) const;

  RandomStream random_;
  Purpose purpose_;
  Vector sides_;
  double distance_;
  Size cells_;  // The grid of a cell list. No cell is narrower than the distance.
  std::unordered_multimap<std::size_t, Vector> placesByCell_;
};

}  // namespace latticegas
