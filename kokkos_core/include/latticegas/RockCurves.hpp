#pragma once

#include <cmath>
#include <latticegas/PoreMask.hpp>
#include <latticegas/Simulation.hpp>
#include <memory>
#include <string>
#include <vector>

namespace latticegas {

enum class CurvesMethod { QuasiStatic, Morphological };
enum class Branch { Drainage, Imbibition };
enum class PoreFluid : std::uint8_t { None, Water, Oil };

/// In sites. The pressure of this radius makes the densities of the two fluids differ by a fifth.
constexpr double leastRadiusOfGas = 1.5;

/// A radius is 2 tension / capillary pressure, in the shortest edge of a voxel.
struct RockCurvesSettings {
  CurvesMethod method = CurvesMethod::QuasiStatic;
  double contactAngle = 0;    ///< In degrees, through the water.
  std::vector<double> radii;  ///< Of the drainage, in any order. With none, the run chooses them.
  bool hasImbibition = false;
  bool hasPermeabilities = true;
  double margin = 0.25;  ///< The share of the length at the inlet that the results leave out.
  /// A pressure has settled when the saturation changes by half of this in its waiting time. Twice
  /// the error of each flow is within this share of the rock's permeability.
  double tolerance = 0.01;

  int axis = 2;             ///< Oil enters at its low end.
  bool joinsSides = false;  ///< Otherwise they are sealed.
  int refinement = 1;       ///< Sites along the shortest edge of a voxel.
  Vector voxelEdges{1, 1, 1};
  std::int32_t seed = 1;
  Kernel kernel = Kernel::Automatic;
  Ranks ranks{};
};

/// A value with its standard error. Both are NaN if it has not been measured.
struct Measured {
  double value = NAN;
  double error = NAN;

  [[nodiscard]] bool isKnown() const { return !std::isnan(value); }
};

struct CurvePoint {
  Branch branch;
  double radius;        ///< It is infinite at no pressure, and negative where water is forced in.
  Measured saturation;  ///< Of water, as a share of all pores beyond the margin.
  Measured krw;
  Measured kro;
  bool isSettled;  ///< It is not if it lies within a jump, or was still changing at its last step.
  std::int64_t steps;  ///< Of the gas, at this pressure.
};

/// Measures the capillary pressure and the relative permeabilities of a scan or a flat picture.
/// docs/curves.md has the method. The results do not depend on threads, ranks or kernel.
class LATTICEGAS_EXPORT RockCurvesRun {
 public:
  /// Throws if a setting is invalid, no pores connect the ends, or it does not fit the memory.
  RockCurvesRun(const PoreMask& scan, const RockCurvesSettings& settings);
  ~RockCurvesRun();
  RockCurvesRun(const RockCurvesRun&) = delete;
  RockCurvesRun& operator=(const RockCurvesRun&) = delete;

  /// The shortest edge of a voxel, in the unit of the settings.
  [[nodiscard]] double voxelEdge() const;
  /// Along the axes of the scan.
  [[nodiscard]] Size sites() const;
  /// About the most memory that it takes on each rank.
  [[nodiscard]] double bytes() const;
  /// What makes the results doubtful, in sentences. Those on the sample are known at once.
  [[nodiscard]] std::vector<std::string> notes() const;

  [[nodiscard]] bool isDone() const;
  /// Takes a few steps.
  void advance();
  /// What it is doing, for a progress bar.
  [[nodiscard]] std::string status() const;
  /// A guess from the speed so far. It is NaN for the first few calls of `advance`.
  [[nodiscard]] double secondsLeft() const;
  /// Frees the lattices, after which the run can neither advance nor be saved.
  void finish();

  // The results so far, which are all of the part beyond the margin.

  [[nodiscard]] double porosity() const;
  /// In squared voxel edges.
  [[nodiscard]] Measured permeability() const;
  [[nodiscard]] std::vector<CurvePoint> points() const;
  /// At the highest pressure, once the drainage is over.
  [[nodiscard]] Measured finalSaturation() const;
  /// The residual oil saturation, once the imbibition is over.
  [[nodiscard]] Measured trappedOil() const;

  /// Writes the `PoreFluid` of each of the `sites`, the margin included, at one of the `points`.
  void readPhases(std::size_t point, std::uint8_t* phases) const;

  /// A file name that only runs with these pores and settings, and with this physics, share.
  [[nodiscard]] std::string fileName() const;
  /// The last file stays whole until this one is. All ranks must see the same folder.
  void save(const std::string& path);
  /// Before the first step: goes on exactly as the saved run would have. Throws if the file is
  /// damaged or of another run.
  void resume(const std::string& path);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace latticegas
