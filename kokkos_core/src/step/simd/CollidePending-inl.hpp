// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_COLLIDE_PENDING_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_COLLIDE_PENDING_INL_HPP
#undef LATTICEGAS_COLLIDE_PENDING_INL_HPP
#else
#define LATTICEGAS_COLLIDE_PENDING_INL_HPP
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "step/simd/Band.hpp"
#include "step/simd/Bytes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// Both choosers return this where the leading half of the draw leaves the outcome open, and
/// otherwise water | oil << 8.
constexpr std::uint32_t undecided = ~0U;

class TieChooser {
 public:
  explicit TieChooser(const LookupTables& tables)
      : sectorOf_(tables.ties.sectorOf.data()),
        listOf_(tables.ties.listOf.data()),
        lists_(tables.ties.lists.data()) {}

  HWY_INLINE void prefetch(std::size_t /*classKey*/, std::size_t /*fieldKey*/) const {}

  HWY_INLINE std::uint32_t operator()(std::size_t classKey, std::size_t fieldKey,
                                      std::uint32_t draw) const {
    const std::uint16_t* list = lists_ + listOf_[sectorOf_[fieldKey] + classKey];
    const std::uint32_t product = draw * list[0];
    if (HWY_UNLIKELY(static_cast<std::uint16_t>(product) > 0xffff - CollisionTable::maxClassSize)) {
      return undecided;
    }
    return list[1 + static_cast<std::size_t>(product >> 16)];
  }

 private:
  const std::uint16_t* sectorOf_;
  const std::uint16_t* listOf_;
  const std::uint16_t* lists_;
};

class ThresholdChooser {
 public:
  explicit ThresholdChooser(const LookupTables& tables)
      : firstOf_(tables.weighted.firstOf.data()),
        rowOf_(tables.weighted.rowOf.data()),
        thresholds_(tables.weighted.thresholds.data()),
        members_(tables.exact.members) {}

  /// The thresholds take 11 MB, so most of them come from the last-level cache.
  HWY_INLINE void prefetch(std::size_t classKey, std::size_t fieldKey) const {
    const std::uint16_t* start = thresholds_ + rowOf_[fieldKey] + firstOf_[classKey];
    hwy::Prefetch(start);
    hwy::Prefetch(start + hn::MaxLanes(u16) - 1);
  }

  HWY_INLINE std::uint32_t operator()(std::size_t classKey, std::size_t fieldKey,
                                      std::uint32_t draw) const {
    const std::uint16_t* row = thresholds_ + rowOf_[fieldKey];
    const Words draws = hn::Set(u16, static_cast<std::uint16_t>(draw));
    // A class's last threshold is the largest draw, so the search ends within the class.
    std::size_t member = firstOf_[classKey];
    std::uint64_t reached = 0;
    for (;; member += hn::MaxLanes(u16)) {
      const Words shortfall = hn::SaturatedSub(draws, hn::LoadU(u16, row + member));
      reached = bitsOf(u16, hn::Eq(shortfall, hn::Zero(u16)));
      if (reached != 0) {
        break;
      }
    }
    member += hwy::Num0BitsBelowLS1Bit_Nonzero64(reached);
    if (HWY_UNLIKELY(row[member] == draw)) {
      return undecided;
    }
    const SiteState state = members_[member].state;
    return state.water | state.oil << 8;
  }

 private:
  const std::uint16_t* firstOf_;
  const std::uint32_t* rowOf_;
  const std::uint16_t* thresholds_;
  const CollisionTable::Member* members_;
};

/// The row that is colliding, for the rare site that needs its whole draw.
struct ExactCollider {
  const CollisionTable& table;
  RandomStream random;
  int row;
  ChannelBuffers incoming;  ///< With no oil for one fluid.

  [[nodiscard]] HWY_NOINLINE std::uint32_t collide(int column, int fieldKey) const {
    const SiteState before{incoming.water[column],
                           incoming.oil != nullptr ? incoming.oil[column] : Channels{0}};
    const SiteState after =
        table.collide(before, fieldOfKey(fieldKey), random.collisionDraw({column, row}));
    return after.water | after.oil << 8;
  }
};

/// Collides the sites that `collidePureSites` listed.
template <typename Chooser>
HWY_NOINLINE void collidePendingSites(const Chooser choose, const ExactCollider& exact, int count,
                                      int row, const Band& band) {
  // The list is followed by zeros or old columns, which are harmless to prefetch.
  constexpr int prefetchDistance = 16;
  const std::uint32_t* const columns = band.pendingColumns[0];
  const std::uint16_t* const classKeys = band.classKeys[0];
  const std::uint16_t* const fieldKeys = band.fieldKeys[0];
  const std::uint16_t* const draws = band.draws[0];
  const ChannelBuffers outgoing{band.outgoingWater[row], band.outgoingOil[row]};
  for (const std::uint32_t* next = columns; next != columns + count; ++next) {
    choose.prefetch(classKeys[next[prefetchDistance]], fieldKeys[next[prefetchDistance]]);
    const std::size_t column = *next;
    std::uint32_t outcome = choose(classKeys[column], fieldKeys[column], draws[column]);
    if (HWY_UNLIKELY(outcome == undecided)) {
      outcome = exact.collide(static_cast<int>(column), fieldKeys[column]);
    }
    outgoing.water[column] = static_cast<Channels>(outcome);
    outgoing.oil[column] = static_cast<Channels>(outcome >> 8);
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
