#include "rock/sample/Margins.hpp"

#include <cmath>
#include <numeric>
#include <optional>

#include "rock/sample/Texture.hpp"

namespace latticegas {
namespace {

/// The number of pore voxels on each line along an axis.
struct Projection {
  Projection(const PoreMask& mask, int along)
      : axis(along),
        across{along == 0 ? 1 : 0, along == 2 ? 1 : 2},
        grid{mask.size().along(across[0]), mask.size().along(across[1])},
        length(mask.size().along(along)),
        pores(grid.siteCount()) {
    for (int slice = 0; slice < mask.size().slices; ++slice) {
      for (int row = 0; row < mask.size().rows; ++row) {
        forEachPore(mask, row, slice, [&](Site pore) {
          const int place[] = {pore.column, row, slice};
          ++pores[grid.indexOf({place[across[0]], place[across[1]]})];
        });
      }
    }
  }

  [[nodiscard]] int unlike(bool isPore, int column, int row) const {
    const int count = pores[grid.indexOf({column, row})];
    return isPore ? length - count : count;
  }

  int axis;
  std::array<int, 2> across;
  Size grid;
  int length;
  std::vector<int> pores;
};

struct Trim {
  Margin margin;
  PoreMask rest;
};

std::optional<Trim> trimIfGranular(const PoreMask& mask, const Margin& margin,
                                   const std::array<Rows, 3>& box) {
  PoreMask rest = mask.cropped({box[0].first, box[1].first, box[2].first},
                               {box[0].count, box[1].count, box[2].count});
  return Texture(rest).isGranular() ? std::optional(Trim{margin, std::move(rest)}) : std::nullopt;
}

std::array<Rows, 3> wholeBoxOf(Size size) {
  return {Rows{0, size.columns}, Rows{0, size.rows}, Rows{0, size.slices}};
}

/// Uniform layers at the ends of an axis are a margin if no uniform stretch within is as thick, and
/// if either the rock starts abruptly after them or they are thicker than its pores and grains.
std::optional<Trim> trimLayers(const PoreMask& mask, const Texture& texture, const Projection& seen,
                               int side, bool isPore) {
  std::vector<double> unlike(seen.grid.along(side));
  for (int row = 0; row < seen.grid.rows; ++row) {
    for (int column = 0; column < seen.grid.columns; ++column) {
      unlike[side == 0 ? column : row] += seen.unlike(isPore, column, row);
    }
  }
  const int count = static_cast<int>(unlike.size());
  const double mean = std::accumulate(unlike.begin(), unlike.end(), 0.0) / count;
  // A segmentation leaves specks in the air.
  const auto isMixed = [&](double voxels) { return voxels > 0.02 * mean; };
  const auto first = std::find_if(unlike.begin(), unlike.end(), isMixed);
  const auto end = std::find_if(unlike.rbegin(), unlike.rend(), isMixed).base();
  if (first >= end) {
    return {};
  }
  // Fibres that lie flat start abruptly anywhere.
  std::vector<double> jumps(end - first);
  std::adjacent_difference(first, end, jumps.begin(),
                           [](double a, double b) { return std::abs(a - b); });
  std::sort(jumps.begin(), jumps.end());
  const double abrupt = std::max(0.3 * mean, 2.5 * jumps[jumps.size() * 4 / 5]);
  const auto layersIfMargin = [&](std::ptrdiff_t layers, double next) {
    const bool isOdd = std::search_n(first, end, layers, 0, [&](double voxels, int /*unused*/) {
                         return !isMixed(voxels);
                       }) == end;
    return isOdd && (next > abrupt || static_cast<double>(layers) > 2 * texture.correlationLength())
               ? static_cast<int>(layers)
               : 0;
  };
  const Margin margin{isPore,
                      seen.across[side],
                      {layersIfMargin(first - unlike.begin(), *first),
                       layersIfMargin(unlike.end() - end, *(end - 1))}};
  std::array<Rows, 3> box = wholeBoxOf(mask.size());
  box[margin.axis] = {margin.layers[0], count - margin.layers[0] - margin.layers[1]};
  return box[margin.axis].count < count ? trimIfGranular(mask, margin, box) : std::nullopt;
}

/// Lowers values to the greatest convex function below them. Infinite ones at the ends stay.
void makeConvex(std::vector<double>& values) {
  std::vector<std::size_t> corners;
  const auto slope = [&](std::size_t from, std::size_t to) {
    return (values[to] - values[from]) / static_cast<double>(to - from);
  };
  for (std::size_t index = 0; index < values.size(); ++index) {
    if (std::isfinite(values[index])) {
      while (corners.size() > 1 &&
             slope(corners.end()[-2], corners.back()) >= slope(corners.back(), index)) {
        corners.pop_back();
      }
      corners.push_back(index);
    }
  }
  for (std::size_t corner = 1; corner < corners.size(); ++corner) {
    const std::size_t from = corners[corner - 1];
    for (std::size_t index = from + 1; index < corners[corner]; ++index) {
      values[index] =
          values[from] + slope(from, corners[corner]) * static_cast<double>(index - from);
    }
  }
}

/// The convex hull of the lines that meet both phases, as the columns that it has in each row.
struct CoreOutline {
  CoreOutline(const Projection& seen, bool isPore, double shareOfRock) {
    std::vector<double> lefts(seen.grid.rows, HUGE_VAL);
    std::vector<double> negatedRights = lefts;
    const auto isMixed = [&](int column, int row) {
      return Rows{0, seen.grid.columns}.has(column) &&
             seen.unlike(isPore, column, row) > 0.1 * shareOfRock * seen.length;
    };
    for (int row = 0; row < seen.grid.rows; ++row) {
      for (int column = 0; column < seen.grid.columns; ++column) {
        // A line on its own has met specks.
        if (isMixed(column, row) && (isMixed(column - 1, row) || isMixed(column + 1, row))) {
          lefts[row] = std::min<double>(lefts[row], column);
          negatedRights[row] = -column;
          ++mixedLines;
        }
      }
    }
    makeConvex(lefts);
    makeConvex(negatedRights);
    for (int row = 0; row < seen.grid.rows; ++row) {
      const bool isMet = std::isfinite(lefts[row]);
      const int first = isMet ? static_cast<int>(std::ceil(lefts[row] - 1e-6)) : 0;
      rows.push_back({first, isMet ? static_cast<int>(1e-6 - negatedRights[row]) + 1 - first : 0});
      area += rows.back().count;
    }
  }

