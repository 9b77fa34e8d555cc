#include "core/runtime/Launch.hpp"
#include "fchc/kernels/CountColors.hpp"
#include "fchc/kernels/Propagate.hpp"
#include "fchc/kernels/Recolor.hpp"
#include "fchc/kernels/Stepper.hpp"
#include "fchc/kernels/sweeps/Sweeps.hpp"
#include "fchc/rules/Uniform.hpp"

namespace latticegas::fchc {
namespace {

/// Calls `body(slice, word, piece)` for so many pieces of each panel. Neighbouring items have
/// neighbouring memory.
template <typename Body>
void forEachPiece(const char* label, const Device& space, const Planes& planes, int pieces,
                  const Body& body) {
  const int words = planes.words;
  forEachItem(
      label, space, planes.panel(planes.size.slices, 0) * pieces, KOKKOS_LAMBDA(std::int64_t item) {
        const std::int64_t panel = item / pieces;
        body(static_cast<int>(panel / words), static_cast<int>(panel % words),
             static_cast<int>(item % pieces));
      });
}

/// No more than it needs, since a GPU launches a small kernel sooner.
struct KickData {
  Planes planes;
  const Tables* tables;
  BodyForce force;
  Ledger ledger;
  FlowMeter meter;
};

void kickTiles(const Device& space, const KickData& data, RandomStream random) {
  const int rowsPerItem = hasGpuShapes() ? rowsPerTile : 16 * rowsPerTile;
  forEachPiece(
      "LatticeGas::Step::kickTiles", space, data.planes,
      piecesOf(data.planes.size.rows, rowsPerItem), KOKKOS_LAMBDA(int slice, int word, int piece) {
        const int first = piece * rowsPerItem;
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

void exchangeInHalfWords(const Device& space, const Planes& planes, const Tables* tables,
                         const TwoFluids& fluids, RandomStream random) {
  forEachPiece(
      "LatticeGas::Step::exchangePairs", space, planes, 2 * planes.size.rows,
      KOKKOS_LAMBDA(int slice, int word, int piece) {
        const int row = piece / 2;
        if (load<HalfWord>(planes.fluidOf(slice, word) + row, piece % 2) != 0) {
          const Tile tile(planes, random, slice, word, row);
          exchangePairs<HalfWord>(planes, fluids, {tile.isometry(*tables), planes.pitch}, tile, row,
                                  piece % 2);
        }
      });
}

void exchangeInTiles(const Device& space, const Planes& planes, const Tables* tables,
                     const TwoFluids& fluids, RandomStream random) {
  forEachPiece(
      "LatticeGas::Step::exchangePairs", space, planes, planes.tilesPerPanel(),
      KOKKOS_LAMBDA(int slice, int word, int piece) {
        const int first = piece * rowsPerTile;
        const Tile tile(planes, random, slice, word, first);
        const PairExchange rule(tile.isometry(*tables), planes.pitch);
        const Bits* const fluid = planes.fluidOf(slice, word) + first;
        if (slice + 1 < planes.size.slices) {
          prefetchTile(planes.particlesOf(slice, word + 1) + first, planes.pitch);
        }
        for (int row = 0; row < rowsPerTile; ++row) {
          if (fluid[row] != 0) {
            exchangePairs<Bits>(planes, fluids, rule, tile, first + row);
          }
        }
      });
}

void drawFromClasses(const Device& space, const Planes& planes, UniformRule rule,
                     RandomStream random) {
  forEachPiece(
      "LatticeGas::Step::drawFromClasses", space, planes, planes.size.rows,
      KOKKOS_LAMBDA(int slice, int word, int row) {
        rule.collide(planes, random, {word * sitesPerWord, row, slice});
      });
}

void meetReservoirs(const Device& space, const Planes& planes, const Colors& colors,
                    Reservoirs reservoirs, RandomStream random) {
  forEachPiece(
      "LatticeGas::Step::meetReservoirs", space, planes, planes.size.rows,
      KOKKOS_LAMBDA(int slice, int word, int row) {
        if (planes.fluidOf(slice, word)[row] != 0) {
          reservoirs.apply<Bits>(planes, colors, random, Tile::indexOf(planes, word, row), slice,
                                 word, row);
        }
      });
}

void countAllColors(const Device& space, const Planes& planes, const Colors& colors) {
  forEachPiece(
      "LatticeGas::Step::countColors", space, planes, planes.size.rows,
      KOKKOS_LAMBDA(int slice, int word, int row) {
        countColors<Bits>(planes, colors, slice, word, row);
      });
}

template <typename Collision>
void recolorBy(const Collision& collision, const Device& space, const Planes& planes,
               const Colors& colors, RandomStream random) {
  forEachPiece(
      "LatticeGas::Step::recolor", space, planes, planes.size.rows,
      KOKKOS_LAMBDA(int slice, int word, int row) {
        colorPureSites<Bits>(planes, colors, slice, word, row);
        collideMixedSites<Bits>(planes, colors, collision, random,
                                {word * sitesPerWord, row, slice});
      });
}

/// A kernel for each rule, so that none pays for the registers of another.
void recolor(const Device& space, const Planes& planes, const TwoFluids& fluids,
             RandomStream random) {
  if (fluids.split.tables != nullptr) {
    recolorBy(fluids.split, space, planes, fluids.colors, random);
  } else if (fluids.rothmanKeller.tables != nullptr) {
    recolorBy(fluids.rothmanKeller, space, planes, fluids.colors, random);
  } else {
    recolorBy(RandomColors{}, space, planes, fluids.colors, random);
  }
}

void swapAllLinks(const Device& space, const Planes& planes) {
  const bool isFine = hasGpuShapes();
  const int rowsPerItem = isFine ? 1 : 128;
  const int pieces = piecesOf(planes.size.rows, rowsPerItem);
  const std::int64_t perDirection = std::int64_t{planes.size.slices} * pieces;
  forEachItem(
      "LatticeGas::Step::swapLinks", space, perDirection * (isFine ? linkDirectionCount : 1),
      KOKKOS_LAMBDA(std::int64_t item) {
        const int first = static_cast<int>(item % pieces) * rowsPerItem;
        propagateRows<Bits>(
            planes, static_cast<int>(item % perDirection / pieces), first,
            first + rowsPerItem < planes.size.rows ? first + rowsPerItem : planes.size.rows,
            isFine ? static_cast<int>(item / perDirection) : allDirections);
      });
}

/// Plain Kokkos kernels, on any back end.
class PortableStepper final : public Stepper {
 public:
  PortableStepper(StepData data, RuleKind kind, Sweeps* sweeps)
      : tables_(seenFromDevice(&tables(), 1)), data_(std::move(data)), sweeps_(sweeps) {
    data_.tables = tables_.data();
    if (kind == RuleKind::Uniform) {
      const ClassTable& table = classTable();
      members_ = seenFromDevice(table.members);
      starts_ = seenFromDevice(table.starts);
    }
  }

  [[nodiscard]] int advance(const Device& space, RandomStream random, int /*most*/) const override {
    const bool hasOil = data_.planes.oil != nullptr;
    if (hasOil) {
      countAllColors(space, data_.planes, data_.fluids.colors);
    }
    if (data_.force.acts() || data_.meter.isOn()) {
      kickTiles(space, {data_.planes, data_.tables, data_.force, data_.ledger, data_.meter},
                random);
    }
    if (data_.oilForce.acts()) {
      kickTiles(space, {data_.planes, data_.tables, data_.oilForce, data_.ledger, {}}, random);
    }
    if (members_.data() != nullptr) {
      drawFromClasses(space, data_.planes, {members_.data(), starts_.data()}, random);
    } else if (hasGpuShapes()) {
      exchangeInHalfWords(space, data_.planes, data_.tables, data_.fluids, random);
    } else {
      exchangeInTiles(space, data_.planes, data_.tables, data_.fluids, random);
    }
    if (data_.reservoirs.areOn()) {
      meetReservoirs(space, data_.planes, data_.fluids.colors, data_.reservoirs, random);
    }
    if (hasOil) {
      recolor(space, data_.planes, data_.fluids, random);
    }
    if (sweeps_ != nullptr) {
      sweeps_->sample(space, random);
    }
    propagate(space, data_.planes);
    return 1;
  }

 private:
  DeviceArray<Tables> tables_;
  StepData data_;
  Sweeps* sweeps_;
  DeviceArray<Occupancy> members_;
  DeviceArray<std::uint32_t> starts_;
};

}  // namespace

void propagate(const Device& space, const Planes& planes) {
  swapAllLinks(space, planes);
  if (planes.oil != nullptr) {
    swapAllLinks(space, planes.ofOil());
  }
}

std::unique_ptr<Stepper> makePortableStepper(const StepData& data, RuleKind kind, Sweeps* sweeps) {
  return std::make_unique<PortableStepper>(data, kind, sweeps);
}

}  // namespace latticegas::fchc
