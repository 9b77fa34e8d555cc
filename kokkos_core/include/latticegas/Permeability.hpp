#pragma once

#include <latticegas/PoreMask.hpp>
#include <latticegas/Simulation.hpp>
#include <memory>
#include <string>
#include <vector>

namespace latticegas {

constexpr double leastTolerance = 1e-4;
constexpr double greatestTolerance = 0.5;
constexpr int greatestRefinement = 64;

struct PermeabilitySettings {
  int axis = 2;  ///< The axis of the flow. The scan must be more than one voxel long along it.
  /// If false, the scan is sealed at its sides, and followed by its mirror image.
  bool isPeriodic = false;
  /// The run ends when twice the error is within this share of the permeability.
  double tolerance = 0.01;
  int refinement = 1;          ///< Sites along the shortest edge of a voxel.
  Vector voxelEdges{1, 1, 1};  ///< In any unit. Lengths in results are in the shortest of them.
  std::int32_t seed = 1;
  Kernel kernel = Kernel::Automatic;
  Ranks ranks{};
  /// Makes the sides periodic even if `isPeriodic` is false. The scan is then still mirrored along
  /// the flow.
  bool joinsSides = false;
  /// In squared voxel edges. If the permeability is lower than this, the tolerance is relative to
  /// this value instead.
  double referencePermeability = 0;
  /// If false, the run is quicker, and `finish` gives an empty flow.
  bool hasMeanFlow = true;
};

/// The permeability so far, in squared voxel edges.
struct PermeabilityReading {
  std::int64_t step = 0;
  double value = 0;
  double noise = 0;          ///< The standard error.
  double drift = 0;          ///< A bound on the change that is left until steady state.
  bool isWarmingUp = false;  ///< Later readings leave out the steps of the warm-up.

  [[nodiscard]] double error() const { return std::hypot(noise, drift); }
};

/// The mean flow in cubic blocks, along the axes of the scan. The last block of an axis may reach
/// beyond it.
struct MeanFlow {
  Size blocks;
  Vector blockEdges;  ///< In voxels along each axis.
  /// Three components for each block: the mean velocity over its voxels, solid ones included, under
  /// a unit pressure gradient at unit viscosity. So the mean over the scan is the permeability.
  std::vector<float> velocities;
  std::vector<float> porosities;  ///< For each block, counting only the pores that conduct.
  /// The mean speed over the mean velocity along the flow. It is 0 if nothing flows, or it
  /// cannot be known to 5%.
  double tortuosity = 0;
  double tortuosityError = 0;
  std::string tortuosityObstacle{};  ///< Why the tortuosity cannot be known, and the remedy.
};

/// Measures the absolute permeability of a scan or a flat picture, on FCHC at half filling.
/// docs/permeability.md has the method. The result does not depend on threads, ranks or kernel.
class LATTICEGAS_EXPORT PermeabilityRun {
 public:
  /// Throws if a setting is invalid, or the lattice does not fit the memory.
  PermeabilityRun(const PoreMask& scan, const PermeabilitySettings& settings);
  ~PermeabilityRun();
  PermeabilityRun(const PermeabilityRun&) = delete;
  PermeabilityRun& operator=(const PermeabilityRun&) = delete;

  [[nodiscard]] double porosity() const;
  [[nodiscard]] double connectedPorosity() const;
  /// The shortest edge of a voxel, in the unit of the settings.
  [[nodiscard]] double voxelEdge() const;
  /// The size of the sample in sites, along the axes of the scan.
  [[nodiscard]] Size sites() const;
  /// The approximate peak memory on each rank.
  [[nodiscard]] double bytes() const;
  /// Warnings about the result, as sentences for the user. They are known before the first step.
  [[nodiscard]] const std::vector<std::string>& notes() const;

  /// True from the start if no pores connect the two ends.
  [[nodiscard]] bool isDone() const;
  /// Takes a few steps.
  void advance();
  [[nodiscard]] std::int64_t step() const;
  /// An estimate of the step at which the run will be done.
  [[nodiscard]] std::int64_t expectedSteps() const;
  [[nodiscard]] double acceleration() const;

  /// Once the run is done, the last reading is the result.
  [[nodiscard]] const std::vector<PermeabilityReading>& readings() const;

  /// Frees the lattice, after which the run can neither advance nor be saved.
  [[nodiscard]] MeanFlow finish();

  /// A file name that is unique to these pores, axis, sides and seed.
  [[nodiscard]] std::string fileName() const;
  /// Writes a checkpoint, which replaces the previous file atomically. All ranks must see the same
  /// folder.
  void save(const std::string& path);
  /// Continues exactly as the saved run would have. Call it before the first step. Returns false if
  /// the saved run had a wider tolerance, and so too strong a force. Throws if the file is damaged
  /// or belongs to another run.
  bool resume(const std::string& path);
  /// Whether this run has resumed one with a narrower tolerance, which still needs the saved file.
  [[nodiscard]] bool continuesStricterRun() const;
  /// Whether `finish` can give the mean flow yet.
  [[nodiscard]] bool hasMeasuredFlow() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace latticegas
