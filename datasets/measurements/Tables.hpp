#pragma once

#include <functional>
#include <latticegas/RockCurves.hpp>

#include "datasets/Arrays.hpp"

// A measured number X has its standard error beside it, as XError.

namespace latticegas {

constexpr double squareMetresPerMillidarcy = 9.869233e-16;

/// Adds an estimate and its error, unless it is unknown or its unit is 0.
inline void addEstimate(const std::string& name, Measured estimate, Arrays& about,
                        double unit = 1) {
  if (estimate.isKnown() && unit > 0) {
    about.addValue(name, estimate.value * unit);
    about.addValue(name + "Error", estimate.error * unit);
  }
}

/// Writes a table column by column, from a struct for each row.
template <typename Row>
class ColumnWriter {
 public:
  ColumnWriter(std::vector<Row> rows, Arrays& columns)
      : rows_(std::move(rows)), columns_(columns) {}

  /// `cellOf` is a member of a row, or a function of one. It gives a text, a number or a
  /// `Measured`.
  template <typename CellOf>
  void add(const std::string& name, const CellOf& cellOf) const {
    using Cell = std::decay_t<std::invoke_result_t<CellOf, const Row&>>;
    if constexpr (std::is_same_v<Cell, Measured>) {
      add(name, [&](const Row& row) { return std::invoke(cellOf, row).value; });
      add(name + "Error", [&](const Row& row) { return std::invoke(cellOf, row).error; });
    } else if constexpr (std::is_arithmetic_v<Cell>) {
      std::transform(rows_.begin(), rows_.end(), columns_.add<double>(name, rows_.size()),
                     [&](const Row& row) { return static_cast<double>(std::invoke(cellOf, row)); });
    } else {
      std::vector<std::string> texts;
      for (const Row& row : rows_) {
        texts.emplace_back(std::invoke(cellOf, row));
      }
      columns_.addTexts(name, texts);
    }
  }

 private:
  std::vector<Row> rows_;
  Arrays& columns_;
};

}  // namespace latticegas
