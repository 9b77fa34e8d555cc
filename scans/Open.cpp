#include "scans/Open.hpp"

#include <cmath>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Slices.hpp"
#include "scans/Stack.hpp"
#include "scans/Text.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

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
           spelled(*given), ". Correct the Dimensions, or give none for a file with a header.");
  }
  if (request.type && *request.type != scan.type && !scan.isText) {
    refuse(scan.file, "holds ", scan.type.name, ", but the ValueType is ", request.type->name,
           ". Give no ValueType for a file with a header.");
  }
  if (request.channel >= scan.channels) {
    refuse(scan.file, "has ", scan.channels, scan.channels > 1 ? " channels" : " channel",
           ", but the Channel is ", request.channel.value_or(0), ". Count the channels from 0.");
  }
}

double determinantOf(const std::array<double, 9>& m) {
  return m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) +
         m[2] * (m[3] * m[7] - m[4] * m[6]);
}

/// Makes the spacing positive and the axes independent, and applies the requested voxel size.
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
    const std::string warning =
        joined("The file ", scan.file, " gives its voxels the size ", place.spacing[0], " x ",
               place.spacing[1], " x ", place.spacing[2], ", or a place or axes that cannot be. ",
               "They are taken as cubes of size 1. Give the voxel size.");
    own = {{}, false, false, {warning}};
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
  scan.notes.insert(scan.notes.end(), own.warnings.begin(), own.warnings.end());
  if (own.lacksDepth && scan.size.slices > 1 && (own.isInMetres || place.spacing[0] != 1)) {
    scan.notes.push_back(joined("The file ", scan.file, " gives no distance between slices, so it ",
                                "is taken as ", place.spacing[2], own.isInMetres ? " m" : "",
                                ". To set another distance between slices, give the voxel size."));
  }
}

}  // namespace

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
                           "are joined along z. If the volumes are different scans, open one."));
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
