#include <gtest/gtest.h>

#include <map>
#include <set>

#include "Curves.hpp"

// The morphological method against its definition, site by site.

namespace latticegas {
namespace {

class PlainSpheres {
 public:
  using Place = std::array<int, 3>;

  PlainSpheres(const PoreMask& pores, bool joinsSides) : pores_(pores), joinsSides_(joinsSides) {}

  [[nodiscard]] std::vector<std::uint8_t> phasesFor(double radius) const {
    const Size size = pores_.size();
    std::vector<std::uint8_t> phases;
    std::vector<Place> front;
    forEachVoxel(size, [&](int x, int y, int z) {
      phases.push_back(pores_.isPore({x, y, z}) ? 1 : 0);
      if (z == 0) {
        front.push_back({x, y, z});
      }
    });
    for (std::set<Place> seen; !front.empty();) {
      const Place centre = wrapped(front.back());
      front.pop_back();
      if (!isInside(centre) || !seen.insert(centre).second || depthAt(centre) < radius) {
        continue;
      }
      forEachNear(centre, [&](Place place, double distance) {
        if (isInside(place) && distance < std::floor(depthAt(centre))) {
          phases[size.indexOf({place[0], place[1], place[2]})] = 2;
        }
        if (distance == 1) {
          front.push_back(place);
        }
      });
    }
    return phases;
  }

 private:
  static constexpr int reach = 5;

  [[nodiscard]] Place wrapped(Place place) const {
    for (int axis = 0; axis < 2; ++axis) {
      const int length = pores_.size().along(axis);
      place[axis] =
          joinsSides_ || length == 1 ? (place[axis] + reach * length) % length : place[axis];
    }
    return place;
  }

  [[nodiscard]] bool isInside(Place place) const {
    const Size size = pores_.size();
    return Rows{0, size.columns}.has(place[0]) && Rows{0, size.rows}.has(place[1]) &&
           Rows{0, size.slices}.has(place[2]);
  }

  template <typename Visitor>
  void forEachNear(Place centre, const Visitor& visit) const {
    forEachVoxel({2 * reach + 1, 2 * reach + 1, 2 * reach + 1}, [&](int x, int y, int z) {
      visit(wrapped({centre[0] + x - reach, centre[1] + y - reach, centre[2] + z - reach}),
            std::sqrt((x - reach) * (x - reach) + (y - reach) * (y - reach) +
                      (z - reach) * (z - reach)));
    });
  }

  /// A seal is solid, and beyond the two ends there is nothing.
  [[nodiscard]] double depthAt(Place centre) const {
    if (const auto known = depths_.find(centre); known != depths_.end()) {
      return known->second;
    }
    double depth = HUGE_VAL;
    forEachNear(centre, [&](Place place, double distance) {
      if (Rows{0, pores_.size().slices}.has(place[2]) &&
          (!isInside(place) || !pores_.isPore({place[0], place[1], place[2]}))) {
        depth = std::min(depth, distance);
      }
    });
    return depths_[centre] = depth;
  }

  const PoreMask& pores_;
  bool joinsSides_;
  mutable std::map<Place, double> depths_;
};

RC_GTEST_PROP(Spheres, FillWhatAPlainSearchFinds, ()) {
  const int columns = *rc::gen::element(7, 12, 64, 67);
  const Size size{columns, *rc::gen::element(1, 5, columns < 20 ? 11 : 4), anyFrom(3, 7)};
  const PoreMask specks = speckled(size, 0.96, anyFrom(1, 1000));
  // The pillars keep every depth within the reach of the plain search, and the first column open.
  const PoreMask pores = maskOf(size, [&](int x, int y, int z) {
    return x == 0 || (specks.isPore({x, y, z}) && (x % 6 != 3 || y % 6 != 0));
  });
  RockCurvesSettings settings = drainageAt({2.3, 2, 1.5, 1});
  settings.method = CurvesMethod::Morphological;
  settings.joinsSides = anyFrom(0, 1) == 1;
  RockCurvesRun run(pores, settings);
  const std::vector<CurvePoint> points = runToEnd(run);
  const PlainSpheres plain(pores, settings.joinsSides);
  for (std::size_t point = 0; point < settings.radii.size(); ++point) {
    RC_ASSERT(phasesAt(run, point) ==
              plain.phasesFor(points[point].radius / (size.rows > 1 ? 1 : 2)));
  }
}

RC_GTEST_PROP(Spheres, AreGivenTheBoxThatIsCropped, ()) {
  const Size size{anyFrom(1, 200), anyFrom(1, 3), anyFrom(1, 3)};
  const PoreMask whole = speckled(size, 0.5, anyFrom(1, 1000));
  const Site corner{anyFrom(0, size.columns - 1), anyFrom(0, size.rows - 1),
                    anyFrom(0, size.slices - 1)};
  const Size part{anyFrom(1, size.columns - corner.column), anyFrom(1, size.rows - corner.row),
                  anyFrom(1, size.slices - corner.slice)};
  RC_ASSERT(whole.cropped(corner, part) == maskOf(part, [&](int x, int y, int z) {
              return whole.isPore({corner.column + x, corner.row + y, corner.slice + z});
            }));
}

}  // namespace
}  // namespace latticegas
