#pragma once

#include <latticegas/Calibration.hpp>

#include "core/pores/PoreSpace.hpp"
#include "fchc/kernels/Stepper.hpp"
#include "fchc/storage/ColorPlanes.hpp"
#include "fchc/storage/Slices.hpp"

namespace latticegas::fchc {

/// Water and oil in a sample under the split collision, each held at its pressure by `Reservoirs`.
/// The masks in this interface have the size of the sample, and are the same on all ranks.
///
/// The lattice adds copies of the first slice before the sample, and of the last after it, so that
/// a meniscus has room to leave. An oil-wet lid closes the inlet, and a water-wet lid closes the
/// outlet.
class ReservoirGas {
 public:
  struct Settings {
    int endLayers;  ///< The number of copies at each end.
    std::int32_t seed;
    Kernel kernel;
    Ranks ranks;
  };

  /// It starts with water in the sample, and oil before it. The pores must outlive it.
  ReservoirGas(const PoreMask& pores, const SampleBoundaries& surroundings,
               const Settings& settings);

  /// The memory that it needs on each rank.
  static double bytesFor(const SampleBoundaries& surroundings, int endLayers, const Ranks& ranks);

  /// Sets the capillary pressure, which is the oil's pressure minus the water's. Call it before the
  /// first step.
  void setPressure(double pressure, WallCharges walls);
  /// Overrides the charges of some solid sites until the next `setPressure`. The sites must be
  /// sorted as in a mask.
  void setWallCharges(const std::vector<Site>& sites, const std::vector<double>& charges);
  /// Sets the sites at which each fluid exchanges particles with its reservoir. In the end layers
  /// both always do.
  void hold(const PoreMask& water, const PoreMask& oil);
  /// Gives all particles at these sites one colour.
  void recolor(const PoreMask& sites, bool toOil);

  void advance(std::int64_t from, int steps);
  /// The sites that were mostly oil before the last step.
  [[nodiscard]] PoreMask oilSites() const;

  [[nodiscard]] Slices slices() const { return {lattice_, info_.ranks}; }

 private:
  /// Calls `body(place, row, layer)` for each row of the lattice and its halo. `layer` counts along
  /// the flow from the sample's first slice.
  template <typename Body>
  void forEachRow(const char* label, const Body& body) const;
  /// Sets each word of a plane to `wordAt(word, row, layer)`.
  template <typename WordAt>
  void upload(const DeviceArray<Bits>& plane, const WordAt& wordAt) const;

  [[nodiscard]] bool isInSample(int layer) const;
  [[nodiscard]] Bits poresAt(int word, int row, int layer) const;
  /// The charge as the lattice stores it at a site.
  [[nodiscard]] std::int8_t unitsAt(Site place, double charge) const;
  [[nodiscard]] double chargeOfSeal(int side, ChargeRange flat) const;
  void chargeWalls(WallCharges walls);

  const PoreMask& pores_;
  SampleBoundaries surroundings_;
  Settings settings_;
  StateInfo info_;
  Kernel kernel_;
  DeviceLattice lattice_;
  ColorPlanes colors_;
  TwoFluidRule rule_;
  Ledger ledger_;
  double neutralCharge_ = 0;
  DeviceArray<Bits> heldWater_;
  DeviceArray<Bits> heldOil_;
  DeviceArray<Bits> scratch_;
  DeviceArray<Bits> coins_;
  std::unique_ptr<Stepper> stepper_;
};

}  // namespace latticegas::fchc
