#pragma once

#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Lattice.hpp>

namespace latticegas {

/// Returns the requested radius, or for 0 `fraction` of the shortest side. Throws unless the radius
/// fits that side.
inline double fittingRadius(const char* name, double requested, double fraction, double shortest) {
  if (!(requested >= 0 && requested <= shortest / 2)) {
    throw Error(name, " is ", requested, ". Use at most ", std::floor(shortest * 5) / 10,
                " on this lattice, or 0 for a radius that suits it.");
  }
  return requested > 0 ? requested : fraction * shortest;
}

/// The site at fractions of the width and height, halfway through the depth. Throws unless they are
/// from 0 to 1.
inline Site siteAtFractions(const char* name, Vector fractions, Size size) {
  if (!(fractions.x >= 0 && fractions.x <= 1 && fractions.y >= 0 && fractions.y <= 1)) {
    throw Error(name, " is (", fractions.x, ", ", fractions.y, "). Give ", name,
                " as fractions of the sides, from 0 to 1.");
  }
  return {static_cast<int>(fractions.x * size.columns), static_cast<int>(fractions.y * size.rows),
          size.slices / 2};
}

inline int periodic(int index, int period) { return wrap(index % period, period); }

}  // namespace latticegas
