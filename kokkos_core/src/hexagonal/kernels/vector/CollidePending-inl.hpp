// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_COLLIDE_PENDING_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_COLLIDE_PENDING_INL_HPP
#undef LATTICEGAS_COLLIDE_PENDING_INL_HPP
#else
#define LATTICEGAS_COLLIDE_PENDING_INL_HPP
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "hexagonal/kernels/vector/Band.hpp"
#include "hexagonal/kernels/vector/Bytes-inl.hpp"
#include "hexagonal/kernels/vector/RowFields-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// A row whose sites of one colour have collided, and the list of the sites that remain.
struct PendingRow {
  const LookupTables& tables;
  RandomStream random;
  int latticeRow;
  ChannelBuffers incoming;  ///< Its oil is null for one fluid.
  ChannelBuffers outgoing;
  const std::uint16_t* draws;
  const std::uint16_t* siteKeys;
  const std::uint16_t* fieldKeys;
  std::uint32_t* columns;
  std::size_t count;

  HWY_INLINE void store(std::size_t column, std::uint32_t packedOutcome) const {
    outgoing.water[column] = static_cast<Channels>(packedOutcome);
    outgoing.oil[column] = static_cast<Channels>(packedOutcome >> 8);
  }
};

/// For the rare site at which the leading 16 bits of the draw do not decide the outcome.
HWY_NOINLINE inline std::uint32_t collideExactly(const PendingRow& row, std::size_t column) {
  const SiteState before{row.incoming.water[column],
                         row.incoming.oil != nullptr ? row.incoming.oil[column] : Channels{0}};
  const std::uint32_t draw = row.random.collisionDraw({static_cast<int>(column), row.latticeRow});
  return packed(row.tables.exact.collide(before, fieldOfKey(row.fieldKeys[column]), draw));
}

/// Scalar loads, because gathers measured slower: many processors have them microcoded.
HWY_NOINLINE inline void breakTies(const PendingRow& shared) {
  // A local copy cannot alias the byte stores, so the compiler keeps it in registers.
  const PendingRow row = shared;
  const std::uint32_t* const sectorOf = row.tables.ties.sectorOf.data();
  const std::uint16_t* const entries = row.tables.ties.entries.data();
  std::size_t listed = 0;
#pragma GCC unroll 4
  for (std::size_t next = 0; next < row.count; ++next) {
    const std::uint32_t column = row.columns[next];
    const std::uint32_t entry = entries[sectorOf[row.fieldKeys[column]] + row.siteKeys[column]];
    row.store(column, entry);
    // A branch here would be mispredicted, so the sites that need a list wait for a second pass.
    row.columns[listed] = column;
    listed += entry / TieTables::listFlag;
  }
  for (std::size_t next = 0; next < listed; ++next) {
    const std::uint32_t column = row.columns[next];
    const int entry = packed({row.outgoing.water[column], row.outgoing.oil[column]});
    const std::uint16_t* list = &row.tables.ties.lists[entry - TieTables::listFlag];
    const std::uint32_t product = row.draws[column] * list[0];
    const bool undecided = (product & 0xffff) + list[0] > 0xffff;
    row.store(column, undecided ? collideExactly(shared, column) : list[1 + (product >> 16)]);
  }
}

HWY_NOINLINE inline void searchThresholds(const PendingRow& shared) {
  const PendingRow row = shared;
  const ThresholdTables& tables = row.tables.weighted;
  const std::uint16_t* const firstOf = tables.firstOf.data();
  const std::uint32_t* const rowOf = tables.rowOf.data();
  const std::uint16_t* const thresholds = tables.thresholds.data();
  for (std::size_t next = 0; next < row.count; ++next) {
    // The thresholds take 11 MB, so they are prefetched. The list is followed by zeros or old
    // columns, both harmless.
    const std::uint32_t ahead = row.columns[next + 16];
    const std::uint16_t* wanted =
        thresholds + rowOf[row.fieldKeys[ahead]] + firstOf[row.siteKeys[ahead] / drawQuarters];
    hwy::Prefetch(wanted);
    hwy::Prefetch(wanted + hn::MaxLanes(u16) - 1);

    const std::uint32_t column = row.columns[next];
    const std::uint16_t* const ends = thresholds + rowOf[row.fieldKeys[column]];
    const Words draw = hn::Set(u16, row.draws[column]);
    // A class's last threshold is the largest draw, so the search ends within the class.
    std::size_t member = firstOf[row.siteKeys[column] / drawQuarters];
    std::uint64_t reached = 0;
    for (;; member += hn::MaxLanes(u16)) {
      const Words shortfall = hn::SaturatedSub(draw, hn::LoadU(u16, ends + member));
      reached = bitsOf(u16, hn::Eq(shortfall, hn::Zero(u16)));
      if (reached != 0) {
        break;
      }
    }
    member += hwy::Num0BitsBelowLS1Bit_Nonzero64(reached);
    row.store(column, HWY_UNLIKELY(ends[member] == row.draws[column])
                          ? collideExactly(shared, column)
                          : packed(row.tables.exact.members[member].state));
  }
}

