#include <algorithm>
#include <chrono>
#include <latticegas/Machine.hpp>

#include "core/runtime/Launch.hpp"
#include "fchc/kernels/vector/VectorKernels.hpp"

namespace latticegas::fchc {
namespace {

/// A strip and the one that is being fetched stay in the cache.
constexpr int wordsPerStrip = 256;
/// Fewer words than this take less time than waking a thread for them.
constexpr std::int64_t minWordsPerBand = 256;

/// Temporal blocking: takes several steps in one pass through the memory, whose bandwidth would
/// otherwise be the limit.
///
/// The lattice is a ring of layers: its slices, or if there is only one, its strips. The links of a
/// layer lead to the one before. Each thread has a band of layers, and each step follows the
/// previous step through the band one layer behind, in the cache. That leaves a wedge at each
/// border between bands, a layer wider on both sides with each step, which a second, short pass
/// fills in.
///
/// Two fluids take one step in a pass, and their colours are counted two layers ahead of it.
class VectorStepper final : public Stepper {
 public:
  VectorStepper(const VectorKernels& vector, StepData data)
      : vector_(vector),
        data_(std::move(data)),
        size_(data_.planes.size),
        rowsPerStrip_(std::max(1, wordsPerStrip / data_.planes.words / rowsPerTile) * rowsPerTile),
        stripsPerSlice_(ceilDiv(size_.rows, rowsPerStrip_)),
        layerCount_(size_.slices > 1 ? size_.slices : stripsPerSlice_) {
    data_.tables = &tables();
    const std::int64_t worthwhile =
        data_.planes.panel(size_.slices, 0) * data_.planes.pitch / minWordsPerBand;
    bandCount_ = static_cast<int>(
        std::clamp<std::int64_t>(worthwhile, 1, std::min(layerCount_, threadCount())));
    for (std::int64_t band = 0; band <= bandCount_; ++band) {
      borders_.push_back(static_cast<int>(layerCount_ * band / bandCount_));
    }
    seconds_.resize(bandCount_);
  }

  [[nodiscard]] int advance(const Device& /*space*/, RandomStream random, int most) const override {
    if (hasOil()) {
      advanceTwoFluids(random);
      return 1;
    }
    // The wedges must not meet.
    const int steps = std::min(most, (layerCount_ / bandCount_ + 1) / 2);
    const auto randomOf = [&](int step) {
      return RandomStream{random.seed, random.step + step, random.rows};
    };
    forEachBand("LatticeGas::Step::sweepLayers", [&](int first, int end) {
      for (int front = first; front < end; ++front) {
        for (int step = 0; step < steps && front - step >= first + step; ++step) {
          const int layer = front - step;
          const int next = step + 1 < steps ? layer - 1 : front + 1;
          sweep(randomOf(step), layer, std::clamp(next, first, end - 1), layer > first + step);
        }
      }
    });
    forEachBand("LatticeGas::Step::fillWedges", [&](int border, int /*end*/) {
      for (int step = 0; step < steps; ++step) {
        for (int layer = border - step; layer < border + step; ++layer) {
          sweep(randomOf(step), wrap(layer, layerCount_), wrap(layer + 1, layerCount_), true);
        }
        propagateLayer(border + step);
      }
    });
    return steps;
  }

 private:
  [[nodiscard]] bool hasOil() const { return data_.planes.oil != nullptr; }
  [[nodiscard]] int stripsPerLayer() const { return size_.slices > 1 ? stripsPerSlice_ : 1; }

  [[nodiscard]] Strip strip(int layer, int index) const {
    const int firstRow = (size_.slices > 1 ? index : layer) * rowsPerStrip_;
    return {size_.slices > 1 ? layer : 0, firstRow, std::min(firstRow + rowsPerStrip_, size_.rows)};
  }

