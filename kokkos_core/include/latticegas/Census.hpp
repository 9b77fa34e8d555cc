#pragma once

#include <array>
#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/Moments.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {

/// The particles in a set of hexagonal sites, counted exactly by channel, and the fields that
/// follow from the counts. Functions that return a census refuse other lattices and surfactant; use
/// `Moments` for those.
struct LATTICEGAS_EXPORT Census {
  std::array<std::int64_t, maxChannelCount> water{};
  std::array<std::int64_t, maxChannelCount> oil{};
  std::int64_t fluidSites = 0;
  std::int64_t solidSites = 0;

  Census& operator+=(const Census& other);
  friend bool operator==(const Census& a, const Census& b) {
    return a.water == b.water && a.oil == b.oil && a.fluidSites == b.fluidSites &&
           a.solidSites == b.solidSites;
  }

  [[nodiscard]] std::int64_t waterMass() const;
  [[nodiscard]] std::int64_t oilMass() const;
  [[nodiscard]] std::int64_t mass() const { return waterMass() + oilMass(); }
  /// Equal momenta give equal bits, however they are shared among the channels.
  [[nodiscard]] Vector momentum() const;

  [[nodiscard]] Moments moments() const;

  // These densities are per fluid site.
  [[nodiscard]] double density() const;
  [[nodiscard]] double waterDensity() const;
  [[nodiscard]] double oilDensity() const;
  [[nodiscard]] Vector momentumDensity() const;
  [[nodiscard]] SymmetricTensor momentumFlux() const;
  /// Half the trace of the momentum flux.
  [[nodiscard]] double pressure() const;

  // The momentum per particle.
  [[nodiscard]] Vector meanVelocity() const;
  /// Water minus oil, over the mass: 1 in water and -1 in oil.
  [[nodiscard]] double orderParameter() const;

  [[nodiscard]] double solidFraction() const;
};

LATTICEGAS_EXPORT Census takeCensus(const StateView& state);

/// The sum of the blocks of all ranks.
LATTICEGAS_EXPORT Census totalOf(const std::vector<Census>& blocks, const Ranks& ranks = {});

/// The census of one row, which this rank must own.
LATTICEGAS_EXPORT Census censusOfRow(const StateView& state, int row);

/// A census of each square of `blockSize` columns and rows that this rank owns, row by row.
LATTICEGAS_EXPORT std::vector<Census> coarseGrain(const StateView& state, int blockSize);

}  // namespace latticegas