/// Pending sites with their fields, sorted by the number of vectors that their class fills.
struct FieldBatch {
  static constexpr std::size_t capacity = 256;

  struct Entry {
    std::uint32_t column;
    CollisionTable::Span span;
    LatticeVector field;
  };
  Entry entries[maxVectorsPerClass][capacity];
  std::size_t counts[maxVectorsPerClass];
};

template <int VectorCount>
HWY_INLINE void drawBatch(const PendingRow& row, const FirstOrderRule& rule,
                          const FieldBatch& batch) {
  for (std::size_t next = 0; next < batch.counts[VectorCount - 1]; ++next) {
    const auto [column, span, field] = batch.entries[VectorCount - 1][next];
    const CumulativeWeights<VectorCount> cumulative(rule.boltzmann, span.count,
                                                    firstOrderEnergies(rule, span, field));
    const std::uint32_t leading = std::uint32_t{row.draws[column]} << 16;
    int pick = cumulative.pick(leading);
    if (HWY_UNLIKELY(!cumulative.reaches(pick, leading | 0xffff))) {
      pick = cumulative.pick(row.random.collisionDraw({static_cast<int>(column), row.latticeRow}));
    }
    row.store(column, packed(row.tables.exact.members[span.first + pick].state));
  }
  if constexpr (VectorCount < maxVectorsPerClass) {
    drawBatch<VectorCount + 1>(row, rule, batch);
  }
}

/// Works in batches, so that the long dependency chains of a field and of a draw overlap with those
/// of other sites, and no branch depends on the size of a class.
template <typename FieldAt>
HWY_INLINE void drawInBatches(const PendingRow& row, const FirstOrderRule& rule,
                              const FieldAt& fieldOf) {
  FieldBatch batch;
  for (std::size_t first = 0; first < row.count; first += FieldBatch::capacity) {
    std::fill_n(batch.counts, maxVectorsPerClass, 0);
    const std::size_t end = std::min(first + FieldBatch::capacity, row.count);
    for (std::size_t next = first; next < end; ++next) {
      const std::uint32_t column = row.columns[next];
      const SiteState before{row.incoming.water[column], row.incoming.oil[column]};
      const CollisionTable::Span span = row.tables.exact.classOf[before.code()];
      const int kind = (span.count - 1) / membersPerVector;
      batch.entries[kind][batch.counts[kind]++] = {column, span, fieldOf(column)};
    }
    drawBatch<1>(row, rule, batch);
  }
}

/// Copies the sites that have already collided to the output, and takes them off the list.
HWY_INLINE void passOnCollided(PendingRow& row, const FirstOrderRule& rule) {
  std::size_t left = 0;
  for (std::size_t next = 0; next < row.count; ++next) {
    const std::uint32_t column = row.columns[next];
    const SiteState state{row.incoming.water[column], row.incoming.oil[column]};
    row.store(column, packed(state));
    row.columns[left] = column;
    left += rule.hasCollided(state) ? 0 : 1;
  }
  row.count = left;
}

HWY_NOINLINE inline void drawByFirstOrder(const PendingRow& shared,
                                          const FirstOrderRule& sharedRule, int columns,
                                          const Band& band, bool hasSurfactant) {
  PendingRow row = shared;
  const FirstOrderRule rule = sharedRule;
  if (hasSurfactant) {
    passOnCollided(row, rule);
  }
  // Gathering the field of a single site costs as much as this many sites of a `RowFields`.
  constexpr std::size_t sitesPerGather = 5;
  if (row.count * sitesPerGather < static_cast<std::size_t>(columns)) {
    drawInBatches(row, rule, [&](std::uint32_t column) HWY_ATTR {
      return fieldAt(rule, {static_cast<int>(column), row.latticeRow});
    });
  } else {
    const RowFields fields(rule, row.latticeRow, columns, band);
    drawInBatches(row, rule, [&](std::uint32_t column) HWY_ATTR { return fields.at(column); });
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
