#include "fchc/kernels/Recolor.hpp"
#include "fchc/kernels/portable/Collisions.hpp"
#include "fchc/kernels/portable/Pieces.hpp"

namespace latticegas::fchc {
namespace {

constexpr int sitesPerHalfWord = sitesPerWord / 2;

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
          meter.book(meter.momentumOfHalfWord(channel0, planes.pitch, half), planes, slice,
                     2 * (tile.index * rowsPerTile + row % rowsPerTile) + half);
        }
        PairExchange(tile.isometry(*tables), planes.pitch).collide<HalfWord>(channel0, {}, half);
      });
}

/// Every site gets its main colour, which leaves few particles of a mixed one to change.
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

/// The bits of one site in planes that a collision has left reversed. Other threads may change
/// other sites of its word meanwhile.
class SiteInPlanes {
 public:
  LATTICEGAS_KERNEL SiteInPlanes(Bits* channel0, int pitch, int bit)
      : channel0_(reinterpret_cast<HalfWord*>(channel0) + bit / sitesPerHalfWord),
        pitch_(2 * pitch),
        bit_(bit % sitesPerHalfWord) {}

  [[nodiscard]] LATTICEGAS_KERNEL Occupancy read() const {
    Occupancy channels = 0;
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      channels |= (*wordOf(channel) >> bit_ & 1) << channel;
    }
    return channels;
  }

  /// Adding a bit that is clear, or subtracting one that is set, carries into no other.
  LATTICEGAS_KERNEL void change(Occupancy from, Occupancy to) const {
    for (Occupancy left = from ^ to; left != 0; left &= left - 1) {
      const int channel = lowestBitOf(left);
      addAtomically(wordOf(channel), ((to >> channel & 1) != 0 ? 1 : ~HalfWord{0}) << bit_);
    }
  }

 private:
  [[nodiscard]] LATTICEGAS_KERNEL HalfWord* wordOf(int channel) const {
    return channel0_ + std::ptrdiff_t{reversed(channel)} * pitch_;
  }

  HalfWord* channel0_;
  int pitch_;
  int bit_;
};

template <typename Collision>
LATTICEGAS_KERNEL void collideMixedSite(const Planes& planes, const Colors& colors,
                                        const Collision& collision, const RandomStream& random,
                                        Site site) {
  const int word = site.column / sitesPerWord;
  const int bit = site.column % sitesPerWord;
  const SiteInPlanes particles(planes.particlesOf(site.slice, word) + site.row, planes.pitch, bit);
  const Occupancy before = particles.read();
  const int charge = colors.waterLessOilAt(planes, site);
  const Field field = fieldAt(colors, {planes, colors, 0, site.column},
                              {planes, colors, 1, site.row}, {planes, colors, 2, site.slice});
  const ColoredSite after = collision(
      {before, oilMassOf(before, charge), field, random,
       static_cast<std::uint32_t>(planes.size.indexOf({site.column, site.row})), site.slice});
  particles.change(before, after.particles);
  SiteInPlanes(planes.oilOf(site.slice, word) + site.row, planes.pitch, bit)
      .change(charge < 0 ? before : 0, after.oil);
}

/// A word has from none to 64 mixed sites, and threads that each took a word would wait for the
/// busiest. So the threads of a warp share a tile, and take its mixed sites in turn.
template <typename Collision>
void collideMixedSitesInTurn(const Collision& collision, const Device& space, const Planes& planes,
                             const Colors& colors, RandomStream random) {
  constexpr int threadsPerTile = 32;
  forEachPiece(
      "LatticeGas::Step::collideMixedSites", space, planes, planes.tilesPerPanel() * threadsPerTile,
      KOKKOS_LAMBDA(int slice, int word, int piece) {
        const Bits* const mixed = colors.of(planes, slice, word, Colors::IsMixed);
        int row = piece / threadsPerTile * rowsPerTile;
        const int end = row + rowsPerTile;
        // Its next site is the one after so many, from the start of the row.
        for (int skipped = piece % threadsPerTile;; skipped += threadsPerTile) {
          for (; row < end && skipped >= countBits(mixed[row]); ++row) {
            skipped -= countBits(mixed[row]);
          }
          if (row == end) {
            return;
          }
          collideMixedSite(planes, colors, collision, random,
                           {word * sitesPerWord + bitAfter(skipped, mixed[row]), row, slice});
        }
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
  if (fluids.kind == RuleKind::SplitCollision) {
    collideMixedSitesInTurn(fluids.split, space, data.planes, fluids.colors, random);
  } else if (fluids.kind == RuleKind::RothmanKeller) {
    collideMixedSitesInTurn(fluids.rothmanKeller, space, data.planes, fluids.colors, random);
  } else {
    collideMixedSitesInTurn(RandomColors{}, space, data.planes, fluids.colors, random);
  }
}

}  // namespace latticegas::fchc
