#include "hexagonal/initial/Coats.hpp"

#include <algorithm>
#include <cmath>
#include <latticegas/Error.hpp>

#include "core/initial/Shapes.hpp"
#include "core/runtime/Launch.hpp"
#include "hexagonal/initial/Discs.hpp"
#include "hexagonal/initial/DrawSite.hpp"

namespace latticegas {
namespace {

/// Sets the byte of each site in a droplet's coat to its dipole angle plus 1. Returns the number of
/// such sites on all ranks.
std::int64_t markCoats(const StateInfo& info, double share, const Droplets& droplets,
                       std::uint8_t* marks) {
  const std::size_t own = info.ownSize().siteCount();
  std::fill_n(marks, own, 0);
  if (droplets.centers.empty()) {
    return 0;
  }
  const double areaOfEach = share * rowHeight * static_cast<double>(info.size.siteCount()) /
                            static_cast<double>(droplets.centers.size());
  // The extra lattice spacing keeps a thin coat free of holes.
  const double wanted = 1 + std::sqrt(droplets.radius * droplets.radius + areaOfEach / M_PI);
  const double outer =
      std::min({wanted, 0.5 * info.size.columns, 0.5 * rowHeight * info.size.rows});
  const DiscPainter painter(info, marks, 0);
  for (const Vector center : droplets.centers) {
    painter.visit(center, outer, [&](std::size_t index, Vector way) {
      const long steps = std::lround(std::atan2(way.y, way.x) / (2 * M_PI) * dipoleAngleCount);
      marks[index] =
          static_cast<std::uint8_t>(1 + periodic(static_cast<int>(steps), dipoleAngleCount));
    });
  }
  for (const Vector center : droplets.centers) {
    painter.paint(center, droplets.radius);
  }
  return info.ranks.sum(static_cast<std::int64_t>(own) - std::count(marks, marks + own, 0));
}

}  // namespace

void addSurfactant(const StateInfo& info, double share, const Droplets& droplets,
                   ChannelBuffers target) {
  if (target.surfactant == nullptr || target.dipoles == nullptr) {
    throw Error("The state has surfactant, and there is no buffer for it. Give all four buffers.");
  }
  const auto sites = static_cast<double>(info.size.siteCount());
  const auto coated = static_cast<double>(markCoats(info, share, droplets, target.surfactant));
  const double inCoats = std::min(1.0, share * sites / std::max(coated, 1.0));
  const double elsewhere = std::max(0.0, share * sites - coated) / std::max(sites - coated, 1.0);
  const Rows own = info.ownRows();
  const int channels = info.traits().channels;
  const RandomStream random{info.seed, info.step};
  constexpr int round = 1 + sideCount;  // The earlier rounds belong to the sides.
  forEachOnHost("LatticeGas::InitialCondition::addSurfactant", own.count, [&](int row) {
    for (int column = 0; column < info.size.columns; ++column) {
      const std::size_t index = info.size.indexOf({column, row});
      const Site site{column, own.first + row};
      const int mark = target.surfactant[index];
      const SiteState state = withSurfactant({target.water[index], target.oil[index]}, random,
                                             round, site, mark > 0 ? inCoats : elsewhere);
      target.water[index] = state.withoutSurfactant().water;
      target.oil[index] = state.withoutSurfactant().oil;
      target.surfactant[index] = state.surfactant();
      const Dipoles any = drawDipoles(state.surfactant(), random, round, site);
      for (int channel = 0; channel < channels; ++channel) {
        const int angle = mark > 0 ? mark - 1 : any.angle(channel);
        target.dipoles[index * channels + channel] =
            static_cast<std::uint8_t>(occupation(state.surfactant(), channel) * angle);
      }
    }
  });
}

}  // namespace latticegas
