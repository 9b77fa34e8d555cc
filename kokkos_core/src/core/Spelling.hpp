#pragma once

#include <latticegas/Error.hpp>
#include <latticegas/Lattice.hpp>

namespace latticegas {

// Formats values for messages. On a flat lattice the third component is left out.

inline std::string spelled(Size size) {
  return joined(size.columns, " x ", size.rows, size.slices != 1 ? joined(" x ", size.slices) : "");
}

inline std::string spelled(Vector v) {
  return joined("(", v.x, ", ", v.y, v.z != 0 ? joined(", ", v.z) : "", ")");
}

inline std::string spelled(Site site, Lattice lattice) {
  return joined("(", site.column, ", ", site.row,
                traitsOf(lattice).isVolume() || site.slice != 0 ? joined(", ", site.slice) : "",
                ")");
}

/// Throws if a vector leaves the plane of a flat lattice.
inline void requireOnLattice(const char* name, Vector v, Lattice lattice) {
  if (v.z != 0 && !traitsOf(lattice).isVolume()) {
    throw Error(name, " has the z component ", v.z,
                ", but the lattice is flat. Set the z component of ", name, " to 0.");
  }
}

}  // namespace latticegas