  /// Whether it fills the smallest circle round the middle of the grid that holds it, and that
  /// leaves out the corners.
  [[nodiscard]] bool isCentredDisc(Size grid) const {
    const auto fromMiddle = [&](int column, int row) {
      return std::hypot(column - (grid.columns - 1) / 2.0, row - (grid.rows - 1) / 2.0);
    };
    double radius = 0;
    for (int row = 0; row < grid.rows; ++row) {
      if (rows[row].count > 0) {
        radius = std::max(
            {radius, fromMiddle(rows[row].first, row), fromMiddle(rows[row].end() - 1, row)});
      }
    }
    double inside = 0;
    for (int row = 0; row < grid.rows; ++row) {
      for (int column = 0; column < grid.columns; ++column) {
        inside += fromMiddle(column, row) <= radius ? 1 : 0;
      }
    }
    return area > 0.85 * inside && radius < 0.89 * fromMiddle(0, 0) &&
           2 * radius < 1.3 * std::min(grid.columns, grid.rows);
  }

  /// The columns and the rows of the largest rectangle within the hull.
  [[nodiscard]] std::array<Rows, 2> largestRectangle() const {
    std::array<Rows, 2> best{};
    const int count = static_cast<int>(rows.size());
    const int stride = 1 + count / 2048;
    for (int low = 0; low < count; low += stride) {
      for (int high = low; high < count; high += stride) {
        const int first = std::max(rows[low].first, rows[high].first);
        const int width = std::min(rows[low].end(), rows[high].end()) - first;
        if (1.0 * width * (high + 1 - low) > 1.0 * best[0].count * best[1].count) {
          best = {Rows{first, width}, Rows{low, high + 1 - low}};
        }
      }
    }
    return best;
  }

  std::vector<Rows> rows;
  double area = 0;
  double mixedLines = 0;
};

/// The lines outside the hull are a margin, unless the rock could have so many single-phase lines
/// by chance.
std::optional<Trim> trimRound(const PoreMask& mask, const Texture& texture, const Projection& seen,
                              bool isPore) {
  const CoreOutline outline(seen, isPore, isPore ? 1 - texture.porosity : texture.porosity);
  const auto lines = static_cast<double>(seen.grid.siteCount());
  if (outline.area > 0.99 * lines || outline.area == 0) {
    return {};
  }
  std::array<Rows, 3> box = wholeBoxOf(mask.size());
  const std::array<Rows, 2> rectangle = outline.largestRectangle();
  box[seen.across[0]] = rectangle[0];
  box[seen.across[1]] = rectangle[1];
  std::optional<Trim> trim = trimIfGranular(mask, {isPore, seen.axis}, box);
  if (!trim) {
    return {};
  }
  const Texture rock(trim->rest);
  const double share = isPore ? rock.porosity : 1 - rock.porosity;
  const double chanceOfEvenLine =
      std::max({1 - outline.mixedLines / outline.area, 1 / lines,
                share * std::exp((1 - seen.length) / rock.meanChord(isPore))});
  const double patches = (lines - outline.area) / std::pow(2 * rock.correlationLength(), 2);
  // Chance seldom draws a circle, so a circle needs less evidence.
  const double leastSurprise = outline.isCentredDisc(seen.grid) ? 2.5 : 12;
  return -patches * std::log(chanceOfEvenLine) > leastSurprise ? trim : std::nullopt;
}

std::optional<Trim> firstTrimOf(const PoreMask& mask) {
  const Texture texture(mask);
  if (!std::isfinite(texture.correlationLength())) {
    return {};
  }
  const std::array<Projection, 3> views{Projection(mask, 0), Projection(mask, 1),
                                        Projection(mask, 2)};
  for (const bool isPore : {true, false}) {
    for (const Projection& seen : views) {
      for (const int side : {0, 1}) {
        if (std::optional<Trim> trim = trimLayers(mask, texture, seen, side, isPore)) {
          return trim;
        }
      }
    }
  }
  // Seen from the side, a core has an outside too, but less of it.
  std::optional<Trim> deepest;
  for (const bool isPore : {true, false}) {
    for (const Projection& seen : views) {
      if (std::optional<Trim> trim = trimRound(mask, texture, seen, isPore);
          trim && (!deepest || trim->rest.size().siteCount() < deepest->rest.size().siteCount())) {
        deepest = std::move(trim);
      }
    }
  }
  return deepest;
}

}  // namespace

Margins marginsOf(const PoreMask& scan) {
  // Margins may be nested: layers around a sleeve, and the sleeve around a core.
  constexpr std::size_t most = 12;
  Margins margins{{}, scan.corner(), scan.size()};
  for (std::optional<Trim> trim = firstTrimOf(scan); trim && margins.found.size() < most;
       trim = firstTrimOf(trim->rest)) {
    margins.found.push_back(trim->margin);
    margins.corner = trim->rest.corner();
    margins.size = trim->rest.size();
  }
  return margins;
}

}  // namespace latticegas
