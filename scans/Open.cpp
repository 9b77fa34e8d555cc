#include "scans/Open.hpp"

#include <cmath>
#include <filesystem>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Slices.hpp"
#include "scans/Stack.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

using namespace std::string_view_literals;

struct Format {
  std::string_view name;
  std::string_view extensions;
  /// How its files may start. Without any, the extension decides.
  std::vector<std::string_view> signatures;
  Scan (*openArray)(const std::string&, const Request&);
  Pages (*openPages)(const std::string&, const Request&);
};

/// A format that is only named, by a mark at an offset that its files have even within gzip.
struct ForeignFormat {
  const char* name;
  std::size_t offset;
  std::string_view mark;
  const char* conversion;
};

void refuseIfForeign(const std::string& file) {
  constexpr const char* inFiji = "Open it in Fiji, and use File > Save As > Tiff.";
  static constexpr ForeignFormat formats[] = {{"DICOM", 128, "DICM",
                                               "In Fiji, use File > Import > Image Sequence on its "
                                               "folder, and then File > Save As > Tiff."},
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
      // HDF5 may start after a block of the user's, and MATLAB's version 4 has no signature.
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

/// By its start, since files are often misnamed.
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
    refuse(file, "is text in UTF-16, which Windows calls Unicode. Save it as UTF-8.");
  }
  if (start.empty() || (!named.signatures.empty() && !startsAs(named, 0))) {
    refuseAsCutShort(file,
                     start.empty() ? "it is empty" : "it does not start as " + name + " does");
  }
  return named;
}

Scan stackPictures(const std::vector<std::string>& files, const Request& request) {
  Pages all;
  for (const std::string& file : files) {
    const Format& format = formatOf(file);
    if (format.openPages == nullptr) {
      refuse(file, "is no picture, as ", files.front(), " is. Give slices of one kind.");
    }
    Pages more = format.openPages(file, request);
    if (all.list.empty()) {
      all = std::move(more);
    } else {
      compareCalibrations(file, more.calibration, all.calibration);
      std::move(more.list.begin(), more.list.end(), std::back_inserter(all.list));
    }
  }
  if (all.countInAllFiles > 0) {
    sortByPlace(all.list);
  }
  return scanOf(std::move(all), request.channel);
}

Scan stackArrays(const std::vector<std::string>& files, Request request) {
  if (request.dimensions && request.dimensions->slices % files.size() == 0) {
    request.dimensions->slices /= static_cast<int>(files.size());
  }
  std::vector<Scan> parts;
  for (const std::string& file : files) {
    const Format& format = formatOf(file);
    if (format.openArray == nullptr) {
      refuse(file, "is a picture, and ", files.front(), " is none. Give slices of one kind.");
    }
    parts.push_back(format.openArray(file, request));
  }
  Scan all = stacked(std::move(parts));
  all.hasTypedSize = all.hasTypedSize && files.size() == 1;
  return all;
}

void requireAsRequested(const Scan& scan, const Request& request) {
  if (const std::optional<Size> given = request.dimensions;
      given && !(*given == scan.size) && !(*given == Size{scan.size.columns, scan.size.rows})) {
    refuse(scan.file, "gives a scan of ", spelled(scan.size), ", but the Dimensions are ",
           spelled(*given), ". Correct them, or give none for a file with a header.");
  }
  if (request.type && *request.type != scan.type && !scan.isText) {
    refuse(scan.file, "holds ", scan.type.name, ", but the ValueType is ", request.type->name,
           ". Give none for a file with a header.");
  }
  if (request.channel >= scan.channels) {
    refuse(scan.file, "has ", scan.channels, scan.channels > 1 ? " channels" : " channel",
           ", but the Channel is ", request.channel.value_or(0), ". Count them from 0.");
  }
}

double determinantOf(const std::array<double, 9>& m) {
  return m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) +
         m[2] * (m[3] * m[7] - m[4] * m[6]);
}

