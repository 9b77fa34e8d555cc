// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_BAND_SWEEP_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_BAND_SWEEP_INL_HPP
#undef LATTICEGAS_BAND_SWEEP_INL_HPP
#else
#define LATTICEGAS_BAND_SWEEP_INL_HPP
#endif

#include <hwy/highway.h>

#include "hexagonal/kernels/vector/Band.hpp"
#include "hexagonal/kernels/vector/CollideFhp-inl.hpp"
#include "hexagonal/kernels/vector/CollidePending-inl.hpp"
#include "hexagonal/kernels/vector/CollidePure-inl.hpp"
#include "hexagonal/kernels/vector/Draws-inl.hpp"
#include "hexagonal/kernels/vector/Propagate-inl.hpp"
#include "hexagonal/kernels/vector/VectorKernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

inline void collideRow(const BytePlanes& lattice, const BandRule& rule, RandomStream random,
                       const Band& band, int row, Content content) {
  const LookupTables& tables = *rule.tables;
  const int columns = lattice.size.columns;
  const int latticeRow = wrap(row, lattice.size.rows);
  const ChannelBuffers incoming = band.incoming(lattice, row);
  if (tables.exact.isFhp) {
    collideFhp(tables.exact, random, latticeRow, columns, incoming,
               reinterpret_cast<std::uint8_t*>(band.draws[0]), band.outgoingWater[row]);
    if (lattice.oil != nullptr) {
      drawRow(random, latticeRow, columns, band.draws[0]);
      assignColors(tables.colorings, random, latticeRow, columns, incoming.oil, band.draws[0],
                   {band.outgoingWater[row], band.outgoingOil[row]});
    }
    return;
  }
  drawRow(random, latticeRow, columns, band.draws[0]);
  const auto collidePure = content == Content::Both  ? collidePureSites<Content::Both>
                           : content == Content::Oil ? collidePureSites<Content::Oil>
                                                     : collidePureSites<Content::Water>;
  const int pending = collidePure(tables.pure, incoming, row, columns, band);
  const PendingRow rest{tables,
                        random,
                        latticeRow,
                        incoming,
                        {band.outgoingWater[row], band.outgoingOil[row]},
                        band.draws[0],
                        band.siteKeys[0],
                        band.fieldKeys[0],
                        band.pendingColumns[0],
                        static_cast<std::size_t>(pending)};
  if (rule.firstOrder != nullptr) {
    drawByFirstOrder(rest, *rule.firstOrder, columns, band, lattice.dipoles != nullptr);
  } else if (tables.exact.onlyTies()) {
    breakTies(rest);
  } else {
    searchThresholds(rest);
  }
}

/// Computes the charges of a row. `particles` are those of the row, or a copy of them.
inline void chargesOfRow(const BytePlanes& lattice, int row, ChannelBuffers particles,
                         std::int8_t* charges) {
  computeColors(particles, lattice.size.columns, charges);
  if (lattice.wallCharges != nullptr) {
    addCharges(lattice.wallCharges + lattice.rowStart(row), lattice.size.columns, charges);
  }
}

inline void readCharges(const BytePlanes& lattice, int row, std::int8_t* charges) {
  const std::size_t start = lattice.rowStart(row);
  chargesOfRow(lattice, row, {lattice.water + start, lattice.oil + start}, charges);
}

inline void readColors(const BytePlanes& lattice, const Band& band, int row) {
  chargesOfRow(lattice, wrap(row, lattice.size.rows), band.incoming(lattice, row),
               band.colors[row]);
  wrapRow(band.colors[row], lattice.size.columns);
}

/// Propagation runs one row behind the collisions, so a step reads and writes the lattice once and
/// all else stays in the nearest caches. Rows of one fluid need neither colours nor the other
/// plane.
inline Budget::Impulse sweepBand(const BytePlanes& lattice, const BandRule& rule,
                                 RandomStream random, const Band& band) {
  const int columns = lattice.size.columns;
  const bool needsColors = !rule.tables->exact.ignoresField();
  int firstUncolored = band.firstRow - Band::haloDepth;
  // The last row that sent out water, and the last that sent out oil.
  int lastOfWater = firstUncolored;
  int lastOfOil = firstUncolored;
  Budget::Impulse bounced{};
  for (int lead = band.firstRow - 1; lead <= band.endRow; ++lead) {
    const Content content = contentOf(band.incoming(lattice, lead), columns);
    if (needsColors && content == Content::Both) {
      for (int row = std::max(firstUncolored, lead - 1); row <= lead + 1; ++row) {
        readColors(lattice, band, row);
      }
      firstUncolored = lead + 2;
    }
    collideRow(lattice, rule, random, band, lead, content);
    wrapRow(band.outgoingWater[lead], columns);
    wrapRow(band.outgoingOil[lead], columns);
    lastOfWater = content != Content::Oil ? lead : lastOfWater;
    lastOfOil = content != Content::Water ? lead : lastOfOil;
    if (const int row = lead - 1; row >= band.firstRow) {
      const std::size_t start = lattice.rowStart(row);
      const std::uint8_t* walls = lattice.walls != nullptr ? lattice.walls + start : nullptr;
      if (lastOfWater >= row - 1) {
        propagateRow(band.outgoingWater, row, columns, walls, lattice.water + start);
      }
      if (lastOfOil >= row - 1) {
        propagateRow(band.outgoingOil, row, columns, walls, lattice.oil + start);
      }
      if (walls != nullptr) {
        countBounced(lattice.water + start, lattice.oil != nullptr ? lattice.oil + start : nullptr,
                     walls, columns, bounced);
      }
    }
  }
  return bounced;
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
