#include "datasets/potentials/Choice.hpp"

#include "datasets/potentials/Expression.hpp"

namespace latticegas {

Properties::Texts PotentialChoice::shapeNames() {
  return {"Gaussian", "Nearest neighbor", "Expression", "Table"};
}

PotentialChoice::PotentialChoice(const Properties& properties)
    : shape(properties.choice<Shape>("Potential", shapeNames())),
      expression(properties.text("Expression", "-exp(-r^2/(2*Range^2))")),
      strength(properties.number("Strength", 1)),
      range(properties.number("Range", Potential::defaultRange)),
      cutoff(properties.number("Cutoff", 0)) {}

std::string PotentialChoice::shapeName() const { return shapeNames()[static_cast<int>(shape)]; }

bool PotentialChoice::followsRange() const {
  return shape == Shape::Gaussian ||
         (shape == Shape::Expression && expression.find("Range") != std::string::npos);
}

Potential PotentialChoice::tabulated(Gas gas, const TableSource& table) const {
  const int dimensions = traitsOf(gas.lattice).dimensions;
  const auto unscaled = [&] {
    switch (shape) {
      case Shape::NearestNeighbor:
        return Potential::nearestNeighbor(dimensions);
      case Shape::Expression:
        return potentialOfExpression(expression, range, cutoff, dimensions);
      case Shape::Table:
        return Potential::fromTable(table(), cutoff, dimensions);
      case Shape::Gaussian:
        break;
    }
    return Potential::gaussian(range, cutoff, dimensions);
  };
  return unscaled().times(strength);
}

}  // namespace latticegas
