#include <latticegas/Boundaries.hpp>

namespace latticegas {
namespace {

template <typename AnyBudget>
auto& partOf(AnyBudget& budget, Budget::Account account, int part) {
  if (account == Budget::SurfactantInflow) {
    return budget.surfactantInflow.at(part);
  }
  const int flatParts = account < Budget::OfForce ? sideCount : 2;
  if (part >= flatParts) {
    return budget.alongZ.at(account).at(part - flatParts);
  }
  const std::array accounts{budget.waterInflow.data(), budget.oilInflow.data(),
                            budget.ofForce.data(),     budget.ofWalls.data(),
                            budget.ofOpenSides.data(), budget.kicksGivenAndLost.data()};
  return accounts[account][part];
}

}  // namespace

int Budget::partCount(Account account, Lattice lattice) {
  if (account == Kicks) {
    return 2;
  }
  if (account == SurfactantInflow) {
    return traitsOf(lattice).isVolume() ? 0 : sideCount;
  }
  return account < OfForce ? traitsOf(lattice).sides() : traitsOf(lattice).momentumAxes;
}

std::int64_t& Budget::at(Account account, int part) { return partOf(*this, account, part); }

std::int64_t Budget::at(Account account, int part) const { return partOf(*this, account, part); }

Vector Budget::impulse(Account account, Lattice lattice) const {
  const auto along = [&](int axis) { return static_cast<double>(at(account, axis)); };
  return {traitsOf(lattice).momentumUnitX * along(0), traitsOf(lattice).rowSpacing * along(1),
          along(2)};
}

}  // namespace latticegas
