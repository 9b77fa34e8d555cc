#include "rock/steady/Start.hpp"

#include <cmath>

#include "core/random/Random.hpp"
#include "rock/sample/Flood.hpp"
#include "rock/sample/Masks.hpp"

namespace latticegas::experiments {
namespace {

/// Adds `count` of the sites of `among` at random, by Knuth's selection sampling.
void addAtRandom(const PoreMask& among, std::int64_t count, std::int32_t seed, PoreMask& chosen) {
  const RandomStream random{seed};
  auto left = static_cast<double>(among.poreCount());
  for (int slice = 0; slice < among.size().slices; ++slice) {
    for (int row = 0; row < among.size().rows; ++row) {
      forEachPore(among, row, slice, [&](Site pore) {
        const auto index = static_cast<std::uint32_t>(among.size().indexOf({pore.column, row}));
        const double draw = random.block(Purpose::Placement, index, slice).v[0] * 0x1p-32;
        if (draw * left-- < static_cast<double>(count)) {
          chosen.makePore(pore);
          --count;
        }
      });
    }
  }
}

/// Adds `setAt(radius)` for falling radii while `chosen` stays within `wanted` sites. Returns the
/// new sites of the first set that does not fit, or else what is left of `rest`.
template <typename SetAt>
PoreMask addWhileRoom(const Spheres& spheres, double factor, const SetAt& setAt,
                      const PoreMask& rest, std::int64_t wanted, PoreMask& chosen) {
  const auto levels = static_cast<int>(std::log(spheres.greatestRadius()) / std::log(factor));
  for (int level = 0; level <= levels; ++level) {
    PoreMask more = setAt(spheres.greatestRadius() / std::pow(factor, level)) - chosen;
    if (chosen.poreCount() + more.poreCount() > wanted) {
      return more;
    }
    chosen = std::move(more) | chosen;
  }
  return rest - chosen;
}

}  // namespace

PoreMask widestPores(const Spheres& spheres, double share, std::int32_t seed) {
  const std::int64_t wanted = std::llround(share * static_cast<double>(spheres.poreCount()));
  PoreMask chosen(spheres.pores().size());
  const auto reachedBy = [&](double radius) {
    return spheres.coveredFrom(connectedTo(0, spheres.centresFor(radius), spheres.surroundings()));
  };
  const PoreMask next = addWhileRoom(spheres, 1.15, reachedBy, spheres.pores(), wanted, chosen);
  const auto asDeepAs = [&](double radius) { return spheres.centresFor(radius) & next; };
  const PoreMask ties = addWhileRoom(spheres, 1.05, asDeepAs, next, wanted, chosen);
  addAtRandom(ties, wanted - chosen.poreCount(), seed, chosen);
  return chosen;
}

}  // namespace latticegas::experiments
