#pragma once

#include "scans/Pages.hpp"
#include "scans/Scan.hpp"

namespace latticegas::scans {

struct Format {
  std::string_view name;
  std::string_view extensions;
  /// The magic numbers with which its files may start. Without any, the extension decides.
  std::vector<std::string_view> signatures;
  Scan (*openArray)(const std::string&, const Request&);
  Pages (*openPages)(const std::string&, const Request&);
};

/// Detects the format from the first bytes where it can, since files are often misnamed.
const Format& formatOf(const std::string& file);

// Each of these reads only as much of the file as it needs to know the size and the type.

Scan openAmira(const std::string& file, const Request& request);
/// Opens a zip or tar archive, or a single compressed file. It must hold one scan, or one series of
/// slices.
Scan openArchive(const std::string& file, const Request& request);
Scan openHdf5(const std::string& file, const Request& request);
Scan openLegacyVtk(const std::string& file, const Request& request);
Scan openMatlab(const std::string& file, const Request& request);
Scan openNetcdf(const std::string& file, const Request& request);
Scan openMetaImage(const std::string& file, const Request& request);
Scan openNpy(const std::string& file, const Request& request);
Scan openNpz(const std::string& file, const Request& request);
Scan openNrrd(const std::string& file, const Request& request);
/// Opens bytes or text without a header, perhaps in gzip.
Scan openRaw(const std::string& file, const Request& request);
Scan openVti(const std::string& file, const Request& request);

Pages openBmp(const std::string& file, const Request& request);
Pages openJpeg(const std::string& file, const Request& request);
Pages openPng(const std::string& file, const Request& request);
Pages openTiff(const std::string& file, const Request& request);

/// The index of the array that the request asks for. Throws if that is absent or ambiguous.
std::size_t chosenArray(const std::string& file, const std::vector<std::string>& names,
                        const Request& request);

}  // namespace latticegas::scans
