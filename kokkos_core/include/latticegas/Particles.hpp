#pragma once

#include <latticegas/Export.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {

/// How far a step moves a particle of each channel.
LATTICEGAS_EXPORT std::vector<Vector> channelVelocities(Lattice lattice);

LATTICEGAS_EXPORT Vector positionOn(Lattice lattice, Site site);

struct Particle {
  Site site;
  int channel = 0;
  int color = 0;  ///< 1 for water and -1 for oil.
};

/// Calls `visit(Particle)` for each particle in the own layers, site by site.
template <typename Visitor>
void forEachParticle(const StateView& state, Visitor&& visit) {
  const Rows slices = state.info.ownSlices();
  const Rows rows = state.info.ownRows();
  std::size_t index = 0;
  for (int slice = slices.first; slice < slices.end(); ++slice) {
    for (int row = rows.first; row < rows.end(); ++row) {
      for (int column = 0; column < state.info.size.columns; ++column, ++index) {
        const std::uint32_t water = state.channelsAt(state.water, index);
        std::uint32_t left = water | state.channelsAt(state.oil, index);
        for (int channel = 0; left != 0; ++channel, left >>= 1) {
          if ((left & 1) != 0) {
            visit(Particle{{column, row, slice}, channel, (water >> channel & 1) != 0 ? 1 : -1});
          }
        }
      }
    }
  }
}

}  // namespace latticegas
