// The morphology of the sites that hold more oil than water. Every rank has the whole lattice, in
// one bit per site and phase.

#include <latticegas/Fchc.hpp>
#include <numeric>

#include "core/pores/Connectivity.hpp"
#include "core/pores/PoreSpace.hpp"
#include "core/ranks/SumOfRows.hpp"
#include "core/runtime/Launch.hpp"
#include "fchc/Model.hpp"

namespace latticegas::fchc {
namespace {

class Phases {
 public:
  explicit Phases(const StateView& state)
      : size_(state.info.size),
        wraps_{state.info.boundaries.periodicInX(), state.info.boundaries.periodicInY(),
               state.info.boundaries.periodicInZ()},
        water_(size_),
        oil_(size_) {
    const Rows own = state.info.ownSlices();
    forEachOnHost("LatticeGas::Observables::findPhases", own.count, [&](int slice) {
      for (int row = 0; row < size_.rows; ++row) {
        for (int column = 0; column < size_.columns; ++column) {
          if (const std::size_t index = size_.indexOf({column, row, slice});
              !state.isSolid(index)) {
            const bool isOil = massOf(state.channelsAt(state.oil, index)) >
                               massOf(state.channelsAt(state.water, index));
            (isOil ? oil_ : water_).makePore({column, row, own.first + slice});
          }
        }
      }
    });
    water_.join(state.info.ranks);
    oil_.join(state.info.ranks);
  }

  [[nodiscard]] std::int64_t dropletCount() const { return countClusters(oil_, wraps_); }

  /// The interfacial area in a row: the sum of the magnitude of the gradient of the phase
  /// indicator. The 24 channels make the gradient isotropic, which a count of faces is not. A wall
  /// counts as having the colour of the site beside it.
  [[nodiscard]] double areaIn(int row, int slice) const {
    double area = 0;
    for (int word = 0; word < oil_.wordsPerRow(); ++word) {
      const Site first{word * PoreMask::columnsPerWord, row, slice};
      const int end = std::min(size_.columns, first.column + PoreMask::columnsPerWord);
      if (!isNear(oil_, first) || !isNear(water_, first)) {
        continue;
      }
      for (Site site = first; site.column < end; ++site.column) {
        if (oil_.isPore(site) || water_.isPore(site)) {
          area += gradientAt(site, oil_.isPore(site) ? water_ : oil_);
        }
      }
    }
    return area;
  }

  /// The Euler characteristic of the cubical complex: sites - edges + squares - cubes. Each site
  /// counts the elements of which it is the lowest corner.
  [[nodiscard]] std::int64_t eulerCharacteristicIn(int row, int slice) const {
    std::int64_t sum = 0;
    forEachPore(oil_, row, slice, [&](Site site) {
      bool isWhole[8] = {true};
      ++sum;
      for (int corner = 1; corner < 8; ++corner) {
        isWhole[corner] = has(oil_, site, {corner & 1, corner >> 1 & 1, corner >> 2});
        for (const int axis : {1, 2, 4}) {
          isWhole[corner] = isWhole[corner] && isWhole[corner & ~axis];
        }
        sum += isWhole[corner] ? 1 - 2 * (massOf(corner) % 2) : 0;
      }
    });
    return sum;
  }

 private:
  [[nodiscard]] bool has(const PoreMask& phase, Site site, std::array<int, 3> offset) const {
    std::array<int, 3> place{site.column, site.row, site.slice};
    for (int axis = 0; axis < 3; ++axis) {
      const int beyond = place[axis] + offset[axis];
      place[axis] = wrap(beyond, size_.along(axis));
      if (place[axis] != beyond && !wraps_[axis]) {
        return false;
      }
    }
    return phase.isPore({place[0], place[1], place[2]});
  }

  /// Whether the phase occurs in the word that starts at `first`, or in a neighbouring word.
  [[nodiscard]] bool isNear(const PoreMask& phase, Site first) const {
    PoreMask::Word any = 0;
    for (int near = 0; near < 27; ++near) {
      any |= phase.wordsOf(wrap(first.row + near / 3 % 3 - 1, size_.rows),
                           wrap(first.slice + near / 9 - 1, size_.slices))[wrap(
          first.column / PoreMask::columnsPerWord + near % 3 - 1, phase.wordsPerRow())];
    }
    return any != 0;
  }

  [[nodiscard]] double gradientAt(Site site, const PoreMask& otherPhase) const {
    Vector sum;
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      const std::array c{component(channel, 0), component(channel, 1), component(channel, 2)};
      sum = has(otherPhase, site, c) ? sum + Vector{1.0 * c[0], 1.0 * c[1], 1.0 * c[2]} : sum;
    }
    return sum.length() / traitsOf(Lattice::Fchc).secondMoment;
  }

  Size size_;
  std::array<bool, 3> wraps_;
  PoreMask water_;
  PoreMask oil_;
};

}  // namespace

Morphology Model::measureMorphology(const StateView& state) const {
  if (!state.info.gas.hasOil()) {
    return {};
  }
  const Phases phases(state);
  const Rows own = state.info.ownSlices();
  std::vector<double> areas(own.count);
  std::vector<std::int64_t> characteristics(own.count);
  forEachOnHost("LatticeGas::Observables::measurePhases", own.count, [&](int slice) {
    for (int row = 0; row < state.info.size.rows; ++row) {
      areas[slice] += phases.areaIn(row, own.first + slice);
      characteristics[slice] += phases.eulerCharacteristicIn(row, own.first + slice);
    }
  });
  const Ranks& ranks = state.info.ranks;
  return {
      sumOfRows(ranks, areas), phases.dropletCount(),
      ranks.sum(std::accumulate(characteristics.begin(), characteristics.end(), std::int64_t{0}))};
}

}  // namespace latticegas::fchc
