#pragma once

#include <algorithm>

#include "fchc/kernels/Recolor.hpp"

namespace latticegas::fchc {

/// `collideMixedSites` with the split collision, for some tiles of a slice. One site needs a long
/// chain of dependent look-ups. So each stage runs over all sites of the batch: the processor then
/// overlaps their look-ups, and the compiler vectorises the arithmetic.
template <typename Word>
class SplitBatch {
 public:
  LATTICEGAS_KERNEL SplitBatch(const Planes& planes, const TwoFluids& fluids,
                               const RandomStream& random, int slice)
      : planes_(planes), fluids_(fluids), random_(random), slice_(slice) {
    for (int place = 0; place < sitesPerWord + 2; ++place) {
      columnOffsets_[place] = Colors::offsetOf(planes, 0, sitesPerWord - 1 + place) -
                              Colors::offsetOf(planes, 0, sitesPerWord);
    }
  }

  /// Call it after `colorPureSites`, and only while the batch is not `isFull`.
  LATTICEGAS_KERNEL void addTile(int word, int firstRow) {
    const Bits* const mixed = fluids_.colors.of(planes_, slice_, word, Colors::IsMixed);
    int words = wordCount_;
    int sites = siteCount_;
    LATTICEGAS_UNROLL
    for (int row = firstRow; row < firstRow + rowsPerTile; ++row) {
      places_[words] = {mixed[row], word, row};
      words += static_cast<int>(mixed[row] != 0);
      sites += countBits(mixed[row]);
    }
    wordCount_ = words;
    siteCount_ = sites;
  }

  [[nodiscard]] LATTICEGAS_KERNEL bool isFull() const {
    return wordCount_ + rowsPerTile > maxWords || siteCount_ >= enoughSites;
  }

  /// Collides the sites, and empties the batch.
  LATTICEGAS_KERNEL void collide() {
    if (siteCount_ > 0) {
      readWords();
      readSites();
      turnParticles();
      recolor();
      writeWords();
    }
    wordCount_ = siteCount_ = 0;
  }

 private:
  static constexpr int maxWords = 48;
  static constexpr int enoughSites = 128;
  /// Vectorised loops run over whole groups of sites, and their results for the padding are not
  /// used.
  static constexpr int group = 16;
  static constexpr int maxSites = enoughSites + rowsPerTile * sitesPerWord + group;

  struct Place {
    Bits mixed;
    int word;
    int row;
  };

  /// What the sites of a word share.
  struct WordContext {
    Bits* charges;  ///< Points to the charge of its first site, as if that were in slice 0.
    Bits inner;     ///< The sites that are on no side along x or y.
    std::uint32_t firstIndex;
  };

  [[nodiscard]] LATTICEGAS_KERNEL WordContext contextOf(int word, int row) const {
    const Size size = planes_.size;
    const Bits first = word == 0 ? 1 : 0;
    const Bits last = word + 1 == planes_.words ? Bits{1} << (size.columns - 1) % sitesPerWord : 0;
    return {fluids_.colors.of(planes_, 0, word) + row,
            row > 0 && row + 1 < size.rows ? ~(first | last) : 0,
            static_cast<std::uint32_t>(size.indexOf({word * sitesPerWord, row}))};
  }

  [[nodiscard]] LATTICEGAS_KERNEL int paddedCount() const {
    return (siteCount_ + group - 1) & -group;
  }

  [[nodiscard]] LATTICEGAS_KERNEL Field fieldOf(int site) const {
    return {{fields_[0][site], fields_[1][site], fields_[2][site]}};
  }

  LATTICEGAS_KERNEL void readWords() {
    const int count = wordCount_;
    for (int index = 0, first = 0; index < count; ++index) {
      auto [mixed, word, row] = places_[index];
      before_[index] = {planes_.particlesOf(slice_, word) + row, planes_.pitch};
      turned_[index].clear();
      oil_[index].clear();
      contexts_[index] = contextOf(word, row);
      const int end = first + countBits(mixed);
      // Most words have fewer than four mixed sites, so this loop's branch is well predicted.
      for (int site = first; site < end; site += 4) {
        LATTICEGAS_UNROLL
        for (int more = 0; more < 4; ++more, mixed &= mixed - 1) {
          owners_[site + more] = index;
          bits_[site + more] = lowestBitOf(mixed | Bits{1} << (sitesPerWord - 1));
        }
      }
      first = end;
    }
  }

