#pragma once

#include <cstdint>
#include <latticegas/Census.hpp>
#include <latticegas/Export.hpp>
#include <latticegas/Rule.hpp>
#include <latticegas/State.hpp>
#include <limits>
#include <memory>
#include <vector>

namespace latticegas {

/// The implementation of a step: portable, or SIMD for one instruction set. All give the same bits.
enum class Kernel {
  Automatic,  ///< The fastest that this machine runs.
  Portable,   ///< Plain Kokkos, on any back end.
  Avx2,
  Avx512,
  Sse4,
  Neon,
};

LATTICEGAS_EXPORT const char* kernelName(Kernel kernel);

/// The kernels that this build runs on this machine, fastest first.
LATTICEGAS_EXPORT std::vector<Kernel> availableKernels();

/// What happened in a step of a rule that uses a potential. A value that does not exist is NaN.
struct StepReport {
  /// The fraction that was accepted of the proposals that would change a site, if there were any.
  /// In a plane, the heat bath accepts all, and order 1 always reports 1.
  double acceptanceRate = std::numeric_limits<double>::quiet_NaN();
  /// The exact potential energy V after the step minus V before it, whatever the order of the rule.
  /// Dipoles have a V only if their couplings are reciprocal.
  double energyChange = std::numeric_limits<double>::quiet_NaN();
};

/// A running lattice gas, held in the memory of the back end (the CPU's or a GPU's).
class LATTICEGAS_EXPORT Simulation {
 public:
  /// Copies the initial state.
  explicit Simulation(const StateView& start, const Rule& rule = {},
                      Kernel kernel = Kernel::Automatic);
  ~Simulation();
  Simulation(Simulation&& other) noexcept;
  Simulation& operator=(Simulation&& other) noexcept;

  /// A step is the force, a collision, and propagation.
  void advance(std::int64_t steps);

  /// Goes back, or forward, to another state of the same gas, size, seed and geometry.
  void restore(const StateView& state);

  /// A copy of the state that stays in the back end's memory, and that only this simulation can
  /// restore.
  struct Snapshot;
  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;
  [[nodiscard]] std::size_t snapshotBytes() const;
  void restore(const Snapshot& snapshot);

  [[nodiscard]] const StateInfo& info() const;

  /// The kernel in use; never `Automatic`. It is `Portable` for a rule that has no other.
  [[nodiscard]] Kernel kernel() const;

  /// Costs two pair sums. Restoring a state forgets the last step.
  [[nodiscard]] StepReport lastStep() const;

  /// As the free functions of these names, but without copying the state from the back end.
  [[nodiscard]] BlockMoments sumBlocks(int blockSize) const;
  [[nodiscard]] std::vector<Census> coarseGrain(int blockSize) const;

  /// Starts a time average: sums blocks on the back end, over the present state and the state after
  /// each step. `restore` cancels it.
  void startAveraging(int blockSize);
  /// The same with a sample every `stride` steps. An even stride is alternately one step shorter
  /// and one longer, so that odd and even steps are sampled equally.
  void startSampling(int blockSize, int stride);
  /// The number of steps from the first sample to sample `number`.
  static constexpr std::int64_t stepsToSample(std::int64_t number, int stride) {
    return number * stride - (stride % 2 == 0 ? number % 2 : 0);
  }
  [[nodiscard]] BlockMoments finishSums();
  /// As `finishSums`, but with counts by channel. It needs a hexagonal lattice.
  [[nodiscard]] std::vector<Census> finishAveraging();
  /// Cancels the planned averages too.
  void cancelAveraging();

  /// The steps of a time average. Windows may overlap.
  struct Window {
    std::int64_t first = 0;
    std::int64_t last = 0;
    int blockSize = 1;
    int stride = 1;

    friend bool operator==(const Window& a, const Window& b) {
      return a.first == b.first && a.last == b.last && a.blockSize == b.blockSize &&
             a.stride == b.stride;
    }
  };
  /// The window may not start before the present step. Once it has started, it takes the memory of
  /// one set of block sums.
  void plan(const Window& window);
  [[nodiscard]] bool hasPlanned(const Window& window) const;
  /// Call it at the window's last step. Windows that ended earlier are dropped.
  [[nodiscard]] BlockMoments finishSums(const Window& window);

  void read(ChannelBuffers target) const;
  /// A copy of the present state. All its solid sites have the label 1, and wall charges as the
  /// engine has rounded them.
  [[nodiscard]] State state() const;

 private:
  friend class Timeline;
  /// The two halves of `advance`. The second may cost as much as a step, so `Timeline` defers it.
  void takeSteps(std::int64_t steps);
  void balanceBudget();

  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace latticegas