  /// A strip owns the links to the next one, which in a single slice is the next layer.
  void propagateStrip(int layer, int index) const {
    const Strip owner = strip(size_.slices > 1 ? layer : wrap(layer - 1, layerCount_), index);
    vector_.propagate(data_.planes, owner);
    if (hasOil()) {
      vector_.propagate(data_.planes.ofOil(), owner);
    }
  }

  void countColors(int layer) const {
    for (int index = 0; index < stripsPerLayer(); ++index) {
      vector_.countColors(data_, strip(layer, index));
    }
  }

  void propagateLayer(int layer) const {
    for (int index = 0; index < stripsPerLayer(); ++index) {
      propagateStrip(layer, index);
    }
  }

  /// Collides a layer with `collide(index)`. If the one before has collided too, its links can
  /// follow close behind.
  template <typename Collide>
  void sweepWith(int layer, bool withLinks, const Collide& collide) const {
    for (int index = 0; index < stripsPerLayer(); ++index) {
      collide(index);
      if (withLinks && index > 0) {
        propagateStrip(layer, index - 1);
      }
    }
    if (withLinks) {
      propagateStrip(layer, stripsPerLayer() - 1);
    }
  }

  void sweep(const RandomStream& random, int layer, int nextLayer, bool withLinks) const {
    sweepWith(layer, withLinks, [&](int index) {
      vector_.collide(data_, random, strip(layer, index),
                      index + 1 < stripsPerLayer() ? strip(layer, index + 1) : strip(nextLayer, 0));
    });
  }

  void advanceTwoFluids(const RandomStream& random) const {
    forEachBand("LatticeGas::Step::countBorders", [&](int first, int end) {
      for (int layer = first; layer < std::min(first + 2, end - 1); ++layer) {
        countColors(layer);
      }
      countColors(end - 1);
    });
    forEachBand("LatticeGas::Step::sweepColors", [&](int first, int end) {
      for (int layer = first; layer < end; ++layer) {
        sweepWith(layer, layer > first, [&](int index) {
          const Strip ahead = layer + 2 < end - 1 ? strip(layer + 2, index) : Strip{};
          vector_.collideColors(data_, random, strip(layer, index), ahead);
          vector_.countColors(data_, ahead);
        });
      }
    });
    forEachBand("LatticeGas::Step::joinBands",
                [&](int first, int /*end*/) { propagateLayer(first); });
    balanceBands();
  }

  template <typename Body>
  void forEachBand(const char* label, const Body& body) const {
    if (bandCount_ == 1) {
      body(0, layerCount_);
      return;
    }
    forEachOnHost(label, bandCount_, [&](int band) {
      const auto start = std::chrono::steady_clock::now();
      body(borders_[band], borders_[band + 1]);
      seconds_[band] +=
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    });
  }

  /// Load balancing, since mixed sites crowd where the fluids meet. If a band took longer than its
  /// neighbour by more than the time of one of its layers, it hands a layer over. No result depends
  /// on the borders.
  void balanceBands() const {
    for (int band = 1; band < bandCount_; ++band) {
      const int slower = seconds_[band] > seconds_[band - 1] ? band : band - 1;
      const int layers = borders_[slower + 1] - borders_[slower];
      if (layers > 1 && std::abs(seconds_[band] - seconds_[band - 1]) > seconds_[slower] / layers) {
        borders_[band] += slower == band ? 1 : -1;
      }
    }
    std::fill(seconds_.begin(), seconds_.end(), 0);
  }

  const VectorKernels& vector_;
  StepData data_;
  Size size_;
  int rowsPerStrip_;
  int stripsPerSlice_;
  int layerCount_;
  int bandCount_;
  mutable std::vector<int> borders_;
  mutable std::vector<double> seconds_;  // The time that each band has taken in this step.
};

}  // namespace

std::unique_ptr<Stepper> makeVectorStepper(const VectorKernels& vector, const StepData& data) {
  return std::make_unique<VectorStepper>(vector, data);
}

}  // namespace latticegas::fchc
