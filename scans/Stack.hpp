#pragma once

#include "scans/Words.hpp"

namespace latticegas::scans {

/// Joins scans along z. Throws unless their slices are alike.
Scan stacked(std::vector<Scan> parts);

/// Adds a warning to the first calibration if another file of the same stack has another voxel
/// size.
void compareCalibrations(const std::string& file, const Calibration& other, Calibration& first);

/// Whether a header's entry for its data says that a list of files follows.
inline bool namesList(const std::string& entry) { return startsWith(entry + " ", "LIST "); }

/// The files that a header of MetaImage or NRRD names as its data: one file, a pattern with its
/// range such as "slice%03d.raw 1 40 1", or LIST and then one on each of the remaining `lines`.
std::vector<std::string> dataFilesOf(const std::string& header, const std::string& entry, Size size,
                                     HeaderLines& lines);

/// Opens each data file for its share of the slices, and joins them.
Scan openDataFiles(const std::vector<std::string>& files, Size size,
                   const std::function<Scan(const std::string& file, Size share)>& open);

}  // namespace latticegas::scans
