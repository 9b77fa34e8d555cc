#pragma once

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// The solid sites at and beside the edges at which a throat opens abruptly into a wider pore.
///
/// A real contact line hangs at such an edge until the meniscus is a hemisphere, whatever the
/// contact angle. The gas's interface is diffuse and would slip round it, at three quarters of that
/// pressure. So an edge is coated with the defending fluid for as long as that fills the wide side.
class SharpEdges {
 public:
  /// It is nearly the most that a site can store. `./run study capillary_tubes` shows how well
  /// necks then hold.
  static constexpr double coatingCharge = 30;

  SharpEdges(const PoreMask& pores, const Surroundings& surroundings);

  /// In the order of the mask.
  [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }
  /// Of the edges, those of a plate one site thick, which no coating makes hold.
  [[nodiscard]] double shareOfThinPlates() const { return shareOfThinPlates_; }
  /// For each of the sites, whether a wide side of it is still free of the `invader`.
  [[nodiscard]] std::vector<bool> defended(const PoreMask& invader) const;

 private:
  struct Probe {
    std::size_t edge;
    Site pore;  ///< It lies a little way out from the edge, on a wide side.
  };

  std::vector<Site> sites_;
  std::vector<Probe> probes_;
  double shareOfThinPlates_ = 0;
};

}  // namespace latticegas
