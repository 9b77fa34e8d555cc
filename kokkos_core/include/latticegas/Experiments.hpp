#pragma once

#include <array>
#include <latticegas/Calibration.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// The two direct simulations of two-phase flow through a scan or a flat picture: porous-plate
// drainage, and steady-state relative permeability. docs/experiments.md has their methods. The
// results do not depend on threads, ranks or kernel.

namespace latticegas {

struct ExperimentSettings {
  FluidPair fluids;
  /// In degrees, through the water. If it is empty, all walls have the `wallCharge`.
  std::optional<double> contactAngle = 0;
  double wallCharge = 0;
  double tolerance = 0.01;  ///< A point has settled when twice its error is within this.
  double effort = 1;        ///< Scales the number of steps that a point may take.

  int axis = 2;
  bool isPeriodic = false;  ///< Otherwise the sides are sealed.
  int refinement = 1;       ///< Sites along the shortest edge of a voxel.
  Vector voxelEdges{1, 1, 1};
  std::int32_t seed = 1;
  Kernel kernel = Kernel::Automatic;
  Ranks ranks{};
};

/// The contents of an unfinished run in save format 1, which the Python package wrote.
struct EarlierRun {
  struct Point {
    /// For a drainage, the saturation. For a steady flow, a single fluid's Darcy velocity over its
    /// acceleration, or the two relative permeabilities.
    std::vector<Measured> means;
    /// For a drainage, the cut-off water. For a steady flow, the change of density, and whether
    /// each fluid connects the two ends.
    std::vector<double> findings;
    std::int64_t readings = 0;
    bool isSettled = false;
  };

  std::vector<Point> points;  ///< The finished points.
  /// For each axis of the saved lattice, the axis of the scan that runs along it.
  std::array<int, 3> scanAxes{};
  Size size;
  /// The channels of each site. Both are null if the next point has not begun.
  const std::uint32_t* water = nullptr;
  const std::uint32_t* oil = nullptr;
};

namespace experiments {
class Experiment;
}  // namespace experiments

/// The interface of both experiments. Each runs one point (a pressure or a saturation) until it has
/// settled, and then goes on to the next.
class LATTICEGAS_EXPORT ExperimentRun {
 public:
  virtual ~ExperimentRun();
  ExperimentRun(const ExperimentRun&) = delete;
  ExperimentRun& operator=(const ExperimentRun&) = delete;

  /// The size of the sample in sites, along the axes of the scan.
  [[nodiscard]] Size sites() const;
  /// The approximate peak memory on each rank.
  [[nodiscard]] double bytes() const;
  /// The interfacial tension of the gas, in lattice units.
  [[nodiscard]] Measured tension() const;
  /// The share of the pores that lie in corners, or behind throats too narrow to hold a meniscus.
  [[nodiscard]] double narrowThroats() const;
  /// Warnings about the results, as sentences for the user. The warnings about the sample are known
  /// before the first step.
  [[nodiscard]] std::vector<std::string> notes() const;

  [[nodiscard]] bool isDone() const;
  /// Takes a few steps. Throws `PremiseFailed` if they show that there is nothing to measure.
  void advance();
  /// A short text for a progress bar.
  [[nodiscard]] std::string status() const;
  /// An estimate from the speed so far. It is NaN before the first step.
  [[nodiscard]] double secondsLeft() const;
  /// Frees the lattice, after which the run can neither advance nor be saved.
  void finish();

  /// Writes the `PoreFluid` of each of the `sites` at one of the points. Returns false, and writes
  /// nothing, for a point of an `EarlierRun`.
  bool readPhases(std::size_t point, std::uint8_t* phases) const;

  /// A file name that is unique to these pores, these settings and this version of the physics.
  [[nodiscard]] std::string fileName() const;
  /// Writes a checkpoint, which replaces the previous file atomically. All ranks must see the same
  /// folder.
  void save(const std::string& path);
  /// Continues exactly as the saved run would have. Call it before the first step. Throws if the
  /// file is damaged or belongs to another run.
  void resume(const std::string& path);
  /// Takes over the finished points of an earlier run, and continues from its particles. Call it
  /// before the first step. Throws if the particles do not fit the pores.
  void adopt(const EarlierRun& earlier);

 protected:
  explicit ExperimentRun(std::unique_ptr<experiments::Experiment> experiment);
  [[nodiscard]] const experiments::Experiment& experiment() const { return *experiment_; }

 private:
  std::unique_ptr<experiments::Experiment> experiment_;
};

/// Both experiments report these for each point.
struct ExperimentPoint {
  double capillaryNumber;  ///< Viscosity times Darcy velocity, over the tension.
  double densityChange;    ///< The relative change of the gas's density by pressure and force.
  std::int64_t steps;
  bool isSettled;
  std::string note;  ///< A warning about this point, or empty.
};

struct DrainagePoint : ExperimentPoint {
  Branch branch;
  double radius;        ///< 2 tension / pressure in voxel edges. It is infinite at no pressure.
  Measured saturation;  ///< The water saturation, relative to the volume of all pores.
  /// The share of the pore volume that holds trapped water: water with no path to the outlet plate
  /// except through wall films.
  double cutOffWater;
};

/// A porous-plate experiment: presses oil into a water-saturated sample between two semipermeable
/// plates.
class LATTICEGAS_EXPORT DrainageRun : public ExperimentRun {
 public:
  /// With no `radii`, the run chooses them. With `hasImbibition` it then goes back through them to
  /// zero capillary pressure. Throws if a setting is invalid, no pores connect the ends, or the
  /// lattice does not fit the memory.
  DrainageRun(const PoreMask& scan, const ExperimentSettings& settings,
              const std::vector<double>& radii = {}, bool hasImbibition = false);

  /// The finished points.
  [[nodiscard]] std::vector<DrainagePoint> points() const;
  /// The water saturation at the highest pressure. It is unknown until the drainage is over.
  [[nodiscard]] Measured finalSaturation() const;
  /// The residual oil saturation, once the imbibition is over.
  [[nodiscard]] Measured trappedOil() const;
};

struct SteadyFlowPoint : ExperimentPoint {
  double saturation;  ///< The water saturation at the start of the point.
  Measured krw;       ///< Neither relative permeability is known unless the point has settled.
  Measured kro;
};

/// Measures steady-state relative permeabilities: a body force drives water and oil through a
/// sample together. Unless the sample is periodic, it is followed by its mirror image.
class LATTICEGAS_EXPORT SteadyFlowRun : public ExperimentRun {
 public:
  /// With an `acceleration` of 0, the run chooses one. Throws as `DrainageRun` does.
  SteadyFlowRun(const PoreMask& scan, const ExperimentSettings& settings,
                const std::vector<double>& saturations, double acceleration = 0);

  [[nodiscard]] double acceleration() const;
  /// The finished points.
  [[nodiscard]] std::vector<SteadyFlowPoint> points() const;
};

}  // namespace latticegas
