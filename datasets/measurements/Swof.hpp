#pragma once

#include <array>
#include <string>
#include <vector>

// The drainage curves as the keyword SWOF of Eclipse and OPM Flow.

namespace latticegas {

/// The water saturation, krw, kro, and the capillary pressure in Pa.
using SwofRow = std::array<double, 4>;

/// If drainage ends above this water saturation, a table would be mostly extrapolation.
constexpr double mostFinalSaturationOfSwof = 0.95;

struct SwofTable {
  std::vector<SwofRow> rows;         ///< By rising saturation, monotone, and with both end points.
  std::vector<std::string> changes;  ///< Sentences on what was changed to make it so.
};

/// Takes the measured points of drainage, of which there must be at least one, in any order.
SwofTable swofTableOf(std::vector<SwofRow> points);

/// The contents of an include file, in bars or in psi. The comments may hold any bytes.
std::string swofTextOf(const SwofTable& table, const std::vector<std::string>& comments,
                       bool isInPsi);

}  // namespace latticegas
