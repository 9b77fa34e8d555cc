#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <latticegas/Error.hpp>
#include <latticegas/Unpacking.hpp>

// Marks functions that GPU kernels call, without exposing Kokkos to users of these headers.
#if defined(__CUDACC__) || defined(__HIPCC__)
#define LATTICEGAS_HOST_DEVICE __host__ __device__
#else
#define LATTICEGAS_HOST_DEVICE
#endif

namespace latticegas {

enum class Lattice {
  HexagonalWithRest,
  Hexagonal,
  Fchc,  ///< See Fchc.hpp.
};

constexpr Lattice allLattices[] = {Lattice::HexagonalWithRest, Lattice::Hexagonal, Lattice::Fchc};

/// On the hexagonal lattices, channel i < 6 points at 60 i degrees, anticlockwise from +x.
constexpr int movingChannelCount = 6;
constexpr int restChannel = 6;
constexpr int maxChannelCount = 7;

/// The distance between the rows of a hexagonal lattice, in lattice spacings.
constexpr double rowHeight = 0.86602540378443864676;

/// What code that serves all lattices needs to know of one.
struct LatticeTraits {
  const char* name;
  int dimensions;
  int channels;
  int siteBytes;     ///< The bytes per site in the array of one fluid.
  int momentumAxes;  ///< The number of momentum components that collisions conserve.
  int secondMoment;  ///< The sum over the channels of the squared velocity along any axis.
  double rowSpacing;
  double
      momentumUnitX;  ///< Momenta are whole multiples of this along x, and of `rowSpacing` along y.
  double advectionScale;        ///< The advection factor g in the limit of low density.
  bool hasShiftedRows = false;  ///< Whether odd rows lie half a spacing to the right.
  int squaredLongestMove = 1;   ///< The longest squared distance that a particle moves in a step.

  [[nodiscard]] constexpr bool isVolume() const { return dimensions == 3; }
  [[nodiscard]] constexpr int sides() const { return 2 * dimensions; }
};

LATTICEGAS_HOST_DEVICE constexpr LatticeTraits traitsOf(Lattice lattice) {
  constexpr LatticeTraits traits[] = {
      {"Hexagonal with rest", 2, maxChannelCount, 1, 2, 3, rowHeight, 0.5, 7.0 / 12, true, 1},
      {"Hexagonal", 2, movingChannelCount, 1, 2, 3, rowHeight, 0.5, 6.0 / 12, true, 1},
      {"FCHC", 3, 24, 4, 4, 12, 1, 1, 2.0 / 3, false, 2}};
  return traits[static_cast<int>(lattice)];
}

LATTICEGAS_HOST_DEVICE constexpr int channelCount(Lattice lattice) {
  return traitsOf(lattice).channels;
}

/// A Cartesian vector, in lattice spacings.
struct Vector {
  double x = 0;
  double y = 0;
  double z = 0;

  [[nodiscard]] constexpr double along(int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  [[nodiscard]] double length() const { return std::hypot(std::hypot(x, y), z); }
  [[nodiscard]] constexpr double dot(Vector other) const {
    return x * other.x + y * other.y + z * other.z;
  }

  friend constexpr Vector operator+(Vector a, Vector b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  [[nodiscard]] constexpr Vector times(double factor) const {
    return {factor * x, factor * y, factor * z};
  }
  friend constexpr bool operator==(Vector a, Vector b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
  }
};

[[noreturn]] inline void refuseAsNotHexagonal(const char* function, const char* remedy) {
  throw Error(function, " is for the hexagonal lattices, and this is not one. For FCHC, use ",
              remedy, ".");
}

/// Guards the functions whose answer for FCHC would be wrong. A GPU's kernels cannot throw.
LATTICEGAS_HOST_DEVICE constexpr void requireHexagonal([[maybe_unused]] bool holds,
                                                       [[maybe_unused]] const char* function,
                                                       [[maybe_unused]] const char* remedy) {
#if !defined(__CUDA_ARCH__) && !defined(__HIP_DEVICE_COMPILE__)
  if (!holds) {
    refuseAsNotHexagonal(function, remedy);
  }
#endif
}

/// A vector between hexagonal sites, exact because x counts half spacings and y counts rows.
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
  requireHexagonal(channel < maxChannelCount, "velocity", "fchc::component");
  return velocities[channel];
}

LATTICEGAS_HOST_DEVICE constexpr int opposite(int movingChannel) {
  requireHexagonal(movingChannel < maxChannelCount, "opposite", "fchc::reversed");
  return (movingChannel + movingChannelCount / 2) % movingChannelCount;
}

struct Site {
  int column = 0;
  int row = 0;
  int slice = 0;
};

/// The position of a site on a hexagonal lattice. Odd rows lie half a spacing to the right.
constexpr Vector position(Site site) {
  requireHexagonal(site.slice == 0, "position", "positionOn");
  return cartesian({2 * site.column + (site.row & 1), site.row});
}

/// The extent of a lattice, whose sites are stored row by row and then slice by slice.
struct Size {
  int columns = 0;
  int rows = 0;
  int slices = 1;

  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr int along(int axis) const {
    return axis == 0 ? columns : axis == 1 ? rows : slices;
  }
  [[nodiscard]] constexpr std::size_t siteCount() const {
    return static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows) * slices;
  }
  [[nodiscard]] LATTICEGAS_HOST_DEVICE constexpr std::size_t indexOf(Site site) const {
    return (static_cast<std::size_t>(site.slice) * rows + site.row) * columns + site.column;
  }
  friend constexpr bool operator==(Size a, Size b) {
    return a.columns == b.columns && a.rows == b.rows && a.slices == b.slices;
  }
};

/// Brings an index that is at most one period outside [0, period) back into it.
LATTICEGAS_HOST_DEVICE constexpr int wrap(int index, int period) {
  return index + (index < 0 ? period : 0) - (index >= period ? period : 0);
}

/// The site to which a channel leads on a periodic hexagonal lattice.
LATTICEGAS_HOST_DEVICE constexpr Site neighbor(Size size, Site site, int channel) {
  requireHexagonal(size.slices == 1, "neighbor", "fchc::component");
  const LatticeVector c = velocity(channel);
  return {wrap(site.column + ((c.x + (site.row & 1)) >> 1), size.columns),
          wrap(site.row + c.y, size.rows)};
}

/// The site at any offset on a periodic hexagonal lattice.
LATTICEGAS_HOST_DEVICE constexpr Site shifted(Size size, Site site, LatticeVector offset) {
  requireHexagonal(size.slices == 1, "shifted", "fchc::component");
  const int column = site.column + ((offset.x + (site.row & 1)) >> 1);
  const int row = site.row + offset.y;
  // Most offsets stay on the lattice, and then need no slow division.
  return {column >= 0 && column < size.columns ? column : wrap(column % size.columns, size.columns),
          row >= 0 && row < size.rows ? row : wrap(row % size.rows, size.rows)};
}

}  // namespace latticegas

LATTICEGAS_UNPACKS_AS(Vector, &latticegas::Vector::x, &latticegas::Vector::y);
LATTICEGAS_UNPACKS_AS(Site, &latticegas::Site::column, &latticegas::Site::row);
LATTICEGAS_UNPACKS_AS(Size, &latticegas::Size::columns, &latticegas::Size::rows);
