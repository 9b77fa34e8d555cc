#include <algorithm>
#include <latticegas/Machine.hpp>
#include <optional>
#include <vector>

#include "hexagonal/kernels/Stepper.hpp"
#include "hexagonal/kernels/portable/FirstOrderField.hpp"
#include "hexagonal/kernels/vector/Band.hpp"

namespace latticegas {
namespace {

/// Fewer sites than this take less time than waking a thread for them.
constexpr std::size_t minSitesPerBand = 4096;
/// A band repeats the collisions of two rows.
constexpr int minRowsPerBand = 4;

std::vector<Band> splitIntoBands(Size size, int threads) {
  const std::size_t worthwhile =
      std::min<std::size_t>(size.siteCount() / minSitesPerBand, size.rows / minRowsPerBand);
  const auto count = static_cast<std::int64_t>(std::clamp<std::size_t>(worthwhile, 1, threads));
  std::vector<Band> bands;
  for (std::int64_t band = 0; band < count; ++band) {
    bands.emplace_back(size.rows * band / count, size.rows * (band + 1) / count, size.columns);
  }
  return bands;
}

}  // namespace

/// A band of rows for each CPU thread, and a vector of sites at a time.
class VectorStepper final : public Stepper {
 public:
  VectorStepper(const VectorKernels& vector, const DeviceLattice& lattice, Gas gas,
                const Rule& rule)
      : vector_(vector),
        lattice_(lattice),
        tables_(gas, *makeCollisionTable(gas, rule)),
        bands_(splitIntoBands(lattice.ownSize(), threadCount())) {
    // With one fluid or the charge Mass, all outcomes of order 1 tie.
    if (rule.kind == RuleKind::FluxField && rule.charge == Charge::Color && gas.hasOil()) {
      tables_.firstOrder = &firstOrder_.emplace(rule, tables_.exact, lattice.size).rule();
    }
  }

  void step(const Device& /*space*/, RandomStream random) override {
    if (firstOrder_) {
      firstOrder_->readColors(lattice_);
    }
    const HostLattice planes{lattice_.size, lattice_.particles.water.data(),
                             lattice_.particles.oil.data(), lattice_.walls.data(),
                             lattice_.wallCharges.data()};
    forEachBand("LatticeGas::Step::copyHalos", [&](const Band& band) { band.copyHalo(planes); });
    forEachBand("LatticeGas::Step::sweepBands", [&](const Band& band) {
      const Budget::Impulse bounced = vector_.sweepBand(planes, tables_, random, band);
      lattice_.ledger.add(Budget::OfWalls, 0, 2 * bounced[0]);
      lattice_.ledger.add(Budget::OfWalls, 1, 2 * bounced[1]);
    });
  }

 private:
  template <typename Body>
  void forEachBand(const char* label, const Body& body) const {
    if (bands_.size() == 1) {
      body(bands_.front());
    } else {
      forEachOnHost(label, static_cast<int>(bands_.size()), [&](int band) { body(bands_[band]); });
    }
  }

  const VectorKernels& vector_;
  DeviceLattice lattice_;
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
