#pragma once

#include <cstdint>
#include <functional>
#include <latticegas/Rule.hpp>
#include <vector>

namespace latticegas {

/// The particles of a site on any lattice, with bit i for channel i. Surfactant has both bits.
struct ClassMember {
  std::uint32_t water = 0;
  std::uint32_t oil = 0;

  [[nodiscard]] bool holds(int channel) const { return ((water | oil) >> channel & 1) != 0; }
  [[nodiscard]] int color(int channel) const {
    return static_cast<int>(water >> channel & 1) - static_cast<int>(oil >> channel & 1);
  }
};

/// The collision classes of a gas, in a form that the table and the drawing can take.
struct ClassList {
  struct Entry {
    int size;
    /// All members, or on FCHC, which has millions, only the first.
    std::vector<ClassMember> listed;
  };

  ClassList(Gas gas, RuleKind kind);

  std::vector<Entry> entries;
  std::function<std::vector<ClassMember>(const Entry&)> membersOf;
  /// The entry of the head-on collision of two particles, as in the paper's figure 1.
  int headOn = 0;
  std::vector<Vector> directions;  ///< The direction in which to draw each channel, in the plane.
};

}  // namespace latticegas
