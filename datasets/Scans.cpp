#include "datasets/Scans.hpp"

#include <cstdlib>

#include "scans/Open.hpp"
#include "scans/Refusals.hpp"

namespace latticegas {
namespace {

std::optional<Size> dimensionsFrom(const std::vector<int>& counts) {
  if (counts[0] == 0 && counts[1] == 0 && counts[2] == 0) {
    return {};
  }
  if (std::min(counts[0], counts[1]) < 1 || counts[2] < 0) {
    throw Error("Dimensions are ", counts[0], " x ", counts[1], " x ", counts[2],
                ". Give the voxels along each axis, or three zeros for the file's own.");
  }
  return Size{counts[0], counts[1], std::max(counts[2], 1)};
}

std::optional<std::array<double, 3>> voxelSizeFrom(const std::vector<double>& edges) {
  if (std::all_of(edges.begin(), edges.end(), [](double edge) { return edge == 0; })) {
    return {};
  }
  if (edges.size() > 3) {
    throw Error("VoxelSize has ", edges.size(), " values. Give one, or one for each axis.");
  }
  for (const double edge : edges) {
    if (!(edge >= 1e-30 && edge <= 1e30)) {
      throw Error("VoxelSize has ", edge, ". Give lengths in metres, or 0 for the file's own.");
    }
  }
  return {{edges[0], edges[edges.size() > 1 ? 1 : 0], edges[edges.size() > 2 ? 2 : 0]}};
}

scans::Request requestOf(const Properties& properties) {
  scans::Request request;
  request.dimensions = dimensionsFrom(properties.wholes("Dimensions", {0, 0, 0}));
  Properties::Texts types{"Automatic"};
  for (const scans::ValueType& type : scans::valueTypes) {
    types.emplace_back(type.name);
  }
  types.emplace_back("bool");
  if (const std::size_t type = properties.choice<int>("ValueType", types); type > 0) {
    request.isBoolean = type > scans::valueTypes.size();
    request.type = request.isBoolean ? scans::byteType : scans::valueTypes[type - 1];
  }
  if (const int order =
          properties.choice<int>("ByteOrder", {"Automatic", "Little-endian", "Big-endian"});
      order > 0) {
    request.isBigEndian = order == 2;
  }
  const int channel = properties.whole("Channel", -1);
  if (channel < -1) {
    throw Error("Channel is ", channel, ". Count from 0, or use -1 for the whole pixel.");
  }
  request.channel = channel >= 0 ? std::optional(channel) : std::nullopt;
  request.arrayName = properties.text("ArrayName");
  request.voxelSize = voxelSizeFrom(properties.list("VoxelSize"));
  request.hasOneLength = properties.list("VoxelSize").size() == 1;
  return request;
}

}  // namespace

scans::Scan openScan(const std::vector<std::string>& files, const Properties& properties) {
  if (files.empty()) {
    throw Error("FileNames is empty. Give a file, a folder of slices, or a list of slices.");
  }
  // A client cannot know the home folder of its server.
  std::vector<std::string> paths = files;
  for (std::string& path : paths) {
    if (const char* home = std::getenv("HOME"); home != nullptr && path.rfind("~/", 0) == 0) {
      path.replace(0, 1, home);
    }
  }
  return scans::openScan(paths, requestOf(properties));
}

scans::Block addValuesOf(const scans::Scan& scan, const Box& box, Arrays& points) {
  scans::requireRoom(scan.file, box.size(), static_cast<double>(scan.type.bytes));
  return {box, scan.type,
          static_cast<char*>(
              points.allocate("Values", scan.type, box.pointCount(), 1, Arrays::Start::Unset))};
}

void addFactsOf(const scans::Scan& scan, const std::vector<std::string>& notes, Arrays& fields) {
  fields.addTexts("LengthUnit", {scan.calibration.isInMetres ? "m" : ""});
  fields.addTexts("Notes", notes);
}

}  // namespace latticegas
