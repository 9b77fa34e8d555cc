#pragma once

#include <array>
#include <latticegas/PoreMask.hpp>

namespace latticegas {

/// A part of a scan that is all of one phase, and lies outside the rock.
struct Margin {
  bool isPore;
  int axis;
  /// The thickness at the low and the high end of the axis. Both are 0 for the outside of a round
  /// core along that axis.
  std::array<int, 2> layers{};

  [[nodiscard]] bool isRound() const { return layers[0] + layers[1] == 0; }
};

struct Margins {
  std::vector<Margin> found;
  /// The largest box that is free of margins, in the coordinates of the scan that the mask was
  /// cropped from.
  Site corner;
  Size size;
};

/// Finds no margin in a drawn shape, nor where the rock itself could look like one by chance.
Margins marginsOf(const PoreMask& scan);

}  // namespace latticegas
