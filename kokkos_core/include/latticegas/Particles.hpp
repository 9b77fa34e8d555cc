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
  int color = 0;  ///< 1 for water, -1 for oil and 0 for surfactant.
  int angle = 0;  ///< Of a surfactant's dipole, in steps of 30 degrees.
};

/// Calls `visit(Particle)` for each particle in the layers that this rank owns, site by site.
template <typename Visitor>
void forEachParticle(const StateView& state, Visitor&& visit) {
  const Rows slices = state.info.ownSlices();
  const Rows rows = state.info.ownRows();
  const int channels = state.info.traits().channels;
  std::size_t index = 0;
  for (int slice = slices.first; slice < slices.end(); ++slice) {
    for (int row = rows.first; row < rows.end(); ++row) {
      for (int column = 0; column < state.info.size.columns; ++column, ++index) {
        const std::uint32_t water = state.channelsAt(state.water, index);
        const std::uint32_t oil = state.channelsAt(state.oil, index);
        std::uint32_t left = state.occupiedAt(index);
        for (int channel = 0; left != 0; ++channel, left >>= 1) {
          if ((left & 1) != 0) {
            const auto color = static_cast<int>((water >> channel & 1) - (oil >> channel & 1));
            visit(Particle{{column, row, slice},
                           channel,
                           color,
                           color == 0 ? state.dipoles[index * channels + channel] : 0});
          }
        }
      }
    }
  }
}

}  // namespace latticegas
