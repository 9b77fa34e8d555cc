#pragma once

#include "datasets/Arrays.hpp"
#include "datasets/Properties.hpp"
#include "scans/Scan.hpp"

// Opens scans with the properties of Lattice Gas Scan Reader.

namespace latticegas {

/// Throws if the files are no scan, or not the one that the properties describe.
scans::Scan openScan(const std::vector<std::string>& files, const Properties& properties);

/// Adds the array Values for a box of a scan, to be read into.
scans::Block addValuesOf(const scans::Scan& scan, const Box& box, Arrays& points);

/// Adds the field data LengthUnit and Notes.
void addFactsOf(const scans::Scan& scan, const std::vector<std::string>& notes, Arrays& fields);

inline bool isInMetres(const Arrays& fields) {
  return fields.texts("LengthUnit") == std::vector<std::string>{"m"};
}

}  // namespace latticegas
