#include "hexagonal/Model.hpp"

#include <latticegas/Error.hpp>

namespace latticegas::hexagonal {

std::vector<Vector> Model::channelVelocities(Lattice lattice) const {
  std::vector<Vector> velocities(channelCount(lattice));
  for (int channel = 0; channel < channelCount(lattice); ++channel) {
    velocities[channel] = cartesian(velocity(channel));
  }
  return velocities;
}

int Model::oppositeOf(int channel) const {
  return channel == restChannel ? channel : opposite(channel);
}

Vector Model::positionOf(Site site) const { return position(site); }

void Model::validateShape(Gas /*gas*/, Size size, const Boundaries& sides) const {
  if (sides.periodicInY() && size.rows % 2 != 0) {
    throw Error("The lattice has ", size.rows, " rows, but a periodic triangular lattice needs an ",
                "even number. Use ", size.rows + 1, " rows.");
  }
}

Size Model::sizeForShearWave(RuleKind /*kind*/) const { return {8192, 128}; }

void require(Lattice lattice, const char* what, const char* remedy) {
  if (lattice != Lattice::Hexagonal && lattice != Lattice::HexagonalWithRest) {
    throw Error("The lattice is ", traitsOf(lattice).name, ", and ", what,
                " exists only in two dimensions. ", remedy);
  }
}

}  // namespace latticegas::hexagonal
