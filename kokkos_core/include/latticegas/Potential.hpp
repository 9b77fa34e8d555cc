#pragma once

#include <array>
#include <functional>
#include <latticegas/Export.hpp>
#include <latticegas/Lattice.hpp>
#include <memory>
#include <string>
#include <vector>

namespace latticegas {

/// A pair potential phi(r), tabulated at the distances that occur between sites, and 0 beyond its
/// cutoff. A cutoff of 0 asks for one that suits the potential.
///
/// The distances, and so the automatic cutoff, depend on the lattice's `dimensions`. A function
/// that takes a potential tabulates it again if its own lattice has other dimensions.
class LATTICEGAS_EXPORT Potential {
 public:
  static constexpr int maxOrder = 12;
  static constexpr double maxCutoff = 48;
  static constexpr double maxCutoffInVolume = 24;
  static constexpr double defaultRange = 2;
  static constexpr double noticeableTail = 0.02;

  /// Entry m is ((1/r) d/dr)^m phi, from which Boghosian and Coveney (1999) build their kernels.
  using Derivatives = std::array<double, maxOrder + 1>;

  /// phi(r) = -exp(-r^2 / (2 range^2)).
  static Potential gaussian(double range = defaultRange, double cutoff = 0, int dimensions = 2);
  /// phi is -1 at r = 1 and 0 elsewhere. Its first kernel is defined as K(y) = y, which in a plane
  /// gives Rothman-Keller.
  static Potential nearestNeighbor(int dimensions = 2);
  /// Differentiates `phi` numerically, and offers the orders whose derivatives it could verify.
  /// `range` only guides the automatic cutoff. The potential keeps `phi`, to call it again for
  /// other dimensions.
  static Potential fromFunction(const std::function<double(double)>& phi, double range,
                                double cutoff = 0, int dimensions = 2);
  /// Interpolates rows (r, phi) by monotone cubics (PCHIP), which have one continuous derivative.
  /// The potential is 0 past the last row.
  static Potential fromTable(std::vector<std::array<double, 2>> rows, double cutoff = 0,
                             int dimensions = 2);

  [[nodiscard]] Potential times(double strength) const;

  [[nodiscard]] int dimensions() const { return dimensions_; }
  [[nodiscard]] Potential inDimensions(int dimensions) const;

  [[nodiscard]] double operator()(LatticeVector y) const { return derivative(0, y); }
  /// Entry m of `Derivatives`. It is 0 if no order up to `highestOrder` needs it.
  [[nodiscard]] double derivative(int m, LatticeVector y) const {
    return derivativeAt(m, squaredLength(y));
  }
  [[nodiscard]] double derivativeAt(int m, int squaredDistance) const {
    return squaredDistance <= squaredReach() ? shells_[squaredDistance][m] : 0;
  }

  [[nodiscard]] double cutoff() const { return cutoff_; }
  /// The largest squared distance within the cutoff.
  [[nodiscard]] int squaredReach() const { return static_cast<int>(shells_.size()) - 1; }

  /// The highest order for which the flux-field series of this potential exists.
  [[nodiscard]] int highestOrder() const { return highestOrder_; }
  /// Throws unless the order is from 1 to `maxOrder`.
  static void checkOrder(int order);
  /// Throws, with the reason, unless its series has this order.
  void requireOrder(int order) const;

  /// The fraction of the sum of |phi| over all sites that lies beyond the cutoff.
  [[nodiscard]] double droppedTail() const { return droppedTail_; }
  /// A warning if that fraction exceeds `noticeableTail`, and otherwise empty.
  [[nodiscard]] std::string tailWarning() const;

  friend bool operator==(const Potential& a, const Potential& b) {
    return a.shells_ == b.shells_ && a.highestOrder_ == b.highestOrder_;
  }

 private:
  /// Tabulates phi itself. An automatic cutoff grows from `shortest` to at most `longest`.
  Potential(const std::function<double(double)>& phi, double cutoff, double shortest,
            double longest, int dimensions);

  using Maker = std::function<Potential(int dimensions)>;
  [[nodiscard]] Potential madeBy(Maker maker) &&;

  std::vector<Derivatives> shells_;  // By squared distance.
  double cutoff_;
  double droppedTail_ = 0;
  int highestOrder_ = maxOrder;
  std::string whyNoHigher_;
  int dimensions_;
  std::shared_ptr<const Maker> maker_;
  double strength_ = 1;  // The product of all factors given to `times`.
};

}  // namespace latticegas
