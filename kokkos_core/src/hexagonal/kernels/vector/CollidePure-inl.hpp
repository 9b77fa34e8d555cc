// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_COLLIDE_PURE_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_COLLIDE_PURE_INL_HPP
#undef LATTICEGAS_COLLIDE_PURE_INL_HPP
#else
#define LATTICEGAS_COLLIDE_PURE_INL_HPP
#endif

#include <hwy/highway.h>

#include <array>

#include "hexagonal/kernels/vector/Band.hpp"
#include "hexagonal/kernels/vector/Bytes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

inline bool isEmpty(const Channels* row, int columns) {
  for (int column = 0; row != nullptr && column < columns; column += sitesPerVector) {
    if (!hn::AllTrue(u8, hn::Eq(hn::Load(u8, row + column), hn::Zero(u8)))) {
      return false;
    }
  }
  return true;
}

/// Which fluids a row has. An empty one counts as water.
enum class Content { Water, Oil, Both };

inline Content contentOf(ChannelBuffers row, int columns) {
  if (isEmpty(row.oil, columns)) {
    return Content::Water;
  }
  return isEmpty(row.water, columns) ? Content::Oil : Content::Both;
}

inline void computeColors(ChannelBuffers state, int columns, std::int8_t* colors) {
  for (int column = 0; column < columns; column += sitesPerVector) {
    const Bytes water = hn::PopulationCount(hn::Load(u8, state.water + column));
    const Bytes oil = hn::PopulationCount(hn::Load(u8, state.oil + column));
    hn::Store(hn::BitCast(i8, hn::Sub(water, oil)), i8, colors + column);
  }
}

inline void addCharges(const std::uint8_t* charges, int columns, std::int8_t* colors) {
  for (int column = 0; column < columns; column += sitesPerVector) {
    const auto charge = hn::BitCast(i8, hn::Load(u8, charges + column));
    hn::Store(hn::Add(hn::Load(i8, colors + column), charge), i8, colors + column);
  }
}

/// Stores `factor` * `high` + `low` as 16 bits a site.
HWY_INLINE void storeKeys(Bytes high, int factor, Bytes low, std::uint16_t* keys) {
  const Words scale = hn::Set(u16, static_cast<std::uint16_t>(factor));
  hn::Store(hn::Add(hn::Mul(lowerWords(high), scale), lowerWords(low)), u16, keys);
  hn::Store(hn::Add(hn::Mul(upperWords(high), scale), upperWords(low)), u16,
            keys + sitesPerVector / 2);
}

HWY_INLINE void storeSiteKeys(Bytes pureClass, Bytes water, const std::uint16_t* draws,
                              std::uint16_t* keys) {
  static_assert(drawQuarters == 1 << 2);
  storeKeys(pureClass, keysPerPureClass, hn::PopulationCount(water), keys);
  for (const int half : {0, sitesPerVector / 2}) {
    const Words quarter = hn::ShiftRight<14>(hn::Load(u16, draws + half));
    hn::Store(hn::Or(hn::ShiftLeft<2>(hn::Load(u16, keys + half)), quarter), u16, keys + half);
  }
}

/// The colours round a row. `above` and `below` start at the right-hand neighbour of column 0.
struct NeighborColors {
  const std::int8_t* above;
  const std::int8_t* beside;
  const std::int8_t* below;

  HWY_INLINE void storeFieldKeys(int column, std::uint16_t* keys) const {
    const auto difference = [column](const std::int8_t* to, const std::int8_t* from) HWY_ATTR {
      return hn::BitCast(u8, hn::Sub(hn::LoadU(i8, to + column), hn::LoadU(i8, from + column)));
    };
    // c1 = c0 + c2, so the pair of neighbours along c1 adds to both coordinates.
    const Bytes shared = hn::Add(difference(above, below - 1), splat(fieldReach));
    const Bytes a = hn::Add(difference(beside + 1, beside - 1), shared);
    const Bytes b = hn::Add(difference(above - 1, below), shared);
    storeKeys(b, fieldKeySide, a, keys + column);
  }
};

/// Bit i says that the trailing half of draw i could still raise its pick. `fraction` is the low
/// half of the leading half's product with `count`.
HWY_INLINE std::uint64_t undecidedOf(Words fraction, Words count) {
  return bitsOf(u16, hn::Lt(hn::Add(fraction, count), fraction));
}

struct Picks {
  Bytes index;
  std::uint64_t undecided;
};

HWY_INLINE Picks pickUniformly(const std::uint16_t* draws, Bytes counts) {
  const Words lower = hn::Load(u16, draws);
  const Words upper = hn::Load(u16, draws + sitesPerVector / 2);
  const Words lowerCount = lowerWords(counts);
  const Words upperCount = upperWords(counts);
  const Words lowerFraction = hn::Mul(lower, lowerCount);
  const Words upperFraction = hn::Mul(upper, upperCount);
  Picks picks{packWords(hn::MulHigh(lower, lowerCount), hn::MulHigh(upper, upperCount)), 0};
  // A cheap test first: no class of one colour has eight members, so only a fraction within 7 of
  // overflow can be undecided.
  const Words nearEnd = hn::Or(hn::Max(lowerFraction, upperFraction), hn::Set(u16, 7));
  const auto isClose = hn::VecFromMask(u16, hn::Eq(nearEnd, hn::Set(u16, 0xffff)));
  if (HWY_UNLIKELY(!hn::AllFalse(u8, hn::MaskFromVec(hn::BitCast(u8, isClose))))) {
    picks.undecided = undecidedOf(lowerFraction, lowerCount) |
                      undecidedOf(upperFraction, upperCount) << sitesPerVector / 2;
  }
  return picks;
}

