#pragma once

#include <latticegas/FluxField.hpp>

#include "core/Grid.hpp"

// Symmetric tensors in two dimensions or three, by the `Powers` of their components.

namespace latticegas {

constexpr Powers plus(Powers a, Powers b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }

/// Of a component among those of its rank.
constexpr int placeOf(Powers powers, int dimensions) {
  const int beyondX = powers[1] + powers[2];
  return dimensions == 2 ? beyondX : beyondX * (beyondX + 1) / 2 + powers[2];
}

/// How often a component stands among the entries of its tensor.
double multiplicityOf(Powers powers);

/// A component of the product of a vector with itself.
double productOf(Vector vector, Powers powers);

/// A component of the paper's K_n(y): that derivative of phi(|y|).
double kernelComponent(const Potential& potential, Powers powers, Offset y);

}  // namespace latticegas
