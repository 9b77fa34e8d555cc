#include "fchc/kernels/vector/VectorKernels.hpp"

#include "core/runtime/Kernels.hpp"

#if !defined(LATTICEGAS_HAS_X86_VECTORS) && !defined(LATTICEGAS_HAS_NEON)
const latticegas::fchc::VectorKernels* latticegas::fchc::vectorKernelsFor(Kernel /*kernel*/) {
  return nullptr;
}
#else

#include "fchc/kernels/CountColors.hpp"
#include "fchc/kernels/Propagate.hpp"
#include "fchc/kernels/Recolor.hpp"
#include "fchc/kernels/vector/Lanes.hpp"
#include "fchc/kernels/vector/SplitBatch.hpp"

namespace latticegas::fchc {
namespace {

/// The links of a tile will need the particles that the slice below sends up.
LATTICEGAS_KERNEL void prefetchLinksBelow(const Planes& planes, int slice, int word, int row) {
  const int below = wrap(slice - 1, planes.size.slices);
  __builtin_prefetch(planes.fluidOf(below, word) + row, 0, 2);
  LATTICEGAS_UNROLL
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    if (component(reversed(channel), 2) > 0) {
      __builtin_prefetch(planes.particlesOf(below, word, channel) + row, 1, 2);
    }
  }
}

LATTICEGAS_KERNEL void prefetchForCount(const Planes& planes, const Colors& colors, int slice,
                                        int word, int row) {
  prefetchTile(planes.particlesOf(slice, word) + row, planes.pitch);
  prefetchTile(planes.oilOf(slice, word) + row, planes.pitch);
  __builtin_prefetch(planes.fluidOf(slice, word) + row, 0, 2);
  LATTICEGAS_UNROLL
  for (int plane = 0; plane < Colors::PlaneCount; ++plane) {
    __builtin_prefetch(colors.of(planes, slice, word, plane) + row, 1, 2);
  }
}

/// Whether a tile is all solid. In a tight rock many are, and they hold no particles.
LATTICEGAS_KERNEL bool isAllSolid(const Bits* fluid) {
  Bits any = 0;
  LATTICEGAS_UNROLL
  for (int row = 0; row < rowsPerTile; ++row) {
    any |= fluid[row];
  }
  return any == 0;
}

template <typename Word>
LATTICEGAS_KERNEL void collideStrip(const StepData& data, const RandomStream& random, Strip strip,
                                    Strip next) {
  const Planes planes = data.planes;  // A local copy cannot alias the words.
  Kicks kicks;
  std::int64_t momentum = 0;
  for (int word = 0; word < planes.words; ++word) {
    Bits* const panel = planes.particlesOf(strip.slice, word);
    const Bits* const upcoming = planes.particlesOf(next.slice, word) + next.firstRow;
    for (int row = strip.firstRow; row < strip.endRow; row += rowsPerTile) {
      if (const int ahead = row - strip.firstRow; ahead < next.endRow - next.firstRow) {
        prefetchTile(upcoming + ahead, planes.pitch);
        __builtin_prefetch(planes.fluidOf(next.slice, word) + next.firstRow + ahead, 0, 2);
      }
      if (isAllSolid(planes.fluidOf(strip.slice, word) + row)) {
        continue;
      }
      prefetchLinksBelow(planes, strip.slice, word, row);
      const Tile tile(planes, random, strip.slice, word, row);
      data.force.apply(data.planes, *data.tables, random, tile, kicks);
      if (data.meter.isOn()) {
        momentum += data.meter.momentumOfTile<Word>(panel + row, planes.pitch);
      }
      const PairExchange rule(tile.isometry(*data.tables), planes.pitch);
      for (int part = row; part < row + rowsPerTile; part += rowsIn<Word>) {
        rule.collide<Word>(panel + part);
      }
    }
  }
  data.force.record(kicks, planes, strip.slice, data.ledger);
  data.meter.record(momentum, planes, strip.slice);
}

template <typename Word>
LATTICEGAS_KERNEL void countStrip(const StepData& data, Strip strip) {
  const Planes planes = data.planes;
  const Colors colors = data.fluids.colors;
  for (int word = 0; word < planes.words; ++word) {
    for (int row = strip.firstRow; row < strip.endRow; row += rowsIn<Word>) {
      countColors<Word>(planes, colors, strip.slice, word, row);
    }
  }
}

template <typename Word>
LATTICEGAS_KERNEL void colorMixedSitesOfTile(const Planes& planes, const TwoFluids& fluids,
                                             const RandomStream& random, Site first) {
  for (int row = first.row; row < first.row + rowsPerTile; ++row) {
    colorMixedSites<Word>(planes, fluids, random, {first.column, row, first.slice});
  }
}

template <typename Word>
LATTICEGAS_KERNEL void collideColoredStrip(const StepData& data, const RandomStream& random,
                                           Strip strip, Strip next) {
  const Planes planes = data.planes;
  const TwoFluids fluids = data.fluids;
  const Reservoirs reservoirs = data.reservoirs;
  Kicks kicks;
  Kicks oilKicks;
  SplitBatch<Word> batch(planes, fluids, random, strip.slice);
  for (int word = 0; word < planes.words; ++word) {
    for (int row = strip.firstRow; row < strip.endRow; row += rowsPerTile) {
      if (const int ahead = next.firstRow + row - strip.firstRow; ahead < next.endRow) {
        prefetchForCount(planes, fluids.colors, next.slice, word, ahead);
      }
      const Tile tile(planes, random, strip.slice, word, row);
      data.force.apply(data.planes, *data.tables, random, tile, kicks);
      data.oilForce.apply(data.planes, *data.tables, random, tile, oilKicks);
      const PairExchange rule(tile.isometry(*data.tables), planes.pitch);
      for (int part = row; part < row + rowsPerTile; part += rowsIn<Word>) {
        exchangePairs<Word>(planes, fluids, rule, tile, part);
        if (reservoirs.areOn()) {
          reservoirs.apply<Word>(planes, fluids.colors, random, tile.index, strip.slice, word,
                                 part);
        }
        colorPureSites<Word>(planes, fluids.colors, strip.slice, word, part);
      }
      if (fluids.mixedSites == MixedSites::BySplitCollision) {
        batch.addTile(word, row);
        if (batch.isFull() || (word + 1 == planes.words && row + rowsPerTile >= strip.endRow)) {
          batch.collide();
        }
      } else {
        colorMixedSitesOfTile<Word>(planes, fluids, random,
                                    {word * sitesPerWord, row, strip.slice});
      }
    }
  }
  data.force.record(kicks, planes, strip.slice, data.ledger);
  data.oilForce.record(oilKicks, planes, strip.slice, data.ledger);
}

#define LATTICEGAS_COMPILE_FOR(name, instructions, lanes)                                         \
  __attribute__((target(instructions))) void name##Collide(                                       \
      const StepData& data, const RandomStream& random, Strip strip, Strip next) {                \
    collideStrip<Lanes<(lanes)>>(data, random, strip, next);                                      \
  }                                                                                               \
  __attribute__((target(instructions))) void name##CollideColors(                                 \
      const StepData& data, const RandomStream& random, Strip strip, Strip next) {                \
    collideColoredStrip<Lanes<(lanes)>>(data, random, strip, next);                               \
  }                                                                                               \
  __attribute__((target(instructions))) void name##CountColors(const StepData& data,              \
                                                               Strip strip) {                     \
    countStrip<Lanes<(lanes)>>(data, strip);                                                      \
  }                                                                                               \
  __attribute__((target(instructions))) void name##Propagate(const Planes& planes, Strip strip) { \
    propagateRows<Lanes<(lanes)>>(planes, strip.slice, strip.firstRow, strip.endRow);             \
  }                                                                                               \
  __attribute__((target(instructions))) void name##Count(const BlockCounter& counter,             \
                                                         std::int64_t item) {                     \
    counter.count<Lanes<(lanes)>>(item);                                                          \
  }                                                                                               \
  constexpr VectorKernels name {                                                                  \
    name##Collide, name##CollideColors, name##CountColors, name##Propagate, name##Count           \
  }

#ifdef LATTICEGAS_HAS_NEON
LATTICEGAS_COMPILE_FOR(neon, "+simd", 2);
#else
LATTICEGAS_COMPILE_FOR(sse4, "sse4.2,popcnt", 2);
LATTICEGAS_COMPILE_FOR(avx2, "avx2,bmi,bmi2,popcnt", 4);
LATTICEGAS_COMPILE_FOR(avx512, "avx512f,avx512vl,bmi,bmi2,popcnt", 8);
#endif

}  // namespace

const VectorKernels* vectorKernelsFor(Kernel kernel) {
  if (kernel == Kernel::Portable) {
    return nullptr;
  }
#ifdef LATTICEGAS_HAS_NEON
  return &neon;
#else
  if (kernel == Kernel::Sse4) {
    return &sse4;
  }
  return kernel == Kernel::Avx2 ? &avx2 : &avx512;
#endif
}

}  // namespace latticegas::fchc
#endif
