#include "rock/sample/Texture.hpp"

#include <cmath>

namespace latticegas {
namespace {

using Voxel = std::array<int, 3>;

bool isPoreAt(const PoreMask& mask, const Voxel& voxel) {
  return mask.isPore({voxel[0], voxel[1], voxel[2]});
}

/// Calls `visit(axis, first, walls)` with a bit for each voxel of a word that differs from the
/// next.
template <typename Visitor>
void forEachWordOfWalls(const PoreMask& mask, const Visitor& visit) {
  constexpr int width = PoreMask::columnsPerWord;
  const Size size = mask.size();
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      const PoreMask::Word* const own = mask.wordsOf(row, slice);
      const PoreMask::Word* const nextRow = mask.wordsOf(std::min(row + 1, size.rows - 1), slice);
      const PoreMask::Word* const nextSlice =
          mask.wordsOf(row, std::min(slice + 1, size.slices - 1));
      for (int word = 0; word < mask.wordsPerRow(); ++word) {
        const Voxel first{word * width, row, slice};
        const PoreMask::Word changes = own[word] ^ own[word] >> 1;
        visit(0, first,
              word + 1 < mask.wordsPerRow()
                  ? changes ^ own[word + 1] << (width - 1)
                  : changes & ((PoreMask::Word{1} << (size.columns - 1) % width) - 1));
        visit(1, first, own[word] ^ nextRow[word]);
        visit(2, first, own[word] ^ nextSlice[word]);
      }
    }
  }
}

/// The face between a voxel and the next one along an axis.
struct WallFace {
  Voxel voxel;
  int axis;
};

/// About a thousand faces, spread evenly over all walls.
std::vector<WallFace> sampledWallsOf(const PoreMask& mask) {
  double count = 0;
  forEachWordOfWalls(mask, [&](int /*axis*/, const Voxel& /*first*/, PoreMask::Word walls) {
    count += countBits(walls);
  });
  const double gap = std::max(count / 1000, 1.0);
  std::vector<WallFace> faces;
  double passed = 0;
  double next = 0;
  forEachWordOfWalls(mask, [&](int axis, const Voxel& first, PoreMask::Word walls) {
    for (; walls != 0; walls &= walls - 1) {
      if (passed++ >= next) {
        faces.push_back({{first[0] + lowestBitOf(walls), first[1], first[2]}, axis});
        // The golden ratio keeps the choice out of step with any period of the sample.
        const auto taken = static_cast<double>(faces.size());
        next = gap * (taken + std::fmod(0.618034 * taken, 1.0));
      }
    }
  });
  return faces;
}

/// The thickness of the solid along an axis through one of its sites, capped at 3. A sealed side
/// counts as solid.
int thicknessAt(const PoreMask& mask, const SampleBoundaries& surroundings, const Voxel& solid,
                int axis) {
  int thickness = 1;
  for (const int sign : {-1, 1}) {
    for (int distance = 1; thickness < 3; ++distance, ++thickness) {
      Voxel other = solid;
      other[axis] = surroundings.within(axis, solid[axis] + sign * distance);
      if (other[axis] != SampleBoundaries::sealed && isPoreAt(mask, other)) {
        break;
      }
    }
  }
  return thickness;
}

/// The solid fraction of a box that is centred on a face. It is 1/2 at a flat wall, and less at a
/// convex one.
double solidShareRound(const PoreMask& mask, const WallFace& face, int reach) {
  const int stride = 1 + reach / 8;
  Voxel low{};
  Voxel high{};
  for (int axis = 0; axis < 3; ++axis) {
    const int across = axis == face.axis ? 1 : 0;
    const int room = std::min({reach - across, face.voxel[axis],
                               mask.size().along(axis) - 1 - across - face.voxel[axis]});
    low[axis] = face.voxel[axis] - room;
    high[axis] = face.voxel[axis] + across + room;
  }
  double solid = 0;
  double all = 0;
  for (int slice = low[2]; slice <= high[2]; slice += stride) {
    for (int row = low[1]; row <= high[1]; row += stride) {
      for (int column = low[0]; column <= high[0]; column += stride, ++all) {
        solid += mask.isPore({column, row, slice}) ? 0 : 1;
      }
    }
  }
  return solid / all;
}

}  // namespace

