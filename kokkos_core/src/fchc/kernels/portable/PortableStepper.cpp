#include "fchc/kernels/CountColors.hpp"
#include "fchc/kernels/Propagate.hpp"
#include "fchc/kernels/Stepper.hpp"
#include "fchc/kernels/chains/ChainSampler.hpp"
#include "fchc/kernels/portable/Collisions.hpp"
#include "fchc/kernels/portable/Pieces.hpp"
#include "fchc/rules/Uniform.hpp"

namespace latticegas::fchc {
namespace {

/// It holds only what the kicks need, since a GPU launches a kernel with small arguments faster.
struct KickData {
  Planes planes;
  const Tables* tables;
  BodyForce force;
  Ledger ledger;
};

void kickTiles(const Device& space, const KickData& data, RandomStream random) {
  const int rowsPerItem = hasGpuShapes() ? rowsPerTile : 16 * rowsPerTile;
  forEachPiece(
      "LatticeGas::Step::kickTiles", space, data.planes,
      ceilDiv(data.planes.size.rows, rowsPerItem), KOKKOS_LAMBDA(int slice, int word, int piece) {
        const int first = piece * rowsPerItem;
        Kicks kicks;
        for (int row = first; row < first + rowsPerItem && row < data.planes.size.rows;
             row += rowsPerTile) {
          data.force.apply(data.planes, *data.tables, random,
                           Tile(data.planes, random, slice, word, row), kicks);
        }
        data.force.record(kicks, data.planes, slice, data.ledger);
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

void collide(const Device& space, const StepData& data, bool exchangesPairs, RandomStream random) {
  if constexpr (deviceIsHost) {
    if (!hasGpuShapes()) {
      collideInCpuShapes(space, data, exchangesPairs, random);
      return;
    }
  }
  collideInGpuShapes(space, data, exchangesPairs, random);
}

void countAllColors(const Device& space, const Planes& planes, const Colors& colors) {
  forEachPiece(
      "LatticeGas::Step::countColors", space, planes, planes.size.rows,
      KOKKOS_LAMBDA(int slice, int word, int row) {
        if (planes.fluidOf(slice, word)[row] != 0) {
          countColors<Bits>(planes, colors, slice, word, row);
        }
      });
}

/// A GPU's thread takes one direction of one row. The directions of a slice follow each other, so
/// that its plane of fluid sites stays in the cache.
void swapAllLinks(const Device& space, const Planes& planes) {
  const bool isFine = hasGpuShapes();
  const int rowsPerItem = isFine ? 1 : 128;
  const int directions = isFine ? linkDirectionCount : 1;
  const int pieces = ceilDiv(planes.size.rows, rowsPerItem);
  forEachItem(
      "LatticeGas::Step::swapLinks", space, std::int64_t{planes.size.slices} * directions * pieces,
      KOKKOS_LAMBDA(std::int64_t item) {
        const int first = static_cast<int>(item % pieces) * rowsPerItem;
        const auto line = static_cast<int>(item / pieces);
        propagateRows<Bits>(
            planes, line / directions, first,
            first + rowsPerItem < planes.size.rows ? first + rowsPerItem : planes.size.rows,
            isFine ? line % directions : allDirections);
      });
}

/// Plain Kokkos kernels, on any back end.
class PortableStepper final : public Stepper {
 public:
  PortableStepper(StepData data, RuleKind kind, ChainSampler* chains)
      : tables_(mirrorOnDevice(&tables(), 1)), data_(std::move(data)), chains_(chains) {
    data_.tables = tables_.data();
    if (kind == RuleKind::Uniform) {
      const ClassTable& table = classTable();
      members_ = mirrorOnDevice(table.members);
      starts_ = mirrorOnDevice(table.starts);
    }
  }

  [[nodiscard]] int advance(const Device& space, RandomStream random, int /*most*/) const override {
    if (data_.planes.oil != nullptr) {
      countAllColors(space, data_.planes, data_.fluids.colors);
    }
    for (const BodyForce* force : {&data_.force, &data_.oilForce}) {
      if (force->acts()) {
        kickTiles(space, {data_.planes, data_.tables, *force, data_.ledger}, random);
      }
    }
    const bool isUniform = members_.data() != nullptr;
    if (isUniform) {
      drawFromClasses(space, data_.planes, {members_.data(), starts_.data()}, random);
    }
    if (!isUniform || data_.planes.oil != nullptr) {
      collide(space, data_, !isUniform, random);
    }
    if (chains_ != nullptr) {
      chains_->sample(space, random);
    }
    propagate(space, data_.planes);
    return 1;
  }

 private:
  DeviceArray<Tables> tables_;
  StepData data_;
  ChainSampler* chains_;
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

std::unique_ptr<Stepper> makePortableStepper(const StepData& data, RuleKind kind,
                                             ChainSampler* chains) {
  return std::make_unique<PortableStepper>(data, kind, chains);
}

}  // namespace latticegas::fchc
