#pragma once

#include <array>
#include <cstdint>
#include <latticegas/Export.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {

struct SymmetricTensor {
  double xx = 0;
  double yy = 0;
  double xy = 0;
};

/// The particles in a set of sites, counted exactly by channel, and the fields that follow.
/// A ratio with nothing to divide by is 0.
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

  // Per fluid site.
  [[nodiscard]] double density() const;
  [[nodiscard]] double waterDensity() const;
  [[nodiscard]] double oilDensity() const;
  [[nodiscard]] Vector momentumDensity() const;
  [[nodiscard]] SymmetricTensor momentumFlux() const;
  /// Half the trace of the momentum flux.
  [[nodiscard]] double pressure() const;

  // Per particle.
  [[nodiscard]] Vector meanVelocity() const;
  /// 1 in water and -1 in oil.
  [[nodiscard]] double orderParameter() const;

  [[nodiscard]] double solidFraction() const;
};

LATTICEGAS_EXPORT Census takeCensus(const StateView& state);

/// Of all the blocks that the ranks hold.
LATTICEGAS_EXPORT Census totalOf(const std::vector<Census>& blocks, const Ranks& ranks = {});

/// For one of the own rows.
LATTICEGAS_EXPORT Census censusOfRow(const StateView& state, int row);

/// The number of blocks along each side. Blocks cut by the edge count.
LATTICEGAS_EXPORT Size blockGrid(Size size, int blockSize);

/// A rank owns the blocks whose first row is in its slab. There may be none.
LATTICEGAS_EXPORT Rows blockRowsOf(Rows slab, int blockSize);

/// A census of each own square of `blockSize` columns and rows, row by row.
LATTICEGAS_EXPORT std::vector<Census> coarseGrain(const StateView& state, int blockSize);

}  // namespace latticegas