  LATTICEGAS_KERNEL void readSites() {
    const Planes planes = planes_;
    const Colors colors = fluids_.colors;
    const Stencil z(planes, colors, 2, slice_);
    constexpr std::ptrdiff_t rowOffset = sizeof(Bits);
    const int count = siteCount_;
    for (int site = 0; site < count; ++site) {
      const WordContext& context = contexts_[owners_[site]];
      const int bit = bits_[site];
      const Stencil x(columnOffsets_[bit], columnOffsets_[bit + 1], columnOffsets_[bit + 2]);
      const Place& place = places_[owners_[site]];
      const Field field =
          (context.inner >> bit & 1) != 0 && !z.meetsWall()
              ? sumField<false>({context.charges}, x, {-rowOffset, 0, rowOffset}, z)
              : fieldAt(colors, {planes, colors, 0, place.word * sitesPerWord + bit},
                        {planes, colors, 1, place.row}, z);
      LATTICEGAS_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        fields_[axis][site] = field.along[axis];
      }
      charges_[site] =
          reinterpret_cast<const std::int8_t*>(context.charges)[x.offsets[1] + z.offsets[1]] /
          Colors::unitsPerCharge;
      indices_[site] = context.firstIndex + bit;
    }
    for (int site = 0; site < count; ++site) {
      particles_[site] = after_[site] = before_[owners_[site]].at(bits_[site]);
    }
    for (int site = count; site < count + group; ++site) {
      indices_[site] = after_[site] = 0;
      fields_[0][site] = fields_[1][site] = fields_[2][site] = 0;
    }
  }

  LATTICEGAS_KERNEL void draw(int round) {
    const RandomStream random{random_.seed, random_.step};
    const int slice = random_.rows.toGlobal(slice_);
    const int count = paddedCount();
    for (int site = 0; site < count; ++site) {
      const RandomStream::Block block = MixedSite::draws(random, round, indices_[site], slice);
      LATTICEGAS_UNROLL
      for (int word = 0; word < 4; ++word) {
        draws_[word][site] = block.v[word];
      }
    }
  }

  LATTICEGAS_KERNEL void turnParticles() {
    const SplitCollision split = fluids_.split;
    const int count = paddedCount();
    draw(0);
    for (int site = 0; site < count; ++site) {
      noise_[site] = draws_[0][site];
      directions_[site] = SplitCollision::directionOf(fieldOf(site), noise_[site]);
      tries_[site] = split.ownTries(fieldOf(site), noise_[site]);
    }
    for (int site = 0; site < count; ++site) {
      split.prefetchOrder(directions_[site], noise_[site]);
    }
    for (int tried = 0; split.needsTry(tried); ++tried) {
      const int word = 1 + tried / SplitCollision::triesPerWord;
      const int part = tried % SplitCollision::triesPerWord;
      if (word % 4 == 0 && part == 0) {
        draw(word / 4);
      }
      for (int site = 0; site < count; ++site) {
        slots_[site] = SplitCollision::slotOf(directions_[site], draws_[word % 4][site], part);
      }
      for (int site = 0; site < count; ++site) {
        shifts_[site] = split.shiftIn(slots_[site]);
      }
      for (int site = 0; site < count; ++site) {
        after_[site] = SplitCollision::shifted(after_[site], shifts_[site], tried < tries_[site]);
      }
    }
  }

  LATTICEGAS_KERNEL void recolor() {
    const SplitCollision split = fluids_.split;
    const int count = siteCount_;
    for (int site = 0; site < count; ++site) {
      const int oilMass = oilMassOf(particles_[site], charges_[site]);
      oils_[site] = split.oilAmong(after_[site], oilMass, directions_[site], noise_[site]);
    }
    for (int site = 0; site < count; ++site) {
      turned_[owners_[site]].toggle(bits_[site], particles_[site] ^ after_[site]);
      oil_[owners_[site]].toggle(bits_[site], oils_[site]);
    }
  }

  LATTICEGAS_KERNEL void writeWords() {
    const Planes planes = planes_;
    const int count = wordCount_;
    for (int index = 0; index < count; ++index) {
      const Place place = places_[index];
      turned_[index].toggleIn(planes.particlesOf(slice_, place.word) + place.row, planes.pitch);
      oil_[index].toggleIn(planes.oilOf(slice_, place.word) + place.row, planes.pitch);
    }
  }

  const Planes& planes_;
  const TwoFluids& fluids_;
  const RandomStream& random_;
  int slice_;
  int wordCount_ = 0;
  int siteCount_ = 0;
  // The offsets of the charges of a word's sites, relative to its first site. The list starts one
  // site before the word.
  std::ptrdiff_t columnOffsets_[sitesPerWord + 2];

  // Indexed by word. No member from here on is cleared, since that would take as long as the
  // collisions.
  Place places_[maxWords];
  WordContext contexts_[maxWords];
  alignas(64) WordByChannel<Word> before_[maxWords];
  WordByChannel<Word> turned_[maxWords];
  WordByChannel<Word> oil_[maxWords];

  // Indexed by site.
  int owners_[maxSites];
  int bits_[maxSites];
  std::uint32_t indices_[maxSites];
  int charges_[maxSites];
  int fields_[3][maxSites];
  Occupancy particles_[maxSites];
  std::uint32_t draws_[4][maxSites];
  std::uint32_t noise_[maxSites];
  int directions_[maxSites];
  int tries_[maxSites];
  int slots_[maxSites];
  SplitTables::Shift shifts_[maxSites];
  Occupancy after_[maxSites];
  Occupancy oils_[maxSites];
};

}  // namespace latticegas::fchc
