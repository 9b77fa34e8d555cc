#pragma once

#include "core/potentials/ChargeField.hpp"
#include "core/potentials/Correlations.hpp"
#include "core/state/Embedding.hpp"
#include "fchc/storage/Colors.hpp"

namespace latticegas::fchc {

/// The charge of each site of an `Embedding`, whose margins carry the charges of the sides. Order 1
/// takes its field from them, and a step's change of energy is summed over them.
class Charges {
 public:
  /// The embedding may be destroyed afterwards. `firstOrder` is null if the rule has no part of
  /// order 1.
  Charges(Embedding& embedding, const Rule& rule, const Couplings* firstOrder);

  /// Reads the charges from this rank's slices of the planes. It is faster if `colors` has already
  /// counted them.
  void read(const Device& space, const Planes& planes, const Colors& colors = {});

  /// The correlations of the charges as last read. It waits for the device.
  [[nodiscard]] Correlations correlate(const Device& space) const;

  /// Includes the halo.
  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] const Potential& potential() const { return potential_; }
  [[nodiscard]] Halo& halo() { return halo_; }
  [[nodiscard]] const std::int8_t* ofWallsOnDevice() const { return ofWallsOnDevice_.data(); }
  [[nodiscard]] const Window& firstOrder() const { return firstOrder_.window(); }

  /// Writes into a state the rounded wall charges that are in use.
  void readWallCharges(State& state) const;

 private:
  Size size_;
  Halo halo_;
  Potential potential_;
  bool feelsColor_;
  std::vector<std::int8_t> ofWalls_;
  DeviceArray<std::int8_t> ofWallsOnDevice_;
  DeviceArray<std::int8_t> ofSites_;
  ChargeField::Storage storage_;
  ChargeField firstOrder_;
};

}  // namespace latticegas::fchc
