#pragma once

#include "hexagonal/classes/CollisionTable.hpp"

namespace latticegas {

/// The collision classes of three fluids, as a struct of arrays in one block without pointers.
struct MixtureTable {
  /// The largest class has three particles of one kind, and two of each other kind.
  static constexpr int maxClassSize = 210;
  /// With room for a vector to read past the last class.
  static constexpr int length = SiteState::codeCount + 16;

  CollisionTable::Span classOf[SiteState::codeCount];
  SiteState members[length];
  std::int8_t fluxX[length];
  std::int8_t fluxY[length];
  Channels surfactant[length];

  /// The table is built on the first call, and then kept.
  static const MixtureTable& of(Lattice lattice);
};

}  // namespace latticegas
