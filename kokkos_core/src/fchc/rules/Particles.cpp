#include "fchc/rules/Particles.hpp"

namespace latticegas::fchc {
namespace {

std::vector<LikePairs::Pair> pairsLike(int one, int other) {
  std::vector<LikePairs::Pair> found;
  for (std::uint8_t first = 0; first < channelsPerSite; ++first) {
    for (std::uint8_t second = 0; second < channelsPerSite; ++second) {
      bool isLike = true;
      for (int axis = 0; axis < axisCount && isLike; ++axis) {
        isLike = component(first, axis) + component(second, axis) ==
                 component(one, axis) + component(other, axis);
      }
      if (isLike) {
        found.push_back({first, second});
      }
    }
  }
  return found;
}

}  // namespace

LikePairs::LikePairs() {
  for (int one = 0; one < channelsPerSite; ++one) {
    for (int other = 0; other < channelsPerSite; ++other) {
      const std::vector<Pair> found = pairsLike(one, other);
      for (std::size_t slot = 0; slot < channelsPerSite; ++slot) {
        pairs[one][other][slot] = found[slot % found.size()];
      }
    }
  }
}

}  // namespace latticegas::fchc
