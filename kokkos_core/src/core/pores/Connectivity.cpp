#include "core/pores/Connectivity.hpp"

#include <algorithm>
#include <latticegas/Machine.hpp>
#include <numeric>
#include <utility>

namespace latticegas {
namespace {

/// Consecutive pores in a row.
struct Run {
  int first;
  int end;
};

/// A union-find structure that also tracks how many periods along z lie between its members, which
/// Boost's does not. A cluster that meets itself in another period percolates.
class Clusters {
 public:
  enum Mark : std::uint8_t { AtInlet = 1, AtOutlet = 2, Conducts = AtInlet | AtOutlet };

  explicit Clusters(std::size_t count) : parents_(count), periods_(count), marks_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// Joins `one` to the periodic image of `other` that lies `periods` further on.
  void join(std::size_t one, std::size_t other, int periods) {
    const auto [root, toRoot] = find(one);
    const auto [otherRoot, toOtherRoot] = find(other);
    const int between = periods + toOtherRoot - toRoot;
    if (root != otherRoot) {
      const auto [kept, joined] = std::minmax(root, otherRoot);
      parents_[joined] = kept;
      periods_[joined] = joined == root ? between : -between;
      marks_[kept] |= marks_[joined];
    } else if (between != 0) {
      marks_[root] = Conducts;
    }
  }

  [[nodiscard]] std::int64_t count() const {
    std::int64_t roots = 0;
    for (std::size_t member = 0; member < parents_.size(); ++member) {
      roots += parents_[member] == member ? 1 : 0;
    }
    return roots;
  }

  [[nodiscard]] std::size_t rootOf(std::size_t member) { return find(member).first; }
  void mark(std::size_t member, Mark mark) { marks_[rootOf(member)] |= mark; }
  [[nodiscard]] bool conducts(std::size_t member) { return marks_[rootOf(member)] == Conducts; }

 private:
  /// Returns the root, and the periods from the member to it. It uses path halving.
  std::pair<std::size_t, int> find(std::size_t member) {
    int periods = 0;
    for (; parents_[member] != member; member = parents_[member]) {
      periods_[member] += periods_[parents_[member]];
      parents_[member] = parents_[parents_[member]];
      periods += periods_[member];
    }
    return {member, periods};
  }

  std::vector<std::size_t> parents_;
  std::vector<int> periods_;
  std::vector<std::uint8_t> marks_;
};

class Runs {
 public:
  explicit Runs(const PoreMask& mask) : rows_(mask.size().rows) {
    double most = 0;
    for (const PoreMask::Word word : mask.words()) {
      most += countBits(word & ~(word << 1));
    }
    constexpr double bytesWithCluster = sizeof(Run) + 13;
    requireMemory(most * bytesWithCluster, mask.size(), "Use a part of the scan.");
    runs_.reserve(static_cast<std::size_t>(most));
    for (int slice = 0; slice < mask.size().slices; ++slice) {
      for (int row = 0; row < rows_; ++row) {
        starts_.push_back(runs_.size());
        forEachPore(mask, row, slice, [&](Site pore) {
          if (runs_.size() == starts_.back() || runs_.back().end != pore.column) {
            runs_.push_back({pore.column, pore.column});
          }
          ++runs_.back().end;
        });
      }
    }
    starts_.push_back(runs_.size());
  }

  [[nodiscard]] std::size_t count() const { return runs_.size(); }
  const Run& operator[](std::size_t index) const { return runs_[index]; }

  using Range = std::pair<std::size_t, std::size_t>;
  [[nodiscard]] Range of(int row, int slice) const {
    const std::size_t index = static_cast<std::size_t>(slice) * rows_ + row;
    return {starts_[index], starts_[index + 1]};
  }

  void joinOverlaps(Range one, Range other, int periods, Clusters& clusters) const {
    while (one.first < one.second && other.first < other.second) {
      const Run a = runs_[one.first];
      const Run b = runs_[other.first];
      if (a.first < b.end && b.first < a.end) {
        clusters.join(one.first, other.first, periods);
      }
      ++(a.end < b.end ? one : other).first;
    }
  }

 private:
  int rows_;
  std::vector<Run> runs_;
  std::vector<std::size_t> starts_;
};

void joinRow(const Runs& runs, Size size, const std::array<bool, 3>& wraps, int row, int slice,
             Clusters& clusters) {
  const Runs::Range own = runs.of(row, slice);
  const auto [first, end] = own;
  if (wraps[0] && first < end && runs[first].first == 0 && runs[end - 1].end == size.columns) {
    clusters.join(first, end - 1, 0);
  }
  if (row + 1 < size.rows || wraps[1]) {
    runs.joinOverlaps(own, runs.of(wrap(row + 1, size.rows), slice), 0, clusters);
  }
  const bool isLast = slice + 1 == size.slices;
  if (!isLast || wraps[2]) {
    runs.joinOverlaps(own, runs.of(row, isLast ? 0 : slice + 1), isLast ? 1 : 0, clusters);
  }
  for (std::size_t run = first; run < end && !wraps[2]; ++run) {
    if (slice == 0) {
      clusters.mark(run, Clusters::AtInlet);
    }
    if (isLast) {
      clusters.mark(run, Clusters::AtOutlet);
    }
  }
}

Clusters clustersOf(const Runs& runs, Size size, const std::array<bool, 3>& wraps) {
  Clusters clusters(runs.count());
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      joinRow(runs, size, wraps, row, slice, clusters);
    }
  }
  return clusters;
}

}  // namespace

std::int64_t countClusters(const PoreMask& mask, const std::array<bool, 3>& wraps) {
  return clustersOf(Runs(mask), mask.size(), wraps).count();
}

std::vector<std::int64_t> clusterVolumes(const PoreMask& mask, const std::array<bool, 3>& wraps) {
  const Runs runs(mask);
  Clusters clusters = clustersOf(runs, mask.size(), wraps);
  std::vector<std::int64_t> volumes(runs.count());
  for (std::size_t run = 0; run < runs.count(); ++run) {
    volumes[clusters.rootOf(run)] += runs[run].end - runs[run].first;
  }
  volumes.erase(std::remove(volumes.begin(), volumes.end(), 0), volumes.end());
  return volumes;
}

PoreMask conductingPores(const PoreMask& sample, const SampleBoundaries& surroundings) {
  const Size size = sample.size();
  const Runs runs(sample);
  Clusters clusters = clustersOf(runs, size, surroundings.wraps());
  PoreMask kept(size);
  for (int slice = 0; slice < size.slices; ++slice) {
    for (int row = 0; row < size.rows; ++row) {
      for (auto [run, end] = runs.of(row, slice); run < end; ++run) {
        const int last = clusters.conducts(run) ? runs[run].end : 0;
        for (int column = runs[run].first; column < last; ++column) {
          kept.makePore({column, row, slice});
        }
      }
    }
  }
  return kept;
}

}  // namespace latticegas
