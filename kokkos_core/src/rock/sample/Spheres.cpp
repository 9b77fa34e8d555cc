#include "rock/sample/Spheres.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/pores/DistanceTransform.hpp"
#include "core/runtime/Launch.hpp"
#include "rock/sample/Flood.hpp"
#include "rock/sample/Masks.hpp"

namespace latticegas {
namespace {

/// Sets the columns from `first` to before `end`.
void setColumns(PoreMask::Word* row, int first, int end) {
  constexpr int width = PoreMask::columnsPerWord;
  for (int next = 0; first < end; first = next) {
    next = (first / width + 1) * width;
    const int count = std::clamp(std::min(end, next) - first, 1, width);
    row[first / width] |= ~PoreMask::Word{0} >> (width - count) << (first & (width - 1));
  }
}

int wholeRootOf(int square) { return static_cast<int>(std::sqrt(static_cast<float>(square))); }

}  // namespace

Spheres::Spheres(PoreSpace pores, Ranks ranks)
    : pores_(std::move(pores)),
      ranks_(std::move(ranks)),
      slab_(ranks_.slab(pores_.size().slices, ranks_.rank())),
      squaredDistances_(squaredDistancesOf(pores_, slab_)) {
  const int own = squaredDistances_.empty()
                      ? 0
                      : *std::max_element(squaredDistances_.begin(), squaredDistances_.end());
  const std::vector<int> all = ranks_.gather(std::vector{own});
  greatestRadius_ = std::sqrt(*std::max_element(all.begin(), all.end()));
}

PoreMask Spheres::centresFor(double radius) const {
  // A radius that is the root of a whole number must not be lost to rounding.
  const double least = radius * radius - 1e-6;
  PoreMask centres(pores_.size());
  forEachOnHost("LatticeGas::Spheres::findCentres", slab_.count, [&](int index) {
    const int slice = slab_.first + index;
    std::size_t number = pores_.poresBeforeSlice(slice) - pores_.poresBeforeSlice(slab_.first);
    for (int row = 0; row < pores_.size().rows; ++row) {
      PoreMask::Word* const words = centres.wordsOf(row, slice);
      forEachPore(pores(), row, slice, [&](Site pore) {
        words[pore.column / PoreMask::columnsPerWord] |=
            static_cast<PoreMask::Word>(squaredDistances_[number++] >= least)
            << pore.column % PoreMask::columnsPerWord;
      });
    }
  });
  centres.join(ranks_);
  return centres;
}

double Spheres::radiusThatReaches(int slice) const {
  int reaches = 1;  // Both are squares of radii.
  auto fails = static_cast<int>(std::lround(greatestRadius_ * greatestRadius_)) + 1;
  while (fails - reaches > 1) {
    const int middle = (reaches + fails) / 2;
    const PoreMask reached = connectedTo(0, centresFor(std::sqrt(middle)), surroundings());
    (countIn({slice, 1}, reached) > 0 ? reaches : fails) = middle;
  }
  return std::sqrt(reaches);
}

int Spheres::wholeRadiusAt(Site ownPore) const {
  return wholeRootOf(
      squaredDistances_[pores_.numberOf(ownPore) - pores_.poresBeforeSlice(slab_.first)]);
}

/// The spheres in this rank's slab. It leaves out any that lie within a neighbour's sphere, as most
/// do.
std::vector<Spheres::Sphere> Spheres::ownSpheresAt(const PoreMask& centres) const {
  const Size size = centres.size();
  std::vector<std::vector<Sphere>> bySlice(slab_.count);
  forEachOnHost("LatticeGas::Spheres::list", slab_.count, [&](int index) {
    const auto consider = [&](Site centre) {
      const int radius = wholeRadiusAt(centre);
      const auto isLargerAt = [&](int column, int row, int slice) {
        return Rows{0, size.columns}.has(column) && Rows{0, size.rows}.has(row) &&
               slab_.has(slice) && centres.isPore({column, row, slice}) &&
               wholeRadiusAt({column, row, slice}) > radius;
      };
      const auto [x, y, z] = std::tuple(centre.column, centre.row, centre.slice);
      if (!(isLargerAt(x - 1, y, z) || isLargerAt(x + 1, y, z) || isLargerAt(x, y - 1, z) ||
            isLargerAt(x, y + 1, z) || isLargerAt(x, y, z - 1) || isLargerAt(x, y, z + 1))) {
        bySlice[index].push_back({centre, radius});
      }
    };
    for (int row = 0; row < size.rows; ++row) {
      forEachPore(centres, row, slab_.first + index, consider);
    }
  });
  std::vector<Sphere> spheres;
  for (std::vector<Sphere>& ofSlice : bySlice) {
    spheres.insert(spheres.end(), ofSlice.begin(), ofSlice.end());
    ofSlice = std::vector<Sphere>();
  }
  return spheres;
}

void Spheres::coverSlice(const Sphere& sphere, int slice, PoreMask& covered) const {
  const int rise = slice - sphere.centre.slice;
  const int room = sphere.radius * sphere.radius - 1 - rise * rise;
  if (room < 0) {
    return;
  }
  const int columns = covered.size().columns;
  const int reach = surroundings().isFlat() ? 0 : wholeRootOf(room);
  // A sphere crosses only a periodic side, since a sealed side is solid.
  for (int shift = -reach; shift <= reach; ++shift) {
    PoreMask::Word* const row =
        covered.wordsOf(surroundings().within(1, sphere.centre.row + shift), slice);
    const int half = wholeRootOf(room - shift * shift);
    const int first = surroundings().within(0, sphere.centre.column - half);
    const int end = first + std::min(2 * half + 1, columns);
    setColumns(row, first, std::min(end, columns));
    setColumns(row, 0, end - columns);
  }
}

PoreMask Spheres::coveredFrom(const PoreMask& centres) const {
  std::vector<Sphere> spheres = ownSpheresAt(centres);
  if (!ranks_.isAlone()) {
    spheres = ranks_.gather(spheres);
  }
  const auto firstFrom = [&](int slice) {
    return std::partition_point(spheres.begin(), spheres.end(),
                                [&](const Sphere& sphere) { return sphere.centre.slice < slice; });
  };
  const auto reach = static_cast<int>(greatestRadius_);
  PoreMask covered(pores_.size());
  forEachOnHost<Kokkos::Dynamic>("LatticeGas::Spheres::cover", slab_.count, [&](int index) {
    const int slice = slab_.first + index;
    std::for_each(firstFrom(slice - reach + 1), firstFrom(slice + reach),
                  [&](const Sphere& sphere) { coverSlice(sphere, slice, covered); });
  });
  covered.join(ranks_);
  return covered;
}

}  // namespace latticegas