/// Leaves a positive spacing, and axes that span space.
void settleCalibration(Scan& scan, const Request& request) {
  Calibration& own = scan.calibration;
  Placement& place = own.place;
  const auto areSound = [](const auto& values, double least) {
    return std::all_of(values.begin(), values.end(), [=](double value) {
      return std::abs(value) >= least && std::abs(value) < 1e30;
    });
  };
  place.spacing[2] = scan.size.slices == 1 && !areSound(std::array{place.spacing[2]}, 1e-30)
                         ? place.spacing[0]
                         : place.spacing[2];
  if (!areSound(place.spacing, 1e-30) || !areSound(place.origin, 0) ||
      !areSound(place.direction, 0) || std::abs(determinantOf(place.direction)) < 1e-6) {
    const std::string doubt =
        joined("The file ", scan.file, " gives its voxels the size ", place.spacing[0], " x ",
               place.spacing[1], " x ", place.spacing[2], ", or a place or axes that cannot be. ",
               "They are taken as cubes of size 1: give the voxel size.");
    own = {{}, false, false, {doubt}};
  }
  for (std::size_t entry = 0; entry < place.direction.size(); ++entry) {
    place.direction[entry] *= place.spacing[entry % 3] < 0 ? -1 : 1;
  }
  for (int axis = 0; axis < 3; ++axis) {
    place.spacing[axis] = std::abs(place.spacing[axis]);
  }
  if (request.voxelSize) {
    const Size stated{scan.size.columns, scan.size.rows, own.lacksDepth ? 1 : scan.size.slices};
    if (std::string note = noteOnLostShape(stated, place, request.voxelSize->front());
        request.hasOneLength && !note.empty()) {
      scan.notes.push_back(std::move(note));
    }
    for (int axis = 0; axis < 3; ++axis) {
      place.origin[axis] *= (*request.voxelSize)[axis] / place.spacing[axis];
      place.spacing[axis] = (*request.voxelSize)[axis];
    }
    own.isInMetres = true;
    return;
  }
  scan.notes.insert(scan.notes.end(), own.doubts.begin(), own.doubts.end());
  if (own.lacksDepth && scan.size.slices > 1 && (own.isInMetres || place.spacing[0] != 1)) {
    scan.notes.push_back(joined("The file ", scan.file, " gives no distance between slices, so it ",
                                "is taken as ", place.spacing[2], own.isInMetres ? " m" : "",
                                ". If that is wrong, give the voxel size."));
  }
}

}  // namespace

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
    refuse(file, "holds no array of numbers in two or three dimensions. Save the scan as one.");
  }
  const auto found = std::find(names.begin(), names.end(), request.arrayName);
  if (request.arrayName.empty() ? names.size() > 1 : found == names.end()) {
    refuse(file, "holds the arrays ", listed(names), ", and ArrayName is \"",
           excerpt(request.arrayName), "\". Name one of them; load_scan calls it array.");
  }
  return found != names.end() ? found - names.begin() : 0;
}

Scan openAsStored(const std::vector<std::string>& paths, const Request& request) {
  std::vector<std::string> notes;
  const bool isFolder = paths.size() == 1 && isDirectory(paths.front());
  const std::vector<std::string> files = isFolder ? slicesIn(paths.front(), notes) : paths;
  Scan scan = formatOf(files.front()).openPages != nullptr ? stackPictures(files, request)
                                                           : stackArrays(files, request);
  requireAsRequested(scan, request);
  noteOddNames(files, static_cast<std::size_t>(scan.size.slices) == files.size(), notes);
  if (isFolder && files.size() > 1 && static_cast<std::size_t>(scan.size.slices) > files.size()) {
    notes.push_back(joined("The folder ", paths.front(), " holds ", files.size(),
                           " volumes, which ",
                           "are joined along z. If they are different scans, open one."));
  }
  scan.notes.insert(scan.notes.end(), notes.begin(), notes.end());
  return scan;
}

Scan openScan(const std::vector<std::string>& paths, const Request& request) {
  Scan scan = openAsStored(paths, request);
  settleCalibration(scan, request);
  return scan;
}

bool looksLikeScan(const std::string& path) {
  try {
    if (std::vector<std::string> notes; isDirectory(path)) {
      return !slicesIn(path, notes).empty();
    }
    // Tables and logs have the same extensions, and readers of their own.
    return formatByName(path) != "text" || looksLikeNumbers(bytesOf(path));
  } catch (const Error&) {
    return false;
  }
}

}  // namespace latticegas::scans
