#pragma once

#include <latticegas/State.hpp>

namespace latticegas {

struct Particle {
  Site site;
  int channel = 0;
  int color = 0;  ///< 1 for water and -1 for oil.
};

/// Calls `visit(Particle)` for each particle in the own rows, site by site.
template <typename Visitor>
void forEachParticle(const StateView& state, Visitor&& visit) {
  const Size size = state.info.ownSize();
  const int firstRow = state.info.ownRows().first;
  for (int row = 0; row < size.rows; ++row) {
    for (int column = 0; column < size.columns; ++column) {
      const SiteState here = state.at(size.indexOf({column, row}));
      for (int channel = 0; channel < maxChannelCount; ++channel) {
        if (here.color(channel) != 0) {
          visit(Particle{{column, firstRow + row}, channel, here.color(channel)});
        }
      }
    }
  }
}

}  // namespace latticegas
