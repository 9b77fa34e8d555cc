#pragma once

#include "hexagonal/classes/CollisionTable.hpp"

namespace latticegas {

/// The classes of three fluids, column by column in one block without pointers.
struct MixtureTable {
  /// Three particles of one kind, and two each of the others.
  static constexpr int maxClassSize = 210;
  /// With room for a vector to read past the last class.
  static constexpr int length = SiteState::codeCount + 16;

  CollisionTable::Span classOf[SiteState::codeCount];
  SiteState members[length];
  std::int8_t fluxX[length];
  std::int8_t fluxY[length];
  Channels surfactant[length];

  /// Is made once.
  static const MixtureTable& of(Lattice lattice);
};

}  // namespace latticegas
