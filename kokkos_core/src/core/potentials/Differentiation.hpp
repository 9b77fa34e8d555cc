#pragma once

#include <functional>
#include <latticegas/Potential.hpp>
#include <vector>

namespace latticegas {

// Both functions treat phi as a function on the plane, phi(|r|), and ignore what is small compared
// with `scale`.

struct VerifiedDerivatives {
  Potential::Derivatives values{};
  int order = 0;  ///< The highest order whose derivative was verified.
};

/// Fits polynomials round r over ever narrower intervals. A derivative counts as verified when two
/// fits give the same change of phi over a lattice spacing, to a millionth of `scale`.
VerifiedDerivatives differentiate(const std::function<double(double)>& phi, double r, double scale);

/// The distances below `end` at which phi jumps or has a kink, which sampling at sites would miss.
std::vector<double> singularPoints(const std::function<double(double)>& phi, double end,
                                   double scale);

}  // namespace latticegas
