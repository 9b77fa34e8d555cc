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

/// The smallest radius, in sites, that the gas can hold. Its capillary pressure makes the densities
/// of the two fluids differ by 20%.
constexpr double leastRadiusOfGas = 1.5;

/// Pressures are given as Young-Laplace radii, 2 tension / capillary pressure, in units of the
/// shortest edge of a voxel.
struct RockCurvesSettings {
  CurvesMethod method = CurvesMethod::QuasiStatic;
  double contactAngle = 0;  ///< In degrees, through the water.
  /// The radii of the drainage, in any order. With none, the run chooses them.
  std::vector<double> radii;
  bool hasImbibition = false;
  bool hasPermeabilities = true;
  double margin = 0.25;  ///< The share of the length at the inlet that the results leave out.
  /// A pressure has settled when the saturation changes by at most half of this within the waiting
  /// time. Each flow runs until twice its error is within this share of the absolute permeability.
  double tolerance = 0.01;

  int axis = 2;             ///< Oil enters at its low end.
  bool joinsSides = false;  ///< Makes the sides periodic. Otherwise they are sealed.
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
  double radius;        ///< Infinite at zero pressure, and negative in forced imbibition.
  Measured saturation;  ///< The water saturation of the pores beyond the margin.
  Measured krw;
  Measured kro;
  /// False within a Haines jump, or if the saturation was still changing at the last step.
  bool isSettled;
  std::int64_t steps;  ///< The steps that the gas took at this pressure.
};

/// Measures the capillary pressure and the relative permeabilities of a scan or a flat picture.
/// docs/curves.md has the method. The results do not depend on threads, ranks or kernel.
class LATTICEGAS_EXPORT RockCurvesRun {
 public:
  /// Throws if a setting is invalid, no pores connect the ends, or the run does not fit the memory.
  RockCurvesRun(const PoreMask& scan, const RockCurvesSettings& settings);
  ~RockCurvesRun();
  RockCurvesRun(const RockCurvesRun&) = delete;
  RockCurvesRun& operator=(const RockCurvesRun&) = delete;

  /// The shortest edge of a voxel, in the unit of the settings.
  [[nodiscard]] double voxelEdge() const;
  /// The size of the sample in sites, along the axes of the scan.
  [[nodiscard]] Size sites() const;
  /// The approximate peak memory on each rank.
  [[nodiscard]] double bytes() const;
  /// Warnings about the results, as sentences for the user. The warnings about the sample are known
  /// before the first step.
  [[nodiscard]] std::vector<std::string> notes() const;

  [[nodiscard]] bool isDone() const;
  /// Takes a few steps.
  void advance();
  /// A short text for a progress bar.
  [[nodiscard]] std::string status() const;
  /// An estimate from the speed so far. It is NaN for the first few calls of `advance`.
  [[nodiscard]] double secondsLeft() const;
  /// Frees the lattices, after which the run can neither advance nor be saved.
  void finish();

  // The results so far. All of them describe the part of the sample beyond the margin.

  [[nodiscard]] double porosity() const;
  /// The absolute permeability, in squared voxel edges.
  [[nodiscard]] Measured permeability() const;
  [[nodiscard]] std::vector<CurvePoint> points() const;
  /// The water saturation at the highest pressure. It is unknown until the drainage is over.
  [[nodiscard]] Measured finalSaturation() const;
  /// The residual oil saturation, once the imbibition is over.
  [[nodiscard]] Measured trappedOil() const;

  /// Writes the `PoreFluid` of each of the `sites`, the margin included, at one of the `points`.
  void readPhases(std::size_t point, std::uint8_t* phases) const;

  /// A file name that is unique to these pores, these settings and this version of the physics.
  [[nodiscard]] std::string fileName() const;
  /// Writes a checkpoint, which replaces the previous file atomically. All ranks must see the same
  /// folder.
  void save(const std::string& path);
  /// Continues exactly as the saved run would have. Call it before the first step. Throws if the
  /// file is damaged or belongs to another run.
  void resume(const std::string& path);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace latticegas
