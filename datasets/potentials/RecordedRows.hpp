#pragma once

#include "datasets/potentials/Table.hpp"

// How a state records the table of its potential.

namespace latticegas {

/// The rows of a valid table that decide its curve at the distances between sites. A table may have
/// a million rows, and every frame carries the record.
PotentialRows rowsNearSites(PotentialRows rows, int squaredReach);

std::string spelledRows(const PotentialRows& rows);
PotentialRows rowsSpelledIn(const std::string& text);

}  // namespace latticegas
