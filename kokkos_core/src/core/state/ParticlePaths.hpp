#pragma once

#include "core/Grid.hpp"
#include "core/LatticeModel.hpp"

namespace latticegas {

/// Where propagation takes the particles of an embedded state, one particle at a time.
class ParticlePaths {
 public:
  /// The state must outlive this.
  ParticlePaths(const LatticeModel& model, const StateView& embedded)
      : state_(embedded), grid_(embedded.info.gas.lattice) {
    for (const Vector velocity : model.channelVelocities(embedded.info.gas.lattice)) {
      moves_.push_back(grid_.nearestOffset(velocity));
    }
  }

  [[nodiscard]] std::size_t ahead(Site site, int channel) const {
    return at(site, moves_[channel]);
  }

  /// A particle bounces back if it heads for a solid site or, in a volume, between two solid sites
  /// that share an edge.
  [[nodiscard]] bool bounces(Site site, int channel) const {
    const Offset c = moves_[channel];
    const auto isSolid = [&](Offset y) { return state_.isSolid(at(site, y)); };
    if (state_.solid == nullptr || grid_.squaredLength(c) < 2) {
      return state_.solid != nullptr && isSolid(c);
    }
    const Offset first = c.x != 0 ? Offset{c.x, 0, 0} : Offset{0, c.y, 0};
    return isSolid(c) || (isSolid(first) && isSolid(c - first));
  }

  /// The channels of a site whose particles bounce back.
  [[nodiscard]] std::uint32_t bouncing(Site site) const {
    std::uint32_t channels = 0;
    for (int channel = 0; channel < static_cast<int>(moves_.size()); ++channel) {
      channels |= static_cast<std::uint32_t>(bounces(site, channel)) << channel;
    }
    return channels;
  }

 private:
  [[nodiscard]] std::size_t at(Site site, Offset y) const {
    return state_.info.size.indexOf(grid_.shifted(state_.info.size, site, y));
  }

  const StateView& state_;
  Grid grid_;
  std::vector<Offset> moves_;
};

}  // namespace latticegas
