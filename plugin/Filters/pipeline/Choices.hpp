#pragma once

#include <latticegas/Error.hpp>
#include <latticegas/Lattice.hpp>

namespace latticegas {

/// The entries of a list in the XML have the values of the engine's enumeration. State files hold
/// those numbers, so new entries go last.
template <typename Enum>
Enum chosen(const char* property, int value, Enum last) {
  if (value < 0 || value > static_cast<int>(last)) {
    throw Error(property, " is ", value, ". Choose an entry of its list, 0 to ",
                static_cast<int>(last), ".");
  }
  return static_cast<Enum>(value);
}

inline Vector vectorOf(const double (&components)[3]) {
  return {components[0], components[1], components[2]};
}

}  // namespace latticegas
