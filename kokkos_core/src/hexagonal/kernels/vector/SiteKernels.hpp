#pragma once

#include "hexagonal/kernels/FirstOrderRule.hpp"

namespace latticegas {

/// A heat bath's draw for one site.
struct OutcomeDraw {
  static constexpr int maxAtOnce = 16;

  ChannelEnergies unitEnergies;
  CollisionTable::Span span;
  std::uint32_t fraction;
  int member;  ///< The result.
};

/// The costly parts of a sweep's work on one site, vectorised across its neighbours or outcomes.
/// They give the same bits as the portable code that they replace.
struct SiteKernels {
  LatticeVector (*firstOrderField)(const FirstOrderRule&, Site) = nullptr;
  int (*drawFirstOrder)(const FirstOrderRule&, CollisionTable::Span, LatticeVector,
                        std::uint32_t) = nullptr;
  void (*gatherPairs)(const Window&, Site, std::int32_t* sums) = nullptr;
  /// Draws for up to `OutcomeDraw::maxAtOnce` sites, as if none were next to a wall.
  void (*drawOutcomes)(const Outcomes&, Boltzmann, OutcomeDraw*, int count) = nullptr;
};

}  // namespace latticegas
