#pragma once

#include <latticegas/FluxField.hpp>

#include "core/Grid.hpp"

// Symmetric tensors in two dimensions or three, by the `Powers` of their components.

namespace latticegas {

constexpr Powers plus(Powers a, Powers b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }

/// The index of a component among those of its tensor rank.
constexpr int placeOf(Powers powers, int dimensions) {
  const int beyondX = powers[1] + powers[2];
  return dimensions == 2 ? beyondX : beyondX * (beyondX + 1) / 2 + powers[2];
}

/// The number of entries of the full tensor that equal this component.
double multiplicityOf(Powers powers);

/// A component of a tensor power of a vector.
double productOf(Vector vector, Powers powers);

/// A component of the kernel K_n(y): the derivative of phi(|y|) that `powers` names.
double kernelComponent(const Potential& potential, Powers powers, Offset y);

}  // namespace latticegas
