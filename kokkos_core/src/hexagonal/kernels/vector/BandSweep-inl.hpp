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

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

inline void collideRow(const HostLattice& lattice, const LookupTables& tables, RandomStream random,
                       const Band& band, int row) {
  const int columns = lattice.size.columns;
  const int latticeRow = wrap(row, lattice.size.rows);
  const ChannelBuffers incoming = band.incoming(lattice, row);
  if (tables.exact.isFhp) {
    collideFhp(tables.exact, random, latticeRow, columns, incoming.water,
               reinterpret_cast<std::uint8_t*>(band.draws[0]), band.outgoingWater[row]);
    return;
  }
  drawRow(random, latticeRow, columns, band.draws[0]);
  const int pending = lattice.oil != nullptr
                          ? collidePureSites<true>(tables.pure, incoming, row, columns, band)
                          : collidePureSites<false>(tables.pure, incoming, row, columns, band);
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
  if (tables.firstOrder != nullptr) {
    drawByFirstOrder(rest);
  } else if (tables.exact.onlyTies()) {
    breakTies(rest);
  } else {
    searchThresholds(rest);
  }
}

/// Colours run one row ahead of collisions and propagation one row behind, so a step reads and
/// writes the lattice once and all else stays in the nearest caches.
inline Budget::Impulse sweepBand(const HostLattice& lattice, const LookupTables& tables,
                                 RandomStream random, const Band& band) {
  const int columns = lattice.size.columns;
  const bool needsColors = !tables.exact.ignoresField();
  Budget::Impulse bounced{};
  for (int lead = band.firstRow - Band::haloDepth; lead < band.endRow + Band::haloDepth; ++lead) {
    if (needsColors) {
      computeColors(band.incoming(lattice, lead), columns, band.colors[lead]);
      if (lattice.wallCharges != nullptr) {
        addCharges(lattice.wallCharges + lattice.rowStart(wrap(lead, lattice.size.rows)), columns,
                   band.colors[lead]);
      }
      wrapRow(band.colors[lead], columns);
    }
    if (lead >= band.firstRow) {
      collideRow(lattice, tables, random, band, lead - 1);
      wrapRow(band.outgoingWater[lead - 1], columns);
      wrapRow(band.outgoingOil[lead - 1], columns);
    }
    if (const int row = lead - 2; row >= band.firstRow) {
      const std::size_t start = lattice.rowStart(row);
      const std::uint8_t* walls = lattice.walls != nullptr ? lattice.walls + start : nullptr;
      propagateRow(band.outgoingWater, row, columns, walls, lattice.water + start);
      if (lattice.oil != nullptr) {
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
