#pragma once

#include "core/potentials/Window.hpp"
#include "hexagonal/rules/Outcomes.hpp"

namespace latticegas {

/// All that a draw of order 1 needs, as raw pointers.
struct FirstOrderRule {
  static constexpr int sumCount = 2;
#ifdef LATTICEGAS_ON_GPU
  static constexpr int membersAtOnce = 1;
#else
  static constexpr int membersAtOnce = 8;  ///< The compiler vectorises a loop of this length.
#endif

  Window window;
  int spareBits;  ///< The bits by which the sums exceed `fieldBits`.
  Boltzmann boltzmann;
  const Outcomes* outcomes;
  bool allHaveCollided;  ///< See `hasCollided`.

  /// Whether a mixed site has collided already, by an `AmphiphilicRule`.
  [[nodiscard]] LATTICEGAS_HOST_DEVICE bool hasCollided(SiteState state) const {
    return allHaveCollided || state.surfactant() != 0;
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE LatticeVector fieldOf(const std::int32_t* sums) const {
    return {scaledDown(sums[0], spareBits), scaledDown(sums[1], spareBits)};
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE LatticeVector fieldAt(Site site) const {
    std::int32_t sums[sumCount];
    window.gather<sumCount>(site, sums);
    return fieldOf(sums);
  }

  [[nodiscard]] LATTICEGAS_HOST_DEVICE int draw(CollisionTable::Span span, LatticeVector field,
                                                std::uint32_t fraction) const {
    return boltzmann.draw<CollisionTable::maxClassSize, membersAtOnce>(
        span, fraction, [&](int k) { return outcomes->energy(k, field); });
  }
};

}  // namespace latticegas
