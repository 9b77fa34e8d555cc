#include "fchc/kernels/Recolor.hpp"
#include "fchc/kernels/portable/Collisions.hpp"
#include "fchc/kernels/portable/MixedSitesInTurn.hpp"

namespace latticegas::fchc {
namespace {

/// Calls `body(tile, row, half)` for each half word that has a fluid site.
template <typename Body>
void forEachHalfWord(const char* label, const Device& space, const Planes& planes,
                     RandomStream random, const Body& body) {
  forEachPiece(
      label, space, planes, 2 * planes.size.rows, KOKKOS_LAMBDA(int slice, int word, int piece) {
        const int row = piece / 2;
        if (load<HalfWord>(planes.fluidOf(slice, word) + row, piece % 2) != 0) {
          body(Tile(planes, random, slice, word, row), row, piece % 2);
        }
      });
}

void collideOneFluid(const Device& space, const Planes& planes, const Tables* tables,
                     const FlowMeter& meter, RandomStream random) {
  forEachHalfWord(
      "LatticeGas::Step::exchangePairs", space, planes, random,
      KOKKOS_LAMBDA(const Tile& tile, int row, int half) {
        const int slice = tile.first.slice;
        Bits* const channel0 = planes.particlesOf(slice, tile.first.column / sitesPerWord) + row;
        if (meter.isOn()) {
          // The collision then finds these words in the cache.
          meter.record(meter.momentumOfHalfWord(channel0, planes.pitch, half), planes, slice,
                       2 * (tile.index * rowsPerTile + row % rowsPerTile) + half);
        }
        PairExchange(tile.isometry(*tables), planes.pitch).collide<HalfWord>(channel0, {}, half);
      });
}

/// Every site first gets its majority colour, which leaves few particles of a mixed site to change.
void collideTwoFluids(const Device& space, const Planes& planes, const Tables* tables,
                      const TwoFluids& fluids, Reservoirs reservoirs, bool exchangesPairs,
                      RandomStream random) {
  forEachHalfWord(
      "LatticeGas::Step::exchangeAndColor", space, planes, random,
      KOKKOS_LAMBDA(const Tile& tile, int row, int half) {
        const int slice = tile.first.slice;
        const int word = tile.first.column / sitesPerWord;
        if (exchangesPairs) {
          exchangePairs<HalfWord>(planes, fluids, {tile.isometry(*tables), planes.pitch}, tile, row,
                                  half);
        }
        if (reservoirs.areOn()) {
          reservoirs.apply<HalfWord>(planes, fluids.colors, random, tile.index, slice, word, row,
                                     half);
        }
        const Bits* const isOil = fluids.colors.of(planes, slice, word, Colors::IsMostlyOil) + row;
        const Bits* const particles = planes.particlesOf(slice, word) + row;
        // A load that follows a store would wait for it, so all of them come first.
        const auto sites = load<HalfWord>(isOil, half);
        HalfWord oil[channelsPerSite] = {};
        if (sites != 0) {
          LATTICEGAS_UNROLL
          for (std::ptrdiff_t channel = 0; channel < channelsPerSite; ++channel) {
            oil[channel] = load<HalfWord>(particles + channel * planes.pitch, half) & sites;
          }
        }
        LATTICEGAS_UNROLL
        for (std::ptrdiff_t channel = 0; channel < channelsPerSite; ++channel) {
          store(planes.oilOf(slice, word) + row + channel * planes.pitch, oil[channel], half);
        }
      });
}

template <typename Collision>
void collideMixedSitesInTurn(const Collision& collision, const Device& space, const Planes& planes,
                             const Colors& colors, RandomStream random) {
  forEachMixedSite<32>(
      "LatticeGas::Step::collideMixedSites", space, planes, colors, KOKKOS_LAMBDA(Site site) {
        const SiteInPlanes particles(planes, site);
        const Occupancy before = particles.read();
        const int charge = colors.waterLessOilAt(planes, site);
        const ColoredSite after = collision(
            {before, oilMassOf(before, charge), fieldAt(planes, colors, site), random,
             static_cast<std::uint32_t>(planes.size.indexOf({site.column, site.row})), site.slice});
        particles.change(before, after.particles);
        SiteInPlanes(planes.ofOil(), site).change(charge < 0 ? before : 0, after.oil);
      });
}

}  // namespace

void collideInGpuShapes(const Device& space, const StepData& data, bool exchangesPairs,
                        RandomStream random) {
  if (data.planes.oil == nullptr) {
    collideOneFluid(space, data.planes, data.tables, data.meter, random);
    return;
  }
  const TwoFluids& fluids = data.fluids;
  collideTwoFluids(space, data.planes, data.tables, fluids, data.reservoirs, exchangesPairs,
                   random);
  // A kernel for each rule, so that none pays for the registers of another.
  if (fluids.mixedSites == MixedSites::BySplitCollision) {
    collideMixedSitesInTurn(fluids.split, space, data.planes, fluids.colors, random);
  } else if (fluids.mixedSites == MixedSites::AtRandom) {
    collideMixedSitesInTurn(RandomColors{}, space, data.planes, fluids.colors, random);
  }
}

}  // namespace latticegas::fchc
