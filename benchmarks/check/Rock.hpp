#pragma once

#include <latticegas/Geometry.hpp>
#include <latticegas/PoreMask.hpp>
#include <vector>

namespace latticegas {

/// A generated rock of spheres at random places, which may overlap. With one row they are discs.
struct Rock {
  Size size;
  double grainRadius;
  double porosity;

  [[nodiscard]] std::vector<std::uint8_t> solid() const {
    std::vector<std::uint8_t> labels(size.siteCount());
    placeSolids({{Lattice::Fchc, Fluids::One}, size},
                {false, Obstacles::DiscPack, grainRadius, {}, porosity}, labels.data());
    return labels;
  }

  [[nodiscard]] PoreMask pores() const {
    const std::vector<std::uint8_t> labels = solid();
    PoreMask mask(size);
    auto label = labels.begin();
    for (int slice = 0; slice < size.slices; ++slice) {
      for (int row = 0; row < size.rows; ++row) {
        for (int column = 0; column < size.columns; ++column) {
          if (*label++ == 0) {
            mask.makePore({column, row, slice});
          }
        }
      }
    }
    return mask;
  }
};

}  // namespace latticegas
