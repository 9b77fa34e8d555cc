#pragma once

#include <array>
#include <latticegas/Calibration.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// The two slow experiments, in which water and oil really flow through a scan or a flat picture.
// docs/experiments.md has their methods. The results do not depend on threads, ranks or kernel.

namespace latticegas {

struct ExperimentSettings {
  FluidPair fluids;
  /// In degrees, through the water. Without one, all walls have the `wallCharge`.
  std::optional<double> contactAngle = 0;
  double wallCharge = 0;
  double tolerance = 0.01;  ///< A point has settled when twice its error is within this.
  double effort = 1;        ///< Scales the steps that a point may take.

  int axis = 2;
  bool isPeriodic = false;  ///< Otherwise the sides are sealed.
  int refinement = 1;       ///< Sites along the shortest edge of a voxel.
  Vector voxelEdges{1, 1, 1};
  std::int32_t seed = 1;
  Kernel kernel = Kernel::Automatic;
  Ranks ranks{};
};

/// What is left of an unfinished curve of format 1, which Python wrote.
struct EarlierRun {
  struct Point {
    /// A saturation; or a fluid's velocity alone over its acceleration; or the two relative
    /// permeabilities.
    std::vector<Measured> means;
    /// The cut-off water; or the change of density, and whether each fluid joins the ends.
    std::vector<double> findings;
    std::int64_t readings = 0;
    bool isSettled = false;
  };

  std::vector<Point> points;  ///< Those that are finished.
  /// Its lattice, along each axis of which runs one axis of the scan.
  std::array<int, 3> scanAxes{};
  Size size;
  /// The channels of each site. Both are null if the next point has not begun.
  const std::uint32_t* water = nullptr;
  const std::uint32_t* oil = nullptr;
};

namespace experiments {
class Experiment;
}  // namespace experiments

/// What both experiments can do. Each takes one point after another until it has settled.
class LATTICEGAS_EXPORT ExperimentRun {
 public:
  virtual ~ExperimentRun();
  ExperimentRun(const ExperimentRun&) = delete;
  ExperimentRun& operator=(const ExperimentRun&) = delete;

  /// Along the axes of the scan.
  [[nodiscard]] Size sites() const;
  /// About the most memory that it takes on each rank.
  [[nodiscard]] double bytes() const;
  /// The interfacial tension of the gas, in lattice units.
  [[nodiscard]] Measured tension() const;
  /// The share of the pores that lie in corners, or behind throats too narrow to hold a meniscus.
  [[nodiscard]] double narrowThroats() const;
  /// What makes the results doubtful, in sentences. Those on the sample are known at once.
  [[nodiscard]] std::vector<std::string> notes() const;

  [[nodiscard]] bool isDone() const;
  /// Takes a few steps. Throws `PremiseFailed` if they show that there is nothing to measure.
  void advance();
  /// What it is doing, for a progress bar.
  [[nodiscard]] std::string status() const;
  /// A guess from the speed so far. It is NaN before the first step.
  [[nodiscard]] double secondsLeft() const;
  /// Frees the lattice, after which the run can neither advance nor be saved.
  void finish();

  /// Writes the `PoreFluid` of each of the `sites` at one of the points. Returns false, and writes
  /// nothing, for a point of an `EarlierRun`.
  bool readPhases(std::size_t point, std::uint8_t* phases) const;

  /// A file name that only runs with these pores and settings, and with this physics, share.
  [[nodiscard]] std::string fileName() const;
  /// The last file stays whole until this one is. All ranks must see the same folder.
  void save(const std::string& path);
  /// Before the first step: goes on exactly as the saved run would have. Throws if the file is
  /// damaged or of another run.
  void resume(const std::string& path);
  /// Before the first step: keeps its points, and goes on with its particles. Throws if those do
  /// not fit the pores.
  void adopt(const EarlierRun& earlier);

 protected:
  explicit ExperimentRun(std::unique_ptr<experiments::Experiment> experiment);
  [[nodiscard]] const experiments::Experiment& experiment() const { return *experiment_; }

 private:
  std::unique_ptr<experiments::Experiment> experiment_;
};

/// Both experiments report these for each point.
struct ExperimentPoint {
  double capillaryNumber;  ///< Viscosity times Darcy's velocity, over the tension.
  double densityChange;    ///< The share by which pressure and force change the gas's density.
  std::int64_t steps;
  bool isSettled;
  std::string note;  ///< Empty unless the point is doubtful.
};

struct DrainagePoint : ExperimentPoint {
  Branch branch;
  double radius;        ///< 2 tension / pressure in voxel edges. It is infinite at no pressure.
  Measured saturation;  ///< Of water, as a share of the volume of all pores.
  double cutOffWater;   ///< The part of that which at most films join to its plate.
};

/// Presses oil into a sample full of water, between two porous plates.
class LATTICEGAS_EXPORT DrainageRun : public ExperimentRun {
 public:
  /// With no `radii`, the run chooses them. With `hasImbibition` it goes back through them to no
  /// pressure. Throws if a setting is invalid, no pores connect the ends, or it does not fit the
  /// memory.
  DrainageRun(const PoreMask& scan, const ExperimentSettings& settings,
              const std::vector<double>& radii = {}, bool hasImbibition = false);

  /// Those that are finished.
  [[nodiscard]] std::vector<DrainagePoint> points() const;
  /// At the highest pressure, once the drainage is over.
  [[nodiscard]] Measured finalSaturation() const;
  /// The residual oil saturation, once the imbibition is over.
  [[nodiscard]] Measured trappedOil() const;
};

struct SteadyFlowPoint : ExperimentPoint {
  double saturation;  ///< Of water, at the start.
  Measured krw;       ///< Neither is known unless the point has settled.
  Measured kro;
};

/// Drives water and oil through a sample together, until their flows are steady. Unless it is
/// periodic, the sample is followed by its mirror image.
class LATTICEGAS_EXPORT SteadyFlowRun : public ExperimentRun {
 public:
  /// With an `acceleration` of 0, the run chooses one. Throws as `DrainageRun` does.
  SteadyFlowRun(const PoreMask& scan, const ExperimentSettings& settings,
                const std::vector<double>& saturations, double acceleration = 0);

  [[nodiscard]] double acceleration() const;
  /// Those that are finished.
  [[nodiscard]] std::vector<SteadyFlowPoint> points() const;
};

}  // namespace latticegas
