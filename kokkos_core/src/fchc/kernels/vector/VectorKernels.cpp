#include "fchc/kernels/vector/VectorKernels.hpp"

#if defined(LATTICEGAS_ON_GPU) || !defined(__x86_64__)
const latticegas::fchc::VectorKernels* latticegas::fchc::vectorKernelsFor(Kernel /*kernel*/) {
  return nullptr;
}
#else

#include "fchc/kernels/Propagate.hpp"
#include "fchc/kernels/vector/Lanes.hpp"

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
      prefetchLinksBelow(planes, strip.slice, word, row);
      const Tile tile(planes, random, strip.slice, word, row);
      data.force.apply(data.planes, *data.tables, random, tile, kicks);
      if (data.meter.isOn()) {
        momentum += data.meter.momentumOfTile(panel + row, planes.pitch);
      }
      const PairExchange rule(tile.isometry(*data.tables), planes.pitch);
      for (int part = row; part < row + rowsPerTile; part += rowsIn<Word>) {
        rule.collide<Word>(panel + part);
      }
    }
  }
  data.force.book(kicks, planes, strip.slice, data.ledger);
  data.meter.book(momentum, planes, strip.slice);
}

#define LATTICEGAS_COMPILE_FOR(name, instructions, lanes)                                         \
  __attribute__((target(instructions))) void name##Collide(                                       \
      const StepData& data, const RandomStream& random, Strip strip, Strip next) {                \
    collideStrip<Lanes<(lanes)>>(data, random, strip, next);                                      \
  }                                                                                               \
  __attribute__((target(instructions))) void name##Propagate(const Planes& planes, Strip strip) { \
    propagateRows<Lanes<(lanes)>>(planes, strip.slice, strip.firstRow, strip.endRow);             \
  }                                                                                               \
  __attribute__((target(instructions))) void name##Count(const BlockCounter& counter,             \
                                                         std::int64_t item) {                     \
    counter.count<Lanes<(lanes)>>(item);                                                          \
  }                                                                                               \
  constexpr VectorKernels name { name##Collide, name##Propagate, name##Count }

LATTICEGAS_COMPILE_FOR(avx2, "avx2,bmi,bmi2,popcnt", 4);
LATTICEGAS_COMPILE_FOR(avx512, "avx512f,avx512vl,bmi,bmi2,popcnt", 8);

}  // namespace

const VectorKernels* vectorKernelsFor(Kernel kernel) {
  if (kernel == Kernel::Portable) {
    return nullptr;
  }
  return kernel == Kernel::Avx512 ? &avx512 : &avx2;
}

}  // namespace latticegas::fchc
#endif
