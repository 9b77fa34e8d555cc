#include "core/potentials/Tensors.hpp"

#include <boost/math/special_functions/factorials.hpp>
#include <cmath>

namespace latticegas {
namespace {

using boost::math::unchecked_factorial;

/// The number of ways to join 2 * `pairs` of n indices along an axis by Kronecker deltas, times the
/// coordinate for each of the other indices.
double pairedUp(int n, int pairs, double coordinate) {
  const double ways =
      unchecked_factorial<double>(n) /
      std::ldexp(unchecked_factorial<double>(pairs) * unchecked_factorial<double>(n - 2 * pairs),
                 pairs);
  return ways * std::pow(coordinate, n - 2 * pairs);
}

std::vector<double> kernelOf(const Potential& potential, int order, Offset y) {
  potential.requireOrder(order);
  std::vector<double> kernel;
  for (const Powers powers : tensorComponents(potential.dimensions(), order)) {
    kernel.push_back(kernelComponent(potential, powers, y));
  }
  return kernel;
}

}  // namespace

std::vector<Powers> tensorComponents(int dimensions, int rank) {
  std::vector<Powers> components;
  for (int beyondX = 0; beyondX <= rank; ++beyondX) {
    for (int alongZ = 0; alongZ <= (dimensions == 3 ? beyondX : 0); ++alongZ) {
      components.push_back({rank - beyondX, beyondX - alongZ, alongZ});
    }
  }
  return components;
}

double multiplicityOf(Powers powers) {
  double count = unchecked_factorial<double>(powers[0] + powers[1] + powers[2]);
  for (const int power : powers) {
    count /= unchecked_factorial<double>(power);
  }
  return count;
}

double productOf(Vector vector, Powers powers) {
  return std::pow(vector.x, powers[0]) * std::pow(vector.y, powers[1]) *
         std::pow(vector.z, powers[2]);
}

double kernelComponent(const Potential& potential, Powers powers, Offset y) {
  const Grid grid = Grid::ofPotentials(potential.dimensions());
  const Vector at = grid.cartesian(y);
  const auto [alongX, alongY, alongZ] = powers;
  double sum = 0;
  for (int i = 0; 2 * i <= alongX; ++i) {
    for (int j = 0; 2 * j <= alongY; ++j) {
      for (int k = 0; 2 * k <= alongZ; ++k) {
        sum += potential.derivativeAt(alongX + alongY + alongZ - i - j - k, grid.squaredLength(y)) *
               pairedUp(alongX, i, at.x) * pairedUp(alongY, j, at.y) * pairedUp(alongZ, k, at.z);
      }
    }
  }
  return sum;
}

std::vector<double> kernelTensor(const Potential& potential, int order, LatticeVector y) {
  return potential.dimensions() == 2 ? kernelOf(potential, order, {y.x, y.y})
                                     : kernelOf(potential.inDimensions(2), order, {y.x, y.y});
}

std::vector<double> kernelTensorInVolume(const Potential& potential, int order, Site y) {
  return kernelOf(potential.inDimensions(3), order, {y.column, y.row, y.slice});
}

}  // namespace latticegas
