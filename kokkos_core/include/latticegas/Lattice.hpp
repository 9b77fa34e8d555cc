#pragma once

#include <cstddef>
#include <cstdint>

// Marks functions that GPU kernels call, without showing Kokkos to those who include us.
#if defined(__CUDACC__) || defined(__HIPCC__)
#define LATTICEGAS_HOST_DEVICE __host__ __device__
#else
#define LATTICEGAS_HOST_DEVICE
#endif

namespace latticegas {

enum class Lattice { HexagonalWithRest, Hexagonal };

/// Channel i < 6 points at 60 i degrees, anticlockwise from +x.
constexpr int movingChannelCount = 6;
constexpr int restChannel = 6;
constexpr int maxChannelCount = 7;

/// The distance between rows, in lattice spacings.
constexpr double rowHeight = 0.86602540378443864676;

LATTICEGAS_HOST_DEVICE constexpr int channelCount(Lattice lattice) {
  return lattice == Lattice::HexagonalWithRest ? maxChannelCount : movingChannelCount;
}

/// Cartesian, in lattice spacings.
struct Vector {
  double x = 0;
  double y = 0;

  friend constexpr Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr bool operator==(Vector a, Vector b) { return a.x == b.x && a.y == b.y; }
};

/// A vector between sites, exact because x counts half spacings and y counts rows.
struct LatticeVector {
  int x = 0;
  int y = 0;

  LATTICEGAS_HOST_DEVICE constexpr LatticeVector& operator+=(LatticeVector other) {
    x += other.x;
    y += other.y;
    return *this;
  }
  friend constexpr LatticeVector operator+(LatticeVector a, LatticeVector b) { return a += b; }
  LATTICEGAS_HOST_DEVICE friend constexpr LatticeVector operator-(LatticeVector a,
                                                                  LatticeVector b) {
    return {a.x - b.x, a.y - b.y};
  }
  LATTICEGAS_HOST_DEVICE friend constexpr LatticeVector operator*(int factor, LatticeVector v) {
    return {factor * v.x, factor * v.y};
  }
  friend constexpr bool operator==(LatticeVector a, LatticeVector b) {
    return a.x == b.x && a.y == b.y;
  }
};

constexpr Vector cartesian(LatticeVector v) { return {0.5 * v.x, rowHeight * v.y}; }

/// Twice the dot product, which on this lattice is an integer.
LATTICEGAS_HOST_DEVICE constexpr int twiceDot(LatticeVector a, LatticeVector b) {
  return (a.x * b.x + 3 * a.y * b.y) / 2;
}

constexpr int squaredLength(LatticeVector v) { return twiceDot(v, v) / 2; }

LATTICEGAS_HOST_DEVICE constexpr LatticeVector velocity(int channel) {
  constexpr LatticeVector velocities[maxChannelCount] = {{2, 0},   {1, 1},  {-1, 1}, {-2, 0},
                                                         {-1, -1}, {1, -1}, {0, 0}};
  return velocities[channel];
}

LATTICEGAS_HOST_DEVICE constexpr int opposite(int movingChannel) {
  return (movingChannel + movingChannelCount / 2) % movingChannelCount;
}

struct Site {
  int column = 0;
  int row = 0;
};

/// Odd rows lie half a spacing to the right.
constexpr Vector position(Site site) {
  return cartesian({2 * site.column + (site.row & 1), site.row});
}

/// The extent of a lattice, whose sites are stored row by row.
struct Size {
  int columns = 0;
  int rows = 0;

  [[nodiscard]] constexpr std::size_t siteCount() const {
    return static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows);
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr std::size_t indexOf(Site site) const {
    return static_cast<std::size_t>(site.row) * static_cast<std::size_t>(columns) + site.column;
  }
  friend constexpr bool operator==(Size a, Size b) {
    return a.columns == b.columns && a.rows == b.rows;
  }
};

/// Brings an index that is at most one period outside [0, period) back into it.
LATTICEGAS_HOST_DEVICE constexpr int wrap(int index, int period) {
  return index + (index < 0 ? period : 0) - (index >= period ? period : 0);
}

/// Where a channel leads on a periodic lattice.
LATTICEGAS_HOST_DEVICE constexpr Site neighbor(Size size, Site site, int channel) {
  const LatticeVector c = velocity(channel);
  return {wrap(site.column + ((c.x + (site.row & 1)) >> 1), size.columns),
          wrap(site.row + c.y, size.rows)};
}

/// The site at any offset on a periodic lattice.
LATTICEGAS_HOST_DEVICE constexpr Site shifted(Size size, Site site, LatticeVector offset) {
  const int column = site.column + ((offset.x + (site.row & 1)) >> 1);
  const int row = site.row + offset.y;
  // Most offsets stay on the lattice, and then need no slow division.
  return {column >= 0 && column < size.columns ? column : wrap(column % size.columns, size.columns),
          row >= 0 && row < size.rows ? row : wrap(row % size.rows, size.rows)};
}

}  // namespace latticegas
