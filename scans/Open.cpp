#include "scans/Open.hpp"

#include <cmath>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Slices.hpp"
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

const std::vector<Format>& allFormats() {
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
  const std::size_t shortest = named.openArray != openRaw ? 0 : name.empty() ? 4 : 6;
  for (const Format& format : allFormats()) {
    for (const std::string_view signature : format.signatures) {
      if (signature.size() >= shortest && startsWith(start, signature)) {
        return format;
      }
    }
  }
  if (start.empty() || !named.signatures.empty()) {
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
      std::move(more.list.begin(), more.list.end(), std::back_inserter(all.list));
    }
  }
  return scanOf(std::move(all), request.channel);
}

Scan stackArrays(const std::vector<std::string>& files, Request request) {
  if (request.dimensions && request.dimensions->slices % files.size() == 0) {
    request.dimensions->slices /= static_cast<int>(files.size());
  }
  std::vector<Scan> parts;
  double slices = 0;
  for (const std::string& file : files) {
    const Format& format = formatOf(file);
    if (format.openArray == nullptr) {
      refuse(file, "is a picture, and ", files.front(), " is none. Give slices of one kind.");
    }
    const Scan& part = parts.emplace_back(format.openArray(file, request));
    const Scan& first = parts.front();
    if (part.size.columns != first.size.columns || part.size.rows != first.size.rows ||
        part.type != first.type) {
      refuseAsDamaged(file, "has ", spelled(part.size), " values of ", part.type.name, ", but ",
                      files.front(), " has ", spelled(first.size), " of ", first.type.name,
                      ". Give all slices the same size and type.");
    }
    slices += part.size.slices;
  }
  Scan all = parts.front();
  all.size = sizeFrom(all.file, {1.0 * all.size.columns, 1.0 * all.size.rows, slices});
  all.hasTypedSize = all.hasTypedSize && parts.size() == 1;
  if (parts.size() == 1) {
    return all;
  }
  all.read = [parts](const Block& block) {
    int first = 0;
    for (const Scan& part : parts) {
      const Box own = block.box.overlap(block.box.with(2, {first, part.size.slices}));
      if (const Rows range = own.along[2]; own.pointCount() > 0) {
        part.read({own.with(2, {range.first - first, range.count}), block.type,
                   block.at({own.along[0].first, own.along[1].first, range.first})});
        block.report(1.0 * (range.end() - block.box.along[2].first) / block.box.along[2].count);
      }
      first += part.size.slices;
    }
  };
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
    if (request.voxelSize) {
      place.origin[axis] *= (*request.voxelSize)[axis] / place.spacing[axis];
      place.spacing[axis] = (*request.voxelSize)[axis];
    }
  }
  if (request.voxelSize) {
    own.isInMetres = true;
    return;
  }
  scan.notes.insert(scan.notes.end(), own.doubts.begin(), own.doubts.end());
  if (own.lacksDepth && scan.size.slices > 1) {
    scan.notes.push_back(joined("The file ", scan.file, " gives no distance between slices, so it ",
                                "is taken as ", place.spacing[2], own.isInMetres ? " m" : "",
                                ". If that is wrong, give the voxel size."));
  }
}

}  // namespace

std::string formatByName(const std::string& file) {
  const std::string extension = " " + extensionOf(file) + " ";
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
    refuse(file, "holds no array. Save the scan again.");
  }
  const auto found = std::find(names.begin(), names.end(), request.arrayName);
  if (request.arrayName.empty() ? names.size() > 1 : found == names.end()) {
    refuse(file, "holds the arrays ", listed(names), ", and ArrayName is \"",
           excerpt(request.arrayName), "\". Name one of them; load_scan calls it array.");
  }
  return found != names.end() ? found - names.begin() : 0;
}

Scan openScan(const std::vector<std::string>& paths, const Request& request) {
  std::vector<std::string> notes;
  const bool isFolder = paths.size() == 1 && isDirectory(paths.front());
  const std::vector<std::string> files = isFolder ? slicesIn(paths.front(), notes) : paths;
  Scan scan = formatOf(files.front()).openPages != nullptr ? stackPictures(files, request)
                                                           : stackArrays(files, request);
  requireAsRequested(scan, request);
  noteOddNumbering(files, notes);
  if (isFolder && files.size() > 1 && static_cast<std::size_t>(scan.size.slices) > files.size()) {
    notes.push_back(joined("The folder ", paths.front(), " holds ", files.size(),
                           " volumes, which ",
                           "are joined along z. If they are different scans, open one."));
  }
  scan.notes.insert(scan.notes.end(), notes.begin(), notes.end());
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
