#include <cmath>
#include <latticegas/Boundaries.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/InitialCondition.hpp>

namespace latticegas {
namespace {

/// `depth` counts the sites from this side to the opposite one.
void validateSide(const Side& side, bool facesX, int depth, Gas gas) {
  if (!(std::abs(side.charge) <= maxWallCharge)) {
    throw Error("Its charge is ", side.charge, ". Use ", -maxWallCharge, " to ", maxWallCharge,
                ".");
  }
  if (!(side.oilFraction >= 0 && side.oilFraction <= 1)) {
    throw Error("Its oil fraction is ", side.oilFraction, ". Use a value from 0 to 1.");
  }
  if (side.kind == SideKind::Inlet && side.oilFraction > 0 && !gas.hasOil()) {
    throw Error("Its oil fraction is ", side.oilFraction, ", but the state has one fluid. Use 0.");
  }
  equilibrium(gas.lattice, side.density, side.velocity);
  if (const double across = facesX ? side.velocity.x : side.velocity.y;
      side.kind == SideKind::Moving && across != 0) {
    throw Error("It moves at ", across, " across itself. Let it slide along itself only.");
  }
  if (side.isOpen() && depth < 4) {
    throw Error("It is open, and the lattice is ", depth, " sites deep. Give it at least 4.");
  }
}

}  // namespace

void validate(const Boundaries& boundaries, Gas gas, Size size) {
  for (int index = 0; index < sideCount; ++index) {
    const int across = index ^ 1;
    if (boundaries[index].kind == SideKind::Periodic &&
        boundaries[across].kind != SideKind::Periodic) {
      throw Error("The side ", sideNames[index], " is periodic and ", sideNames[across],
                  " is not. Make both periodic, or neither.");
    }
    const bool facesX = index < Boundaries::Bottom;
    try {
      validateSide(boundaries[index], facesX, facesX ? size.columns : size.rows, gas);
    } catch (const Error& error) {
      throw Error("The side ", sideNames[index], ": ", error.what());
    }
  }
  if (boundaries.periodicInY() && size.rows % 2 != 0) {
    throw Error("The lattice has ", size.rows, " rows, but a periodic triangular lattice needs an ",
                "even number. Use ", size.rows + 1, " rows.");
  }
}

}  // namespace latticegas
