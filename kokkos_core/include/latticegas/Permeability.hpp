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
  int axis = 2;  ///< Of the flow. The scan must be more than one voxel long along it.
  /// Otherwise the scan is sealed at its sides, and followed by its mirror image.
  bool isPeriodic = false;
  /// The run ends when twice the error is within this share of the permeability.
  double tolerance = 0.01;
  int refinement = 1;          ///< Sites along the shortest edge of a voxel.
  Vector voxelEdges{1, 1, 1};  ///< In any unit. Lengths in results are in the shortest of them.
  std::int32_t seed = 1;
  Kernel kernel = Kernel::Automatic;
  Ranks ranks{};
  /// The sides repeat even if the scan does not, which is then still mirrored along the flow.
  bool joinsSides = false;
  /// In squared voxel edges. If the permeability is lower, the tolerance is a share of this one.
  double referencePermeability = 0;
  /// Without it a run is quicker, and `finish` gives an empty flow.
  bool hasMeanFlow = true;
};

/// The permeability so far, in squared voxel edges.
struct PermeabilityReading {
  std::int64_t step = 0;
  double value = 0;
  double noise = 0;          ///< The standard error.
  double drift = 0;          ///< A bound on what the settling may still change.
  bool isWarmingUp = false;  ///< If so, later readings leave its steps out.

  [[nodiscard]] double error() const { return std::hypot(noise, drift); }
};

/// The mean flow in cubic blocks, along the axes of the scan. The last block of an axis may reach
/// beyond it.
struct MeanFlow {
  Size blocks;
  Vector blockEdges;  ///< In voxels along each axis.
  /// Three values a block: the mean over its voxels, solid ones included, under a unit gradient of
  /// pressure at unit viscosity. So the mean over the scan is the permeability.
  std::vector<float> velocities;
  std::vector<float> porosities;  ///< Of the pores that conduct.
  /// The mean speed over the mean velocity along the flow. It is 0 if nothing flows, or it
  /// cannot be known to 5%.
  double tortuosity = 0;
  double tortuosityError = 0;
  std::string tortuosityObstacle{};  ///< In the second case: why, and what to do.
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
  /// Along the axes of the scan.
  [[nodiscard]] Size sites() const;
  /// About the most memory that it takes on each rank.
  [[nodiscard]] double bytes() const;
  /// What makes the result doubtful, in sentences. They are known before the first step.
  [[nodiscard]] const std::vector<std::string>& notes() const;

  /// At once, if no pores connect the two ends.
  [[nodiscard]] bool isDone() const;
  /// Takes a few steps.
  void advance();
  [[nodiscard]] std::int64_t step() const;
  /// A guess at the step at which it will be done.
  [[nodiscard]] std::int64_t expectedSteps() const;
  [[nodiscard]] double acceleration() const;

  /// The last is the result once it is done.
  [[nodiscard]] const std::vector<PermeabilityReading>& readings() const;

  /// Frees the lattice, after which the run can neither advance nor be saved.
  [[nodiscard]] MeanFlow finish();

  /// A file name that only runs with these pores, axis, sides and seed share.
  [[nodiscard]] std::string fileName() const;
  /// The last file stays whole until this one is. All ranks must see the same folder.
  void save(const std::string& path);
  /// Before the first step: goes on exactly as the saved run would have. Returns false if that had
  /// a wider tolerance, and so too strong a force. Throws if the file is damaged or of another run.
  bool resume(const std::string& path);
  /// Whether it has resumed a run with a narrower tolerance, which still needs the file.
  [[nodiscard]] bool continuesStricterRun() const;
  /// Whether `finish` can give the mean flow yet.
  [[nodiscard]] bool hasMeasuredFlow() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace latticegas
