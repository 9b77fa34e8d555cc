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

/// The code that takes the steps. All give the same bits.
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

/// What happened in a step of a rule that uses a potential. Not a number where there is none.
struct StepReport {
  /// The share that was accepted of the proposals that would change a site, if there were any. In a
  /// plane, a heat bath accepts all, and order 1 always reports 1.
  double acceptanceRate = std::numeric_limits<double>::quiet_NaN();
  /// The exact V after the step less V before it, whatever the order of the rule. Dipoles have a V
  /// only if their couplings are reciprocal.
  double energyChange = std::numeric_limits<double>::quiet_NaN();
};

/// A lattice gas that lives where the back end computes.
class LATTICEGAS_EXPORT Simulation {
 public:
  /// Copies the start.
  explicit Simulation(const StateView& start, const Rule& rule = {},
                      Kernel kernel = Kernel::Automatic);
  ~Simulation();
  Simulation(Simulation&& other) noexcept;
  Simulation& operator=(Simulation&& other) noexcept;

  /// A step is the force, a collision, and propagation.
  void advance(std::int64_t steps);

  /// Goes back, or forward, to another state of the same gas, size, seed and geometry.
  void restore(const StateView& state);

  /// A copy that stays where the lattice lives, and that only this simulation can restore.
  struct Snapshot;
  [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() const;
  [[nodiscard]] std::size_t snapshotBytes() const;
  void restore(const Snapshot& snapshot);

  [[nodiscard]] const StateInfo& info() const;

  /// The kernel in use; never `Automatic`. It is `Portable` for a rule that has no other.
  [[nodiscard]] Kernel kernel() const;

  /// Costs two pair sums. Restoring a state forgets the last step.
  [[nodiscard]] StepReport lastStep() const;

  /// As the functions of these names, without moving the state.
  [[nodiscard]] BlockMoments sumBlocks(int blockSize) const;
  [[nodiscard]] std::vector<Census> coarseGrain(int blockSize) const;

  /// Sums blocks, where the lattice lives, over the present state and that after each step.
  /// `restore` cancels it.
  void startAveraging(int blockSize);
  /// The same after every `stride` steps. So that odd and even steps take turns, an even stride is
  /// one step shorter and one longer by turns.
  void startSampling(int blockSize, int stride);
  /// The steps from the first sample to that of this number.
  static constexpr std::int64_t stepsToSample(std::int64_t number, int stride) {
    return number * stride - (stride % 2 == 0 ? number % 2 : 0);
  }
  [[nodiscard]] BlockMoments finishSums();
  /// The same by channel, on a hexagonal lattice.
  [[nodiscard]] std::vector<Census> finishAveraging();
  /// Ends those that were planned too.
  void cancelAveraging();

  /// The steps of an average that may overlap others.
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
  /// It may not start before the present step. Once it has started, it holds a set of sums.
  void plan(const Window& window);
  [[nodiscard]] bool hasPlanned(const Window& window) const;
  /// At its last step. Windows that ended before are dropped.
  [[nodiscard]] BlockMoments finishSums(const Window& window);

  void read(ChannelBuffers target) const;
  /// A copy of the present state, in which all solid sites have the label 1 and whole charges.
  [[nodiscard]] State state() const;

 private:
  friend class Timeline;
  /// The two halves of `advance`. The second may cost as much as a step, and so can be put off.
  void takeSteps(std::int64_t steps);
  void balanceBudget();

  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace latticegas
