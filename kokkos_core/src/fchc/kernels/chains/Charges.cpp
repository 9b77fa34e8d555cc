#include "fchc/kernels/chains/Charges.hpp"

#include "fchc/kernels/chains/Voxels.hpp"
#include "fchc/kernels/vector/Gather.hpp"

namespace latticegas::fchc {
namespace {

Couplings withSpareSum(Couplings couplings) {
  std::vector<std::int16_t> values(couplings.offsets.size() * firstOrderSumCount);
  for (std::size_t index = 0; index < couplings.values.size(); ++index) {
    values[index / 3 * firstOrderSumCount + index % 3] = couplings.values[index];
  }
  couplings.values = std::move(values);
  return couplings;
}

void sumCharges(const Device& space, const Planes& planes, const Colors& colors, bool feelsColor,
                Size size, const std::int8_t* ofWalls, std::int8_t* charges) {
  const Size own{planes.size.columns, planes.size.rows, planes.slices.ownRows};
  forEachVoxel(
      "LatticeGas::Step::sumCharges", space, own, KOKKOS_LAMBDA(Site site) {
        int charge = 0;
        if (!planes.isFluid(site)) {
          charge = ofWalls[size.indexOf(site)];  // NOLINT(bugprone-signed-char-misuse)
        } else if (feelsColor && colors.words != nullptr) {
          charge = colors.waterLessOilAt(planes, site);
        } else {
          const bool hasOil = feelsColor && planes.oil != nullptr;
          charge = massOf(planes.at(site)) - (hasOil ? 2 * massOf(planes.ofOil().at(site)) : 0);
        }
        charges[size.indexOf(site)] = static_cast<std::int8_t>(charge);
      });
}

void spreadCharges(const Device& space, Size size, const std::int8_t* charges,
                   const ChargeField& field) {
  forEachVoxel(
      "LatticeGas::Step::spreadCharges", space, size,
      KOKKOS_LAMBDA(Site site) { field.set(site, 0, charges[size.indexOf(site)]); });
}

}  // namespace

Charges::Charges(Embedding& embedding, const Rule& rule, const Couplings* firstOrder)
    : size_(embedding.view().info.size),
      halo_(embedding.halo()),
      potential_(rule.potential),
      feelsColor_(rule.charge == Charge::Color),
      ofWalls_(size_.siteCount()) {
  forEachOnHost("LatticeGas::Lattice::roundWallCharges", size_.rows * size_.slices, [&](int line) {
    for (Site site = startOfLine(size_, line); site.column < size_.columns; ++site.column) {
      ofWalls_[size_.indexOf(site)] =
          static_cast<std::int8_t>(roundedWallCharge(embedding.view(), site));
    }
  });
  ofWallsOnDevice_ = mirrorOnDevice(ofWalls_);
  // The sites of the margins are never written again, and so keep these charges.
  ofSites_ = toDevice("LatticeGas::Step::charges", ofWalls_);
  halo_.reserve(size_.indexOf({0, 0, 1}));
  if (firstOrder != nullptr) {
    firstOrder_ = ChargeField(withSpareSum(*firstOrder), size_, storage_);
  }
}

void Charges::read(const Device& space, const Planes& planes, const Colors& colors) {
  sumCharges(space, planes, colors, feelsColor_, size_, ofWallsOnDevice(), ofSites_.data());
  halo_.fill(space, {reinterpret_cast<std::uint8_t*>(ofSites_.data()), nullptr},
             size_.indexOf({0, 0, 1}));
  if (firstOrder().charges != nullptr) {
    spreadCharges(space, size_, ofSites_.data(), firstOrder_);
  }
}

Correlations Charges::correlate(const Device& space) const {
  return {
      space,
      {ofSites_.data(), size_, {size_.columns, size_.rows, halo_.rows().ownRows}, size_.columns},
      potential_};
}

void Charges::readWallCharges(State& state) const {
  const Size own = state.info.ownSize();
  state.wallCharge.resize(own.siteCount());
  for (int line = 0; line < own.rows * own.slices; ++line) {
    const Site start = startOfLine(own, line);
    std::copy_n(&ofWalls_[size_.indexOf(start)], own.columns,
                &state.wallCharge[own.indexOf(start)]);
  }
}

}  // namespace latticegas::fchc
