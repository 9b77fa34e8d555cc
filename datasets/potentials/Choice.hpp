#pragma once

#include <functional>
#include <latticegas/Gas.hpp>
#include <latticegas/Potential.hpp>

#include "datasets/Properties.hpp"
#include "datasets/potentials/Table.hpp"

namespace latticegas {

/// Gives the rows of the property Table. It is called only if the potential is a table.
using TableSource = std::function<PotentialRows()>;

/// The properties of xml/groups/Potential.xml, except for the charge.
struct PotentialChoice {
  enum class Shape { Gaussian, NearestNeighbor, Expression, Table };

  Shape shape;
  std::string expression;
  double strength;
  double range;
  double cutoff;

  static Properties::Texts shapeNames();

  explicit PotentialChoice(const Properties& properties);

  [[nodiscard]] std::string shapeName() const;
  /// Whether the potential grows wider with `range`.
  [[nodiscard]] bool followsRange() const;
  [[nodiscard]] Potential tabulated(Gas gas, const TableSource& table = {}) const;
};

}  // namespace latticegas
