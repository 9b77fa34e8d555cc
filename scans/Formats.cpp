#include "scans/Formats.hpp"

#include <filesystem>

#include "scans/Bytes.hpp"
#include "scans/Open.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

using namespace std::string_view_literals;

/// A format that is recognised but not read. Its files have a magic number at an offset, perhaps
/// within gzip.
struct ForeignFormat {
  const char* name;
  std::size_t offset;
  std::string_view mark;
  const char* conversion;
};

void refuseIfForeign(const std::string& file) {
  constexpr const char* inFiji = "Open the file in Fiji, and use File > Save As > Tiff.";
  static constexpr ForeignFormat formats[] = {{"DICOM", 128, "DICM",
                                               "In Fiji, use File > Import > Image Sequence on the "
                                               "file's folder, and then File > Save As > Tiff."},
                                              {"NIfTI", 344, "n+1\0"sv, inFiji},
                                              {"NIfTI", 4, "n+2\0"sv, inFiji},
                                              {"MRC", 208, "MAP ", inFiji}};
  const bool isPacked = extensionOf(file) == "gz" && startsAsGzip(file);
  const std::string start = (isPacked ? inflatedBytesOf(file) : bytesOf(file))->readText(348);
  for (const auto& [name, offset, mark, conversion] : formats) {
    if (start.size() > offset && startsWith(start.substr(offset), mark)) {
      refuse(file, "is in the format ", name, ", which the scan reader lacks. ", conversion);
    }
  }
}

Scan openForeign(const std::string& file, const Request& request) {
  refuseIfForeign(file);
  return openRaw(file, request);
}

const std::vector<Format>& allFormats() {
  constexpr std::string_view hdf5 = "\x89HDF\r\n\x1a\n";
  static const std::vector<Format> formats = {
      {"tiff", "tif tiff btf tf8", {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}, nullptr, openTiff},
      {"png", "png", {"\x89PNG"}, nullptr, openPng},
      {"jpeg", "jpg jpeg", {"\xff\xd8\xff"}, nullptr, openJpeg},
      {"bmp", "bmp", {"BM"}, nullptr, openBmp},
      {"npy", "npy", {"\x93NUMPY"}, openNpy, nullptr},
      {"npz", "npz", {"PK\3\4", "PK\5\6"}, openNpz, nullptr},
      {"nrrd", "nrrd nhdr", {"NRRD000", "\xef\xbb\xbfNRRD"}, openNrrd, nullptr},
      {"amira", "am", {"# AmiraMesh", "# Avizo", "\xef\xbb\xbf# A"}, openAmira, nullptr},
      {"metaimage", "mhd mha", {}, openMetaImage, nullptr},
      {"vti", "vti", {}, openVti, nullptr},
      // HDF5 may start after a user block, and MATLAB's version 4 has no signature.
      {"hdf5", "h5 hdf5 hdf he5 nxs ims", {hdf5, ""}, openHdf5, nullptr},
      {"netcdf", "nc nc4 cdf netcdf", {"CDF\1", "CDF\2", "CDF\5", hdf5}, openNetcdf, nullptr},
      {"matlab", "mat", {"MATLAB ", ""}, openMatlab, nullptr},
      {"vtk", "vtk", {"# vtk DataFile", "\xef\xbb\xbf# vtk"}, openLegacyVtk, nullptr},
      {"archive", "zip tar tgz tbz2 txz bz2 xz zst 7z", {}, openArchive, nullptr},
      {"foreign", "dcm dicom ima nii mrc", {}, openForeign, nullptr},
      {"text", "txt csv dat", {}, openRaw, nullptr},
      {"raw", "raw bin gz", {}, openRaw, nullptr}};
  return formats;
}

}  // namespace

const Format& formatOf(const std::string& file) {
  const std::string start = bytesOf(file)->readText(16);
  const std::string name = formatByName(file);
  const auto found = std::find_if(allFormats().begin(), allFormats().end(),
                                  [&](const Format& format) { return format.name == name; });
  const Format& named = found != allFormats().end() ? *found : allFormats().back();
  // Bare numbers may start with a short signature by chance.
  const std::size_t shortest = named.openArray != openRaw ? 1 : name.empty() ? 4 : 6;
  const auto startsAs = [&](const Format& format, std::size_t least) {
    return std::any_of(
        format.signatures.begin(), format.signatures.end(),
        [&](std::string_view mark) { return mark.size() >= least && startsWith(start, mark); });
  };
  if (startsAs(named, 1) || (name == "archive" && !start.empty())) {
    return named;
  }
  for (const Format& format : allFormats()) {
    if (startsAs(format, shortest)) {
      return format;
    }
  }
  if (named.openArray == openRaw && (name.empty() || extensionOf(file) == "gz")) {
    refuseIfForeign(file);
  } else if (named.openArray != openRaw &&
             (startsWith(start, "\xff\xfe") || startsWith(start, "\xfe\xff"))) {
    refuse(file, "is text in UTF-16, which Windows calls Unicode. Save the file as UTF-8.");
  }
  if (start.empty() || (!named.signatures.empty() && !startsAs(named, 0))) {
    refuseAsCutShort(file,
                     start.empty() ? "it is empty" : "it does not start as " + name + " does");
  }
  return named;
}

std::string formatByName(const std::string& file) {
  const std::string extension = " " + extensionOf(file) + " ";
  // Only bare numbers are read straight from gzip.
  if (const std::string inner =
          extension == " gz " ? formatByName(std::filesystem::path(file).stem()) : "";
      !inner.empty() && inner != "raw" && inner != "text" && inner != "foreign") {
    return "archive";
  }
  for (const Format& format : allFormats()) {
    if (contains(" " + std::string(format.extensions) + " ", extension)) {
      return std::string(format.name);
    }
  }
  return {};
}

std::size_t chosenArray(const std::string& file, const std::vector<std::string>& names,
                        const Request& request) {
  if (names.empty()) {
    refuse(
        file,
        "holds no array of numbers in two or three dimensions. Save the scan as a 2D or 3D array.");
  }
  const auto found = std::find(names.begin(), names.end(), request.arrayName);
  if (request.arrayName.empty() ? names.size() > 1 : found == names.end()) {
    refuse(file, "holds the arrays ", listed(names), ", and ArrayName is \"",
           excerpt(request.arrayName),
           "\". Name one of the arrays in ArrayName, which load_scan calls array.");
  }
  return found != names.end() ? found - names.begin() : 0;
}

}  // namespace latticegas::scans
