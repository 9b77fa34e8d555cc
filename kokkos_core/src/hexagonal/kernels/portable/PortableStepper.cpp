#include <optional>

#include "hexagonal/kernels/Stepper.hpp"
#include "hexagonal/kernels/portable/Collisions.hpp"
#include "hexagonal/kernels/portable/FirstOrderField.hpp"
#include "hexagonal/kernels/portable/Tiles.hpp"

namespace latticegas {
namespace {

void readColors(const Device& space, const BytePlanes& planes, std::uint8_t* colors) {
  forEachOctet(
      "LatticeGas::Step::readColors", space, planes.size, {0, planes.size.rows},
      KOKKOS_LAMBDA(const OctetPlace& place) {
        setOctet(colors, planes.pitch, place,
                 biasedCharges(OctetState::at(planes, place), Charge::Color, planes, place));
      });
}

/// The local rules in plain Kokkos, on any back end. It steps from one buffer into another.
class TileStepper final : public Stepper {
 public:
  TileStepper(DeviceLattice& lattice, Gas gas, const Rule& rule)
      : lattice_(lattice),
        next_({gas.lattice, gas.hasOil() ? Fluids::Two : Fluids::One}, lattice.size),
        tables_(gas, *makeCollisionTable(gas, rule)) {
    const CollisionTable* const exact = copies_.of(&tables_.exact);
    const PureTables* const pure = copies_.of(&tables_.pure);
    if (!tables_.exact.ignoresField()) {
      colors_ = makePlane("LatticeGas::Step::colors", lattice.size);
    }
    if (tables_.exact.isFhp) {
      use(FhpCollision{exact, copies_.of(&tables_.colorings)});
    } else if (FirstOrderField::decides(gas, rule)) {
      const FirstOrderRule& weights = firstOrder_.emplace(rule, tables_.exact, lattice.size).rule();
      use(ClassCollision<WeighOutcomes>{pure, {exact, weights}});
    } else if (const TieTables& ties = tables_.ties; tables_.exact.onlyTies()) {
      use(ClassCollision<BreakTies>{pure,
                                    {colors_.data(), pure, copies_.of(ties.sectorOf),
                                     copies_.of(ties.entries), copies_.of(ties.lists)}});
    } else {
      const ThresholdTables& weighted = tables_.weighted;
      use(ClassCollision<SearchThresholds>{
          pure,
          {colors_.data(), exact, copies_.of(weighted.rowOf), copies_.of(weighted.thresholds)}});
    }
  }

  void step(const Device& space, RandomStream random) override {
    if (firstOrder_) {
      firstOrder_->readCharges(space, lattice_.planes());
    }
    if (colors_.data() != nullptr) {
      readColors(space, lattice_.planes(), colors_.data());
    }
    stepTiles_(space, random);
    std::swap(lattice_.particles.water, next_.water);
    std::swap(lattice_.particles.oil, next_.oil);
  }

 private:
  template <typename Collision>
  void use(const Collision& collision) {
    stepTiles_ = [this, collision](const Device& space, RandomStream random) {
      TileKernel<Collision>(lattice_, lattice_.particles, next_, collision, random)
          .launch("LatticeGas::Step::stepTiles", space);
    };
  }

  DeviceLattice& lattice_;
  ParticlePlanes next_;
  Plane colors_;
  LookupTables tables_;
  DeviceCopies copies_;
  std::optional<FirstOrderField> firstOrder_;
  std::function<void(const Device&, RandomStream)> stepTiles_;
};

}  // namespace

std::unique_ptr<Stepper> makePortableStepper(DeviceLattice& lattice, Gas gas, const Rule& rule) {
  return std::make_unique<TileStepper>(lattice, gas, rule);
}

}  // namespace latticegas
