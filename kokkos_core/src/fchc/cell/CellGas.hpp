#pragma once

#include <functional>
#include <latticegas/Calibration.hpp>
#include <latticegas/Statistics.hpp>

#include "core/Engine.hpp"
#include "fchc/rules/MixedSite.hpp"
#include "fchc/storage/Slices.hpp"

namespace latticegas::fchc {

/// Water and oil under any rule in the pores of a flow cell, through which they move along z. The
/// masks, sites and channels that it takes and gives are those of the cell, on all ranks.
///
/// The lattice stores 64 columns and 8 rows at a time. So it takes the cell's axes in the order
/// that leaves least of that empty, which in a thin cell saves most of the work.
class CellGas {
 public:
  struct Settings {
    FluidPair fluids;
    std::array<bool, 3> wraps;
    std::int32_t seed;
    Kernel kernel;
    Ranks ranks;
  };

  struct Conditions {
    Boundaries sides;
    std::function<double(Site)> chargeAt;  ///< Of a solid site.
    double acceleration = 0;
  };

  /// What a set of pores holds. A site that is neither pure water nor pure oil counts in part.
  struct Contents {
    double waterVolume;
    /// The mean mass of a site of pure oil less that of one of pure water. 0 if either is absent.
    double massOfOilOverWater;
  };

  /// It has no particles yet.
  CellGas(const PoreMask& pores, const Settings& settings);

  /// The most that it takes on each rank.
  static double bytesFor(Size cell, const Ranks& ranks);

  /// Draws the particles at rest, with those of a step's random numbers.
  void fill(const PoreMask& oil, std::int64_t step);
  void setParticles(const std::function<ColoredSite(Site)>& siteAt);
  /// Call it before the first step. The particles stay.
  void apply(const Conditions& conditions);
  void advance(std::int64_t from, std::int64_t steps);

  [[nodiscard]] Contents contentsOf(Rows slices) const;
  /// Of a pore.
  [[nodiscard]] double meanMass() const;
  /// The sites that hold more oil than water.
  [[nodiscard]] PoreMask oilSites() const;
  /// How far the particles of water and of oil moved along z in the last step, in all.
  [[nodiscard]] std::array<double, 2> moves();

  [[nodiscard]] Slices slices() const { return {lattice_, info_.ranks}; }

 private:
  /// Calls `body(place, site)` for each own pore, with its place in the planes and in the cell.
  template <typename Body>
  void forEachOwnPore(const char* label, const Body& body) const;

  std::array<int, 3> cellAxes_;  // By axis of the lattice.
  Settings settings_;
  StateInfo info_;
  PoreMask pores_;  // Along the axes of the lattice.
  DeviceLattice lattice_;
  std::unique_ptr<Engine> engine_;
};

/// Axis k of the result is the axis `axes[k]` of the original.
Site permuted(Site site, const std::array<int, 3>& axes);
ColoredSite permuted(ColoredSite state, const std::array<int, 3>& axes);
/// The permutation that undoes one.
std::array<int, 3> inverseOf(const std::array<int, 3>& axes);

}  // namespace latticegas::fchc
