#pragma once

#include <functional>
#include <latticegas/Calibration.hpp>
#include <latticegas/Statistics.hpp>

#include "core/Engine.hpp"
#include "fchc/rules/MixedSite.hpp"
#include "fchc/storage/Slices.hpp"

namespace latticegas::fchc {

/// Two-phase flow under any rule in the pores of a flow cell, along z. The masks, sites and
/// channels in this interface use the cell's axes, and are global on all ranks.
///
/// The lattice stores tiles of 64 columns and 8 rows. So it permutes the cell's axes into the order
/// that needs the least padding, which in a thin cell saves most of the work.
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
    std::function<double(Site)> chargeAt;  ///< The wall charge of a solid site.
    double acceleration = 0;
  };

  /// What a set of pores holds. A site that is neither pure water nor pure oil counts in part.
  struct Contents {
    double waterVolume;
    /// The mean mass of a site of pure oil minus that of a site of pure water. It is 0 if either
    /// kind is absent.
    double massOfOilOverWater;
  };

  /// The gas starts without particles.
  CellGas(const PoreMask& pores, const Settings& settings);

  /// The peak memory on each rank.
  static double bytesFor(Size cell, const Ranks& ranks);

  /// Draws a gas at rest, with the random numbers of `step`.
  void fill(const PoreMask& oil, std::int64_t step);
  void setParticles(const std::function<ColoredSite(Site)>& siteAt);
  /// Sets the boundary conditions and the force, and keeps the particles. Call it before the first
  /// step.
  void apply(const Conditions& conditions);
  void advance(std::int64_t from, std::int64_t steps);

  [[nodiscard]] Contents contentsOf(Rows slices) const;
  /// The mean number of particles per pore site.
  [[nodiscard]] double meanMass() const;
  /// The sites that hold more oil than water.
  [[nodiscard]] PoreMask oilSites() const;
  /// The total displacement along z in the last step, of the water and of the oil.
  [[nodiscard]] std::array<double, 2> moves();

  [[nodiscard]] Slices slices() const { return {lattice_, info_.ranks}; }

 private:
  /// Calls `body(place, site)` for each of this rank's pores, with its coordinates in the planes
  /// and in the cell.
  template <typename Body>
  void forEachOwnPore(const char* label, const Body& body) const;

  std::array<int, 3> cellAxes_;  // The cell's axis for each axis of the lattice.
  Settings settings_;
  StateInfo info_;
  PoreMask pores_;  // Along the axes of the lattice.
  DeviceLattice lattice_;
  std::unique_ptr<Engine> engine_;
};

/// Axis k of the result is the axis `axes[k]` of the original.
Site permuted(Site site, const std::array<int, 3>& axes);
ColoredSite permuted(ColoredSite state, const std::array<int, 3>& axes);
/// The inverse permutation.
std::array<int, 3> inverseOf(const std::array<int, 3>& axes);

}  // namespace latticegas::fchc
