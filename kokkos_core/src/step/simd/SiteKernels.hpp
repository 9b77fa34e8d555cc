#pragma once

#include "step/FirstOrderRule.hpp"

namespace latticegas {

/// The costly parts of a sweep's work on one site, with a vector across its neighbours or outcomes.
/// They give the same bits as the portable code that they stand in for.
struct SiteKernels {
  LatticeVector (*firstOrderField)(const FirstOrderRule&, Site) = nullptr;
  int (*drawFirstOrder)(const FirstOrderRule&, CollisionTable::Span, LatticeVector,
                        std::uint32_t) = nullptr;
  void (*gatherPairs)(const Window&, Site, std::int32_t* sums) = nullptr;
  /// For a site away from walls.
  int (*drawOutcome)(const Outcomes&, Boltzmann, CollisionTable::Span, const ChannelEnergies&,
                     std::uint32_t) = nullptr;
};

}  // namespace latticegas
