// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_ROW_FIELDS_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_ROW_FIELDS_INL_HPP
#undef LATTICEGAS_ROW_FIELDS_INL_HPP
#else
#define LATTICEGAS_ROW_FIELDS_INL_HPP
#endif

#include <hwy/highway.h>

#include <cstring>

#include "hexagonal/kernels/vector/Band.hpp"
#include "hexagonal/kernels/vector/Potentials-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// The fields of order 1 of a whole row, vectorised across its sites. Where many sites are mixed,
/// that is faster than a `gather` for each.
class RowFields {
 public:
  RowFields(const FirstOrderRule& rule, int row, int columns, const Band& band)
      : rule_(rule), sums_{band.fieldSums[0], band.fieldSums[1]} {
    const Window& window = rule.window;
    std::fill_n(sums_[0], paddedWidth(columns), 0);
    std::fill_n(sums_[1], paddedWidth(columns), 0);
    for (int chunk = 0; chunk < window.chunkCount; ++chunk) {
      // A row and its mirror image have the same couplings along x, and opposite ones along y.
      if (const auto [above, length] = window.shapes[chunk]; above >= 0) {
        const std::int8_t* const upper =
            window.slotsOf({0, row}) + window.chunksOf({0, row})[chunk];
        combine(upper, above > 0 ? upper - 2 * window.pitch * above : nullptr, columns, band);
        for (int sum = 0; sum < (above > 0 ? 2 : 1); ++sum) {
          convolve(band.mirrored[sum], window.couplings + (2 * chunk + sum) * Window::chunkLength,
                   length, columns, sums_[sum]);
        }
      }
    }
  }

  [[nodiscard]] HWY_INLINE LatticeVector at(std::uint32_t column) const {
    // Within each vector of 16-bit words, the sums of the even sites are stored first.
    const std::uint32_t lane = column % words;
    const std::uint32_t index = column - lane + lane / 2 + lane % 2 * (words / 2);
    const std::int32_t sums[] = {sums_[0][index], sums_[1][index]};
    return rule_.fieldOf(sums);
  }

 private:
  static constexpr int words = sitesPerVector / 2;

  /// Stores the sums and the differences of two rows of charges. The lower may be null.
  static void combine(const std::int8_t* upper, const std::int8_t* lower, int columns,
                      const Band& band) {
    constexpr hn::Rebind<std::int8_t, decltype(i16)> narrow;
    std::int16_t* const sums = band.mirrored[0];
    std::int16_t* const differences = band.mirrored[1];
    for (int column = 0; column < columns + Window::chunkLength; column += words) {
      const auto one = hn::PromoteTo(i16, hn::LoadU(narrow, upper + column));
      const auto other =
          lower != nullptr ? hn::PromoteTo(i16, hn::LoadU(narrow, lower + column)) : hn::Zero(i16);
      hn::Store(hn::Add(one, other), i16, sums + column);
      hn::Store(hn::Sub(one, other), i16, differences + column);
    }
  }

  /// Two couplings at a time, which one instruction multiplies with neighbouring charges and adds.
  static void convolve(const std::int16_t* charges, const std::int16_t* couplings, int length,
                       int columns, std::int32_t* sums) {
    constexpr int vectors = 4;
    for (int column = 0; column < columns; column += vectors / 2 * words) {
      Energies totals[vectors];
#pragma GCC unroll 4
      for (int vector = 0; vector < vectors; ++vector) {
        totals[vector] = hn::Load(i32, sums + column + vector * membersPerVector);
      }
      for (int place = 0; place < length; place += 2) {
        std::int32_t pair = 0;
        std::memcpy(&pair, couplings + place, sizeof(pair));
#pragma GCC unroll 4
        for (int vector = 0; vector < vectors; ++vector) {
          const auto own =
              hn::LoadU(i16, charges + column + place + vector / 2 * words + vector % 2);
          totals[vector] =
              hn::Add(totals[vector], pairProducts(own, hn::BitCast(i16, hn::Set(i32, pair))));
        }
      }
#pragma GCC unroll 4
      for (int vector = 0; vector < vectors; ++vector) {
        hn::Store(totals[vector], i32, sums + column + vector * membersPerVector);
      }
    }
  }

  const FirstOrderRule& rule_;
  std::int32_t* sums_[2];
};

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
