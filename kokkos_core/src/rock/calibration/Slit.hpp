#pragma once

#include <latticegas/Calibration.hpp>

namespace latticegas {

/// A periodic lattice with one slit, whose walls have a `normal`, and whose menisci face `along`.
class Slit {
 public:
  /// The slits to average over. On a staircase wall the contact line may run up the steps or along
  /// one, so such a wall needs two slits.
  static std::vector<Slit> allFor(const SlitSettings& settings);

  /// Lets the menisci settle, and then averages over them.
  [[nodiscard]] SlitMenisci measure(const FluidPair& fluids, const SlitSettings& settings) const;

 private:
  Slit(Vector normal, Vector along, double width);

  [[nodiscard]] int layerOf(Site site) const;
  /// The distance of a layer from the middle of the slit.
  [[nodiscard]] double heightOf(int layer) const { return (layer + 0.5) * spacing_ - width_ / 2; }
  /// Near a wall a meniscus is not a circular arc, so the fit leaves those layers out.
  [[nodiscard]] bool isClearOfWalls(int layer) const;
  /// How far an arc that meets the walls with this cosine lies behind its tip, in a layer.
  [[nodiscard]] double sagOf(int layer, double cosine) const;
  [[nodiscard]] State start(const FluidPair& fluids, const SlitSettings& settings) const;
  /// Fits an arc to the oil fraction of each layer, which does not depend on where the plug has
  /// wandered. Returns NaN if no arc fits.
  [[nodiscard]] double cosineOfArc(const std::vector<double>& oilShares) const;

  Vector normal_;
  Vector along_;
  double spacing_;  // The distance between layers of sites.
  int openLayers_;
  int period_;  // In layers.
  double width_;
  Size size_;
  double length_;  // The length of a plug of water and a plug of oil together.
};

}  // namespace latticegas
