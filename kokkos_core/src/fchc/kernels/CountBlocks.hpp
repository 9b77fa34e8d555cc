#pragma once

#include "core/blocks/Blocks.hpp"
#include "fchc/kernels/Words.hpp"
#include "fchc/observables/Counts.hpp"

namespace latticegas::fchc {

/// Counts the bits of planes into blocks. A work item is some rows of blocks in one layer of
/// blocks.
///
/// A word is cut into fields of 8, 4, 2 or 1 sites: the widest within which no block ends. The
/// fields are counted side by side, in bytes over the slices and in 16 bits over the rows.
struct BlockCounter {
  /// The particles by channel, the fluid sites, or the oil of all channels together.
  enum class Subject : std::uint8_t { Channels, Sites, Oil };

  Planes planes;
  TouchedBlocks touched;
  Counts* blocks;
  Subject subject;

  /// Few enough that their counters stay in the cache.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int blockRowsPerItem() const {
    return touched.blockSize() < 8
               ? 8
               : ceilDiv(256, touched.blockSize() < 256 ? touched.blockSize() : 256);
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE int itemsPerLayer() const {
    return ceilDiv(touched.grid().rows, blockRowsPerItem());
  }
  [[nodiscard]] std::int64_t itemCount() const {
    return std::int64_t{itemsPerLayer()} * touched.grid().slices;
  }

