#include "fchc/storage/Slices.hpp"

#include <algorithm>

namespace latticegas::fchc {
namespace {

/// Calls `copy(inPlanes, inWords, rows)` for each channel of each panel of a slice.
template <typename Copy>
void forEachChannel(const Planes& planes, int slice, std::vector<Bits>& words, const Copy& copy) {
  Bits* inWords = words.data();
  for (const Planes& kind : {planes, planes.ofOil()}) {
    for (int word = 0; word < planes.words && kind.particles != nullptr; ++word) {
      for (int channel = 0; channel < channelsPerSite; ++channel, inWords += planes.size.rows) {
        copy(kind.particlesOf(slice, word, channel), inWords, planes.size.rows);
      }
    }
  }
}

}  // namespace

std::size_t Slices::wordsPerSlice() const {
  const Planes& planes = lattice.planes();
  return std::size_t{channelsPerSite} * planes.words * planes.size.rows *
         (planes.oil != nullptr ? 2 : 1);
}

void Slices::read(const Visitor& visit) const {
  lattice.readParticles([&](const Planes& planes) {
    std::vector<Bits> words(wordsPerSlice());
    for (int slice = 0; slice < planes.slices.ownRows; ++slice) {
      forEachChannel(planes, slice, words, [](const Bits* inPlanes, Bits* inWords, int rows) {
        std::copy_n(inPlanes, rows, inWords);
      });
      visit(planes.slices.toGlobal(slice), words);
    }
  });
}

void Slices::write(const Visitor& visit) const {
  lattice.writeParticles([&](const Planes& planes) {
    std::vector<Bits> words(wordsPerSlice());
    for (int slice = 0; slice < planes.slices.ownRows; ++slice) {
      visit(planes.slices.toGlobal(slice), words);
      forEachChannel(planes, slice, words, [](Bits* inPlanes, const Bits* inWords, int rows) {
        std::copy_n(inWords, rows, inPlanes);
      });
    }
  });
}

}  // namespace latticegas::fchc
