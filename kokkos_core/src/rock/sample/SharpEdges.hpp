#pragma once

#include "core/pores/PoreSpace.hpp"

namespace latticegas {

/// The solid sites at and beside the edges at which a throat opens abruptly into a wider pore.
///
/// A real contact line is pinned at such an edge until the meniscus is a hemisphere, whatever the
/// contact angle. The gas's interface is diffuse and would slip round the edge at three quarters of
/// that pressure. So an edge is coated with the defending fluid for as long as that fluid fills the
/// wide side.
class SharpEdges {
 public:
  /// The wall charge of a coated edge, which is nearly the most that a site can store. `./run study
  /// capillary_tubes` shows the entry pressures of necks with it.
  static constexpr double coatingCharge = 30;

  SharpEdges(const PoreMask& pores, const SampleBoundaries& surroundings);

  /// The sites that may be coated, in the order of their indices.
  [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }
  /// The share of the edges that belong to plates one site thick, where no coating pins the contact
  /// line.
  [[nodiscard]] double shareOfThinPlates() const { return shareOfThinPlates_; }
  /// For each of the sites, whether a wide side of it is still free of the `invader`.
  [[nodiscard]] std::vector<bool> defended(const PoreMask& invader) const;

 private:
  struct Probe {
    std::size_t edge;
    Site pore;  ///< A little way out from the edge, on a wide side.
  };

  std::vector<Site> sites_;
  std::vector<Probe> probes_;
  double shareOfThinPlates_ = 0;
};

}  // namespace latticegas
