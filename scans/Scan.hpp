#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scans/Box.hpp"
#include "scans/Placement.hpp"
#include "scans/ValueType.hpp"

namespace latticegas::scans {

/// The user's settings for reading a scan.
struct Request {
  std::optional<Size> dimensions;
  std::optional<ValueType> type;
  std::optional<bool> isBigEndian;
  std::string arrayName;
  std::optional<int> channel;
  std::optional<std::array<double, 3>> voxelSize;  ///< In metres.
  bool hasOneLength = false;  ///< The voxel size was given as one length for all edges.
  bool isBoolean = false;     ///< The type was given as bool.
  bool isWithinArchive = false;
};

/// The buffer for a box of a scan's voxels, with x running fastest.
struct Block {
  Box box;
  ValueType type;
  char* values;
  /// The progress callback. It gets the share that has been read, and throws to abort.
  std::function<void(double)> report = [](double /*share*/) {};

  /// Copies the part of a line of voxels that lies in the box. The line runs from `start` along an
  /// axis, upwards if `step` is 1 and downwards if it is -1.
  void put(Site start, int axis, int step, int count, const void* line) const;
  [[nodiscard]] char* at(Site voxel) const { return values + box.indexOf(voxel) * type.bytes; }
};

/// The voxel size, the origin and the axes that a file states.
struct Calibration {
  Placement place;
  bool isInMetres = false;
  bool lacksDepth = false;  ///< The distance between slices is a guess.
  std::vector<std::string> warnings;
};

/// An opened scan: its header has been read, and its values have not.
struct Scan {
  std::string file;  ///< The first of its files.
  Size size;
  ValueType type = byteType;
  int channels = 1;  ///< The number of channels among which the request may choose.
  Calibration calibration;
  std::vector<std::string> notes;
  /// Whether a person may have typed the size, and so have got its order wrong.
  bool hasTypedSize = false;
  bool isText = false;
  /// Reads a block. If a file can only be checked by reading it, all of it is read, whatever the
  /// box.
  std::function<void(const Block&)> read;

  [[nodiscard]] Box whole() const { return Box::of(size); }
};

/// The size for the counts along x, y and z, of which the last may be absent. Throws if they are
/// invalid.
Size sizeFrom(const std::string& file, const std::vector<double>& counts);

/// A warning if a volume is 3 or 4 voxels thin along x, as a colour picture would be. Otherwise
/// empty.
std::string noteOnColorAxis(Size size);

/// A warning if a single voxel size, in metres, is about to make cubes of anisotropic voxels.
/// Otherwise empty.
std::string noteOnLostShape(Size size, const Placement& place, double length);

}  // namespace latticegas::scans
