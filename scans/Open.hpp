#pragma once

#include "scans/Scan.hpp"

namespace latticegas::scans {

/// `paths` are a file, a folder of slices, or the files of slices from z = 0 on. Throws if they are
/// no scan, or not the one that the request describes.
Scan openScan(const std::vector<std::string>& paths, const Request& request);

/// As `openScan`, but leaves the voxel size and the axes as the files state them, unchecked.
Scan openAsStored(const std::vector<std::string>& paths, const Request& request);

/// The name of the format, such as "tiff", by a file's extension. Empty if no scan has that
/// extension.
std::string formatByName(const std::string& file);

/// Whether to offer the scan reader for a file or a folder.
bool looksLikeScan(const std::string& path);

}  // namespace latticegas::scans