Texture::Texture(const PoreMask& mask)
    : size(mask.size()),
      porosity(static_cast<double>(mask.poreCount()) / static_cast<double>(size.siteCount())) {
  forEachWordOfWalls(mask, [&](int axis, const Voxel& /*first*/, PoreMask::Word walls) {
    wallsOnLine[axis] += countBits(walls);
  });
  for (int axis = 0; axis < 3; ++axis) {
    wallsOnLine[axis] *= size.along(axis) / static_cast<double>(size.siteCount());
  }
}

std::vector<int> Texture::axes() const {
  std::vector<int> found;
  for (int axis = 0; axis < 3; ++axis) {
    if (size.along(axis) > 1) {
      found.push_back(axis);
    }
  }
  return found;
}

double Texture::meanChord(bool ofPores) const {
  double perVoxel = 0;
  for (const int axis : axes()) {
    perVoxel += wallsOnLine[axis] / (size.along(axis) - 1) / static_cast<double>(axes().size());
  }
  return perVoxel > 0 ? 2 * (ofPores ? porosity : 1 - porosity) / perVoxel : HUGE_VAL;
}

double Texture::correlationLength() const {
  return 1 / (1 / meanChord(true) + 1 / meanChord(false));
}

bool Texture::isGranular() const {
  // A single ball that touches the sides has 1.6 walls on a line.
  double surplus = 0;
  for (const int axis : axes()) {
    surplus += wallsOnLine[axis] > 0.7 ? wallsOnLine[axis] - 1.8 : -HUGE_VAL;
  }
  return axes().size() > 1 && surplus > 0;
}

double shareOfThinSolids(const PoreMask& mask, const SampleBoundaries& surroundings) {
  const std::vector<WallFace> faces = sampledWallsOf(mask);
  const auto isThin = [&](WallFace face) {
    face.voxel[face.axis] += isPoreAt(mask, face.voxel) ? 1 : 0;
    int thinAxes = 0;
    for (int axis = 0; axis < 3; ++axis) {
      thinAxes += thicknessAt(mask, surroundings, face.voxel, axis) < 3 ? 1 : 0;
    }
    return thinAxes >= 2;  // A plate has the right drag however thin it is.
  };
  return static_cast<double>(std::count_if(faces.begin(), faces.end(), isThin)) /
         std::max(static_cast<double>(faces.size()), 1.0);
}

bool hasEvenSolids(const PoreMask& mask, const Texture& texture) {
  // The interquartile range of the solid fraction is 0.05 to 0.12 in fibre mats of porosity 0.8 to
  // 0.9. It is 0.19 to 0.21 for the pores of two sandstones and of packs of spheres.
  constexpr double widestSpread = 0.14;
  if (const Size size = mask.size();
      std::max({size.columns, size.rows, size.slices}) < 5 * texture.meanChord(false)) {
    return false;  // A single pore of a rock may be evenly curved too.
  }
  const int reach =
      static_cast<int>(std::clamp(std::round(0.4 * texture.meanChord(false)), 2.0, 64.0));
  std::vector<double> shares;
  for (const WallFace& face : sampledWallsOf(mask)) {
    shares.push_back(solidShareRound(mask, face, reach));
  }
  std::sort(shares.begin(), shares.end());
  const auto quartile = [&](std::size_t number) { return shares[number * shares.size() / 4]; };
  return !shares.empty() && quartile(2) < 0.47 && quartile(3) - quartile(1) < widestSpread;
}

}  // namespace latticegas