/// For each byte, the positions of its set bits.
constexpr auto bitPositions = [] {
  std::array<std::array<std::uint32_t, 8>, 256> table{};
  for (int bits = 0; bits < 256; ++bits) {
    for (int bit = 0, found = 0; bit < 8; ++bit) {
      if ((bits >> bit & 1) != 0) {
        table[bits][found++] = bit;
      }
    }
  }
  return table;
}();

/// Appends `first` + i for each set bit i, and returns the new end.
HWY_INLINE std::uint32_t* appendColumns(std::uint64_t bits, int first, std::uint32_t* end) {
  constexpr int lanes = static_cast<int>(hn::MaxLanes(u32));
  auto start = hn::Set(u32, static_cast<std::uint32_t>(first));
#pragma GCC unroll 4
  for (int part = 0; part < sitesPerVector / lanes; ++part) {
    const std::uint64_t partBits = bits >> part * lanes & ((std::uint64_t{1} << lanes) - 1);
#if HWY_TARGET != HWY_AVX3
    // With GCC, Highway 1.0's Compress copies its whole table on each call: half of a step's time.
    const auto positions = hn::LoadU(u32, bitPositions[partBits].data());
#else
    const auto mask = hn::LoadMaskBits(u32, reinterpret_cast<const std::uint8_t*>(&partBits));
    const auto positions = hn::Compress(hn::Iota(u32, 0), mask);
#endif
    hn::StoreU(hn::Add(start, positions), u32, end);
    end += hwy::PopCount(partBits);
    start = hn::Add(start, hn::Set(u32, lanes));
  }
  return end;
}

/// Collides the sites of a row that hold one colour, a vector at a time. Lists the other sites,
/// and the rare ones whose draw is undecided, with their keys. Returns how many it listed.
template <Content Has>
int collidePureSites(const ShuffleTables& sharedTables, ChannelBuffers incoming, int row,
                     int columns, const Band& band) {
  // A local copy cannot alias the byte stores, so the compiler keeps it in registers.
  const ShuffleTables tables = sharedTables;
  const int shift = row & 1;
  const NeighborColors colors{band.colors[row + 1] + shift, band.colors[row],
                              band.colors[row - 1] + shift};
  const ChannelBuffers outgoing{band.outgoingWater[row], band.outgoingOil[row]};
  const std::uint16_t* const draws = band.draws[0];
  std::uint16_t* const siteKeys = band.siteKeys[0];
  std::uint16_t* const fieldKeys = band.fieldKeys[0];
  std::uint32_t* pendingEnd = band.pendingColumns[0];
  const Bytes zero = hn::Zero(u8);

  for (int column = 0; column < columns; column += sitesPerVector) {
    const Bytes water = Has != Content::Oil ? hn::Load(u8, incoming.water + column) : zero;
    const Bytes oil = Has != Content::Water ? hn::Load(u8, incoming.oil + column) : zero;
    const Bytes occupied = hn::Or(water, oil);
    const Bytes pureClass = lookUp(tables.classOf, occupied);
    const auto tabled = hn::Lt(hn::BitCast(i8, pureClass),
                               hn::Set(i8, std::int8_t{PureTables::maxChangingClasses}));
    const Bytes count =
        hn::IfThenElseZero(hn::RebindMask(u8, tabled), lookUp(tables.count, pureClass));

    const Picks picks = pickUniformly(draws + column, count);
    const Bytes member = hn::Add(lookUp(tables.first, pureClass), picks.index);
    const Bytes outcome =
        hn::IfThenElse(hn::Eq(count, zero), occupied, lookUp(tables.members, member));

    std::uint64_t pending = picks.undecided;
    if constexpr (Has == Content::Both) {
      const auto hasWater = hn::Ne(water, zero);
      hn::Store(hn::IfThenElseZero(hasWater, outcome), u8, outgoing.water + column);
      hn::Store(hn::IfThenZeroElse(hasWater, outcome), u8, outgoing.oil + column);
      pending |= bitsOf(u8, hn::And(hasWater, hn::Ne(oil, zero)));
    } else {
      hn::Store(Has == Content::Water ? outcome : zero, u8, outgoing.water + column);
      hn::Store(Has == Content::Oil ? outcome : zero, u8, outgoing.oil + column);
    }
    if (pending != 0) {
      storeSiteKeys(pureClass, water, draws + column, siteKeys + column);
      colors.storeFieldKeys(column, fieldKeys);
      pendingEnd = appendColumns(pending, column, pendingEnd);
    }
  }
  return static_cast<int>(pendingEnd - band.pendingColumns[0]);
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
