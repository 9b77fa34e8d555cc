#include <algorithm>
#include <latticegas/Machine.hpp>

#include "fchc/kernels/Propagate.hpp"
#include "fchc/kernels/vector/VectorKernels.hpp"

namespace latticegas::fchc {
namespace {

/// A strip and the one that is being fetched stay in the second-level cache.
constexpr int wordsPerStrip = 512;
/// Fewer words than this take less time than waking a thread for them.
constexpr std::int64_t minWordsPerBand = 256;

/// Each CPU thread sweeps a band of strips. It propagates a strip as soon as its neighbours have
/// collided, while they are still in the cache, so that a step reads and writes the lattice once.
/// Strips that border on another band wait for a second, short pass.
class VectorStepper final : public Stepper {
 public:
  VectorStepper(const VectorKernels& vector, StepData data)
      : vector_(vector),
        data_(std::move(data)),
        rowsPerStrip_(std::max(1, wordsPerStrip / data_.planes.words / rowsPerTile) * rowsPerTile),
        stripsPerSlice_(piecesOf(data_.planes.size.rows, rowsPerStrip_)),
        stripCount_(std::int64_t{stripsPerSlice_} * data_.planes.size.slices) {
    const Planes& planes = data_.planes;
    const std::int64_t worthwhile =
        planes.panel(planes.size.slices, 0) * planes.pitch / minWordsPerBand;
    bandCount_ = static_cast<int>(
        std::clamp<std::int64_t>(std::min(worthwhile, stripCount_), 1, threadCount()));
  }

  void step(const Device& /*space*/, RandomStream random) const override {
    forEachBand("LatticeGas::Step::sweepStrips", [&](std::int64_t first, std::int64_t end) {
      for (std::int64_t index = first; index < end; ++index) {
        vector_.collide(data_, random, strip(index), strip(std::min(index + 1, end - 1)));
        if (index > first && isInner(index - 1, first)) {
          propagateStrip(index - 1);
        }
      }
    });
    forEachBand("LatticeGas::Step::joinBands", [&](std::int64_t first, std::int64_t end) {
      for (std::int64_t index = first; index < end; ++index) {
        if (index + 1 == end || !isInner(index, first)) {
          propagateStrip(index);
        }
      }
    });
  }

 private:
  [[nodiscard]] Strip strip(std::int64_t index) const {
    const int firstRow = static_cast<int>(index % stripsPerSlice_) * rowsPerStrip_;
    return {static_cast<int>(index / stripsPerSlice_), firstRow,
            std::min(firstRow + rowsPerStrip_, data_.planes.size.rows)};
  }

  /// Whether the links of a strip stay between the start of its band and the next strip.
  [[nodiscard]] bool isInner(std::int64_t index, std::int64_t firstOfBand) const {
    if (data_.planes.size.slices == 1) {
      return true;  // Only the last strip leads back, and it is the last of its band.
    }
    return (index / stripsPerSlice_ - 1) * stripsPerSlice_ >= firstOfBand;
  }

  void propagateStrip(std::int64_t index) const {
    if (const Strip rows = strip(index); rows.slice < slicesToPropagate(data_.planes)) {
      vector_.propagate(data_.planes, rows);
    }
  }

  template <typename Body>
  void forEachBand(const char* label, const Body& body) const {
    if (bandCount_ == 1) {
      body(0, stripCount_);
      return;
    }
    forEachOnHost(label, bandCount_, [&](int band) {
      body(stripCount_ * band / bandCount_, stripCount_ * (band + 1) / bandCount_);
    });
  }

  const VectorKernels& vector_;
  StepData data_;
  int rowsPerStrip_;
  int stripsPerSlice_;
  std::int64_t stripCount_;
  int bandCount_;
};

}  // namespace

std::unique_ptr<Stepper> makeVectorStepper(const VectorKernels& vector, const Planes& planes,
                                           const BodyForce& force, const Ledger& ledger) {
  return std::make_unique<VectorStepper>(vector, StepData{planes, &tables(), force, ledger});
}

}  // namespace latticegas::fchc
