#pragma once

#include <functional>
#include <latticegas/Potential.hpp>
#include <vector>

namespace latticegas {

// Both treat phi as a function of the plane, phi(|r|), and ignore what is small against `scale`.

struct VerifiedDerivatives {
  Potential::Derivatives values{};
  int order = 0;  ///< The series may go this far.
};

/// Fits polynomials round r over ever narrower intervals. A derivative counts as verified when two
/// fits give the same change of phi over a lattice spacing, to a millionth of `scale`.
VerifiedDerivatives differentiate(const std::function<double(double)>& phi, double r, double scale);

/// Places short of `end` at which phi jumps or has a kink, which sampling at sites would miss.
std::vector<double> roughPoints(const std::function<double(double)>& phi, double end, double scale);

}  // namespace latticegas
