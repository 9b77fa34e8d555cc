#include <algorithm>
#include <latticegas/Machine.hpp>
#include <optional>
#include <vector>

#include "core/runtime/Launch.hpp"
#include "hexagonal/kernels/Stepper.hpp"
#include "hexagonal/kernels/portable/FirstOrderField.hpp"
#include "hexagonal/kernels/vector/Band.hpp"

namespace latticegas {
namespace {

/// Fewer sites than this take less time than waking a thread for them.
constexpr std::size_t minSitesPerBand = 4096;
/// A band repeats the collisions of two rows, so it should not be much thinner than this.
constexpr int minRowsPerBand = 4;
/// Extra bands let a thread help one that is delayed. With this many rows, they repeat little work.
constexpr int rowsPerSpareBand = 64;
constexpr int maxBandsPerThread = 8;

std::vector<Band> splitIntoBands(Size size, int threads) {
  const std::size_t worthwhile =
      std::min<std::size_t>(size.siteCount() / minSitesPerBand, size.rows / minRowsPerBand);
  const int perThread =
      threads > 1 ? std::clamp(size.rows / threads / rowsPerSpareBand, 1, maxBandsPerThread) : 1;
  const auto count =
      static_cast<std::int64_t>(std::clamp<std::size_t>(worthwhile, 1, threads * perThread));
  std::vector<Band> bands;
  for (std::int64_t band = 0; band < count; ++band) {
    bands.emplace_back(size.rows * band / count, size.rows * (band + 1) / count, size.columns);
  }
  return bands;
}

}  // namespace

/// The SIMD stepper: the CPU's threads take bands of rows, and a vector of sites at a time.
class VectorStepper final : public Stepper {
 public:
  VectorStepper(const VectorKernels& vector, const DeviceLattice& lattice, Gas gas,
                const Rule& rule)
      : vector_(vector),
        lattice_(lattice),
        tables_(gas, *makeCollisionTable(gas, rule)),
        bands_(splitIntoBands(lattice.ownSize(), threadCount())) {
    if (FirstOrderField::decides(gas, rule)) {
      firstOrder_.emplace(rule, tables_.exact, lattice.size);
    }
  }

  void step(const Device& /*space*/, RandomStream random) override {
    const BytePlanes planes = lattice_.planes();
    const BandRule rule{&tables_, firstOrder_ ? &firstOrder_->rule() : nullptr};
    forEachBand("LatticeGas::Step::copyHalos", [&](const Band& band) {
      band.copyHalo(planes);
      if (firstOrder_) {
        readCharges(planes, band, firstOrder_->charges());
      }
    });
    forEachBand("LatticeGas::Step::sweepBands", [&](const Band& band) {
      const Budget::Impulse bounced = vector_.sweepBand(planes, rule, random, band);
      lattice_.ledger.add(Budget::OfWalls, 0, 2 * bounced[0], band.firstRow);
      lattice_.ledger.add(Budget::OfWalls, 1, 2 * bounced[1], band.firstRow);
    });
  }

 private:
  /// The last band also takes the rows of a rank's halo.
  void readCharges(const BytePlanes& planes, const Band& band, const ChargeField& field) const {
    const int end = &band == &bands_.back() ? planes.size.rows : band.endRow;
    for (int row = band.firstRow; row < end; ++row) {
      vector_.readCharges(planes, row, band.colors[0]);
      field.setRow(row, band.colors[0]);
    }
  }

  template <typename Body>
  void forEachBand(const char* label, const Body& body) const {
    if (bands_.size() == 1) {
      body(bands_.front());
    } else {
      forEachOnHost<Kokkos::Dynamic>(label, static_cast<int>(bands_.size()),
                                     [&](int band) { body(bands_[band]); });
    }
  }

  const VectorKernels& vector_;
  const DeviceLattice& lattice_;
  LookupTables tables_;
  std::vector<Band> bands_;
  std::optional<FirstOrderField> firstOrder_;
};

std::unique_ptr<Stepper> makeVectorStepper(const VectorKernels& vector,
                                           const DeviceLattice& lattice, Gas gas,
                                           const Rule& rule) {
  return std::make_unique<VectorStepper>(vector, lattice, gas, rule);
}

}  // namespace latticegas
