#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <latticegas/Machine.hpp>
#include <latticegas/Statistics.hpp>
#include <map>
#include <set>

#include "core/ranks/SumOfRows.hpp"
#include "core/runtime/Launch.hpp"
#include "core/state/Embedding.hpp"
#include "hexagonal/Model.hpp"

namespace latticegas {
namespace {

/// Marks a solid site. The other values are odd, so that no contour runs through a site.
constexpr std::int8_t noFluid = 0;

/// For each site, twice its smoothed colour (water minus oil), plus 1.
std::vector<std::int8_t> smoothedColors(const StateView& state) {
  const Size size = state.info.size;
  std::vector<std::int8_t> values(size.siteCount(), noFluid);
  forEachOnHost("LatticeGas::Observables::smoothColor", size.rows, [&](int row) {
    for (int column = 0; column < size.columns; ++column) {
      const std::size_t here = size.indexOf({column, row});
      int sum = state.at(here).color();
      for (int channel = 0; channel < maxChannelCount; ++channel) {
        sum += state.at(size.indexOf(neighbor(size, {column, row}, channel))).color();
      }
      values[here] = static_cast<std::int8_t>(state.isSolid(here) ? noFluid : 2 * sum + 1);
    }
  });
  return values;
}

/// Marching triangles: the length of the zero contour in a unit triangle with these values at its
/// corners.
double contourLength(std::array<double, 3> corners) {
  if (corners[0] * corners[1] * corners[2] == 0) {
    return 0;
  }
  for (int lone = 0; lone < 3; ++lone) {
    const double apex = corners[lone];
    const double left = corners[(lone + 1) % 3];
    const double right = corners[(lone + 2) % 3];
    if (apex * left < 0 && apex * right < 0) {
      const double a = apex / (apex - left);
      const double b = apex / (apex - right);
      return std::sqrt(a * a + b * b - a * b);
    }
  }
  return 0;
}

/// A union-find structure that counts its merges.
class UnionFind {
 public:
  explicit UnionFind(std::size_t count)
      : ranks_(count), parents_(count), sets_(ranks_.data(), parents_.data()) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::size_t find(std::size_t member) { return sets_.find_set(member); }
  void join(std::size_t a, std::size_t b) {
    if (find(a) != find(b)) {
      sets_.union_set(a, b);
      ++merges_;
    }
  }
  [[nodiscard]] std::int64_t merges() const { return merges_; }

 private:
  std::vector<std::uint8_t> ranks_;
  std::vector<std::size_t> parents_;
  boost::disjoint_sets<std::uint8_t*, std::size_t*> sets_;
  std::int64_t merges_ = 0;
};

/// The number of merges that join the ranks' pieces of droplets into whole droplets. `links` are
/// the pairs of neighbouring oil sites between this rank's last row and the next row.
std::int64_t mergesAcrossRanks(const StateInfo& info, const Embedding& embedding, UnionFind& pieces,
                               const std::vector<std::array<std::size_t, 2>>& links) {
  const Size size = embedding.view().info.size;
  const auto labelOf = [&](std::size_t site) {
    return size.indexOf({0, embedding.rows().first}) + pieces.find(site);
  };
  // To get the labels of the next rank's first row, this uses the halo of a lattice with two rows
  // per rank.
  Halo halo(info.ranks, 2 * info.ranks.count(), 2 * info.ranks.count(), 1);
  std::vector<std::size_t> labels(size.indexOf({0, halo.rows().rowCount()}));
  for (int column = 0; column < size.columns; ++column) {
    labels[column] = labelOf(column);
  }
  halo.fill(labels);
  std::set<std::array<std::size_t, 2>> distinct;
  for (const auto& [own, theirs] : links) {
    const auto column = static_cast<int>(theirs % size.columns);
    distinct.insert({labelOf(own), labels[size.indexOf({column, halo.rows().ownRows})]});
  }
  const auto all = info.ranks.gather(std::vector(distinct.begin(), distinct.end()));
  std::map<std::size_t, std::size_t> numbers;
  const auto numberOf = [&](std::size_t label) {
    return numbers.try_emplace(label, numbers.size()).first->second;
  };
  UnionFind droplets(2 * all.size());
  for (const auto& [below, above] : all) {
    droplets.join(numberOf(below), numberOf(above));
  }
  return droplets.merges();
}

}  // namespace

Morphology hexagonal::Model::measureMorphology(const StateView& state) const {
  if (!state.info.gas.hasOil()) {
    return {};
  }
  const Embedding embedding(state, 1);
  const Size size = embedding.view().info.size;
  const Size own{size.columns, embedding.rows().ownRows};
  requireMemory((2 + sizeof(std::size_t)) * static_cast<double>(size.siteCount()), state.info.size);
  const std::vector<std::int8_t> smoothed = smoothedColors(embedding.view());
  UnionFind pieces(own.siteCount());
  std::vector<std::array<std::size_t, 2>> linksToNextRank;
  std::vector<double> lengths(own.rows);
  std::int64_t oilSites = 0;
  std::int64_t trianglesLessEdges = 0;

  // Each site owns its edges along channels 0 to 2, and the two triangles between them.
  const auto visit = [&](Site site) {
    const std::size_t here = size.indexOf(site);
    const auto at = [&](int channel) { return size.indexOf(neighbor(size, site, channel)); };
    const auto isOil = [&](int channel) { return smoothed[at(channel)] < 0; };
    for (const int first : {0, 1}) {
      lengths[site.row] += contourLength(
          {1.0 * smoothed[here], 1.0 * smoothed[at(first)], 1.0 * smoothed[at(first + 1)]});
    }
    if (smoothed[here] >= 0) {
      return;
    }
    ++oilSites;
    trianglesLessEdges +=
        static_cast<int>(isOil(0) && isOil(1)) + static_cast<int>(isOil(1) && isOil(2));
    for (const int channel : {0, 1, 2}) {
      if (!isOil(channel)) {
        continue;
      }
      --trianglesLessEdges;
      if (at(channel) < own.siteCount()) {
        pieces.join(here, at(channel));
      } else {
        linksToNextRank.push_back({here, at(channel)});
      }
    }
  };
  for (int row = 0; row < own.rows; ++row) {
    for (int column = 0; column < size.columns; ++column) {
      visit({column, row});
    }
  }
  const Ranks& ranks = state.info.ranks;
  const std::int64_t joined = mergesAcrossRanks(state.info, embedding, pieces, linksToNextRank);
  return {sumOfRows(ranks, lengths), ranks.sum(oilSites - pieces.merges()) - joined,
          ranks.sum(oilSites + trianglesLessEdges)};
}

}  // namespace latticegas