  template <typename Word>
  LATTICEGAS_KERNEL void count(std::int64_t item) const {
    const int blockSize = touched.blockSize();
    if (blockSize % 8 == 0 || blockSize >= planes.size.columns) {
      countFields<Word, 8>(item);
    } else if (blockSize % 4 == 0) {
      countFields<Word, 4>(item);
    } else if (blockSize % 2 == 0) {
      countFields<Word, 2>(item);
    } else {
      countFields<Word, 1>(item);
    }
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE int planeCount() const {
    return subject == Subject::Sites ? 1 : channelsPerSite;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE std::int64_t* counterOf(Site block, int plane) const {
    Counts& counts = blocks[touched.grid().indexOf(block)];
    if (subject == Subject::Channels) {
      return &counts.ofChannel[plane];
    }
    return subject == Subject::Sites ? &counts.fluidSites : &counts.oilMass;
  }

  /// Counts the bits of one row of a plane, over all slices of a block.
  [[nodiscard]] LATTICEGAS_KERNEL std::int64_t countRow(Site block, int plane, int row) const {
    const int first = block.column * touched.blockSize();
    const int last = first + least(touched.blockSize(), planes.size.columns - first) - 1;
    const Rows slices = touched.layersOf(block.slice);
    std::int64_t count = 0;
    for (int word = first / sitesPerWord; word <= last / sitesPerWord; ++word) {
      const Bits from = word == first / sitesPerWord ? ~Bits{0} << first % sitesPerWord : ~Bits{0};
      const Bits to = ~Bits{0} >> (word == last / sitesPerWord ? ~last & (sitesPerWord - 1) : 0);
      for (int slice = slices.first; slice < slices.first + slices.count; ++slice) {
        count += countBits(panelOf(slice, word)[plane * planes.pitch + row] & from & to);
      }
    }
    return count;
  }

 private:
  [[nodiscard]] LATTICEGAS_KERNEL const Bits* panelOf(int slice, int word) const {
    if (subject == Subject::Channels) {
      return planes.particlesOf(slice, word);
    }
    return subject == Subject::Sites ? planes.fluidOf(slice, word) : planes.oilOf(slice, word);
  }

  static constexpr int slicesPerPass = 8;
  static constexpr int maxRowsPerSum = 512;
  static constexpr Bits evenBytes = 0x00ff00ff00ff00ff;

  /// The rows and slices of a plane that one pass reads, and where it counts them.
  struct Pass {
    const Bits* first;
    std::ptrdiff_t sliceStride;
    int slices;
    int rows;
    std::int64_t* counters;  ///< Of the first block of the first row.
    const int* offsets;      ///< From those counters to the counters of each field's block.
  };

  /// `bytes[k]` gets the counts of the k-th field of each byte, for the rows of a word.
  template <typename Word, int Width>
  LATTICEGAS_KERNEL static void sumSlices(const Pass& pass, int row, Bits (*bytes)[rowsIn<Word>]) {
    Word sums[8 / Width] = {};
    for (int slice = 0; slice < pass.slices; ++slice) {
      const Word fields =
          countsInFields<Width>(load<Word>(pass.first + slice * pass.sliceStride + row));
      LATTICEGAS_UNROLL
      for (int part = 0; part < 8 / Width; ++part) {
        sums[part] = sums[part] + (fields >> part * Width & (((1 << Width) - 1) & 0xf) * lowBits);
      }
    }
    LATTICEGAS_UNROLL
    for (int part = 0; part < 8 / Width; ++part) {
      store(bytes[part], sums[part]);
    }
  }

  /// Adds the sums of even and odd bytes to their blocks, and clears them.
  template <int Width>
  LATTICEGAS_KERNEL static void flush(Bits (*sums)[2], std::int64_t* counters, const int* offsets) {
    LATTICEGAS_UNROLL
    for (int part = 0; part < 8 / Width; ++part) {
      LATTICEGAS_UNROLL
      for (int byte = 0; byte < 8; ++byte) {
        counters[offsets[byte * 8 / Width + part]] +=
            static_cast<std::uint16_t>(sums[part][byte % 2] >> byte / 2 * 16);
      }
      sums[part][0] = sums[part][1] = 0;
    }
  }

  template <typename Word, int Width>
  LATTICEGAS_KERNEL void countPass(Pass pass) const {
    const int blockSize = touched.blockSize();
    const std::ptrdiff_t perRowOfBlocks = std::ptrdiff_t{countersPerBlock} * touched.grid().columns;
    Bits sums[8 / Width][2] = {};
    int rowsLeftInBlock = blockSize;
    for (int first = 0; first < pass.rows; first += rowsIn<Word>) {
      Bits bytes[8 / Width][rowsIn<Word>];
      sumSlices<Word, Width>(pass, first, bytes);
      for (int row = first; row < first + rowsIn<Word> && row < pass.rows; ++row) {
        LATTICEGAS_UNROLL
        for (int part = 0; part < 8 / Width; ++part) {
          sums[part][0] += bytes[part][row - first] & evenBytes;
          sums[part][1] += bytes[part][row - first] >> 8 & evenBytes;
        }
        if (--rowsLeftInBlock % maxRowsPerSum == 0 || row + 1 == pass.rows) {
          flush<Width>(sums, pass.counters, pass.offsets);
        }
        if (rowsLeftInBlock == 0 && row + 1 < pass.rows) {
          pass.counters += perRowOfBlocks;
          rowsLeftInBlock = blockSize;
        }
      }
    }
  }

  template <typename Word, int Width>
  LATTICEGAS_KERNEL void countFields(std::int64_t item) const {
    const int blockSize = touched.blockSize();
    const Site block{0, static_cast<int>(item % itemsPerLayer()) * blockRowsPerItem(),
                     static_cast<int>(item / itemsPerLayer())};
    const Rows slices = touched.layersOf(block.slice);
    const int firstRow = block.row * blockSize;
    const int rows = least(planes.size.rows - firstRow, blockRowsPerItem() * blockSize);
    const std::ptrdiff_t sliceStride = planes.panel(1, 0) * planeCount() * planes.pitch;
    for (int word = 0; word < planes.words; ++word) {
      int offsets[sitesPerWord / Width];
      for (int field = 0; field < sitesPerWord / Width; ++field) {
        // The fields past the last column are empty, and may go anywhere.
        const int column = least(word * sitesPerWord + field * Width, planes.size.columns - 1);
        offsets[field] = column / blockSize * countersPerBlock;
      }
      for (int done = 0; done < slices.count; done += slicesPerPass) {
        const Bits* const panel = panelOf(slices.first + done, word);
        for (int plane = 0; plane < planeCount(); ++plane) {
          countPass<Word, Width>({panel + plane * planes.pitch + firstRow, sliceStride,
                                  least(slicesPerPass, slices.count - done), rows,
                                  counterOf(block, plane), offsets});
        }
      }
    }
  }

  LATTICEGAS_HOST_DEVICE static int least(int a, int b) { return a < b ? a : b; }

  static constexpr int countersPerBlock = channelsPerSite + 3;
  static_assert(sizeof(Counts) == countersPerBlock * sizeof(std::int64_t));
};

}  // namespace latticegas::fchc
