#include "fchc/kernels/Propagate.hpp"
#include "fchc/kernels/Stepper.hpp"
#include "fchc/rules/Uniform.hpp"

namespace latticegas::fchc {
namespace {

/// Calls `body(slice, word, firstRow)` for each piece of so many rows of each panel. Neighbouring
/// items have neighbouring memory.
template <int RowsPerItem, typename Body>
void forEachPiece(const char* label, const Device& space, const Planes& planes, const Body& body) {
  const int pieces = piecesOf(planes.size.rows, RowsPerItem);
  const int words = planes.words;
  forEachItem(
      label, space, planes.panel(planes.size.slices, 0) * pieces, KOKKOS_LAMBDA(std::int64_t item) {
        const std::int64_t panel = item / pieces;
        body(static_cast<int>(panel / words), static_cast<int>(panel % words),
             static_cast<int>(item % pieces) * RowsPerItem);
      });
}

void kickTiles(const Device& space, const StepData& data, RandomStream random) {
  constexpr int rowsPerItem = deviceIsHost ? 16 * rowsPerTile : rowsPerTile;
  forEachPiece<rowsPerItem>(
      "LatticeGas::Step::kickTiles", space, data.planes,
      KOKKOS_LAMBDA(int slice, int word, int first) {
        Kicks kicks;
        std::int64_t momentum = 0;
        for (int row = first; row < first + rowsPerItem && row < data.planes.size.rows;
             row += rowsPerTile) {
          data.force.apply(data.planes, *data.tables, random,
                           Tile(data.planes, random, slice, word, row), kicks);
          if (data.meter.isOn()) {
            momentum += data.meter.momentumOfTile(data.planes.particlesOf(slice, word) + row,
                                                  data.planes.pitch);
          }
        }
        data.force.book(kicks, data.planes, slice, data.ledger);
        data.meter.book(momentum, data.planes, slice);
      });
}

void exchangeAllPairs(const Device& space, const Planes& planes, const Tables* tables,
                      RandomStream random) {
  constexpr int rowsPerItem = deviceIsHost ? rowsPerTile : 1;
  forEachPiece<rowsPerItem>(
      "LatticeGas::Step::exchangePairs", space, planes,
      KOKKOS_LAMBDA(int slice, int word, int first) {
        const PairExchange rule(Tile(planes, random, slice, word, first).isometry(*tables),
                                planes.pitch);
        Bits* const particles = planes.particlesOf(slice, word) + first;
        const Bits* const fluid = planes.fluidOf(slice, word) + first;
        if (slice + 1 < planes.size.slices) {
          prefetchTile(planes.particlesOf(slice, word + 1) + first, planes.pitch);
        }
        for (int row = 0; row < rowsPerItem; ++row) {
          if (fluid[row] != 0) {
            rule.collide<Bits>(particles + row);
          }
        }
      });
}

void drawFromClasses(const Device& space, const Planes& planes, UniformRule rule,
                     RandomStream random) {
  forEachPiece<1>(
      "LatticeGas::Step::drawFromClasses", space, planes,
      KOKKOS_LAMBDA(int slice, int word, int row) {
        rule.collide(planes, random, {word * sitesPerWord, row, slice});
      });
}

/// Plain Kokkos kernels, on any back end.
class PortableStepper final : public Stepper {
 public:
  PortableStepper(const Planes& planes, const BodyForce& force, const Ledger& ledger, RuleKind kind,
                  const FlowMeter& meter)
      : tables_(seenFromDevice(&tables(), 1)), data_{planes, tables_.data(), force, ledger, meter} {
    if (kind == RuleKind::Uniform) {
      const ClassTable& table = classTable();
      members_ = seenFromDevice(table.members);
      starts_ = seenFromDevice(table.starts);
    }
  }

  [[nodiscard]] int advance(const Device& space, RandomStream random, int /*most*/) const override {
    if (data_.force.acts() || data_.meter.isOn()) {
      kickTiles(space, data_, random);
    }
    if (members_.data() != nullptr) {
      drawFromClasses(space, data_.planes, {members_.data(), starts_.data()}, random);
    } else {
      exchangeAllPairs(space, data_.planes, data_.tables, random);
    }
    propagate(space, data_.planes);
    return 1;
  }

 private:
  DeviceArray<Tables> tables_;
  StepData data_;
  DeviceArray<Occupancy> members_;
  DeviceArray<std::uint32_t> starts_;
};

}  // namespace

void propagate(const Device& space, const Planes& planes) {
  constexpr int rowsPerItem = deviceIsHost ? 128 : 1;
  const int pieces = piecesOf(planes.size.rows, rowsPerItem);
  forEachItem(
      "LatticeGas::Step::swapLinks", space, std::int64_t{planes.size.slices} * pieces,
      KOKKOS_LAMBDA(std::int64_t item) {
        const int first = static_cast<int>(item % pieces) * rowsPerItem;
        propagateRows<Bits>(
            planes, static_cast<int>(item / pieces), first,
            first + rowsPerItem < planes.size.rows ? first + rowsPerItem : planes.size.rows);
      });
}

std::unique_ptr<Stepper> makePortableStepper(const Planes& planes, const BodyForce& force,
                                             const Ledger& ledger, RuleKind kind,
                                             const FlowMeter& meter) {
  return std::make_unique<PortableStepper>(planes, force, ledger, kind, meter);
}

}  // namespace latticegas::fchc
