#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scans/Box.hpp"
#include "scans/Placement.hpp"
#include "scans/ValueType.hpp"

namespace latticegas::scans {

/// What the user says of a scan.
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

/// The room for a box of a scan's voxels, x fastest.
struct Block {
  Box box;
  ValueType type;
  char* values;
  /// Is told the share that has been read, and throws to stop.
  std::function<void(double)> report = [](double /*share*/) {};

  /// Takes what lies in the box of a line of voxels, which runs from `start` up or down an axis.
  void put(Site start, int axis, int step, int count, const void* line) const;
  [[nodiscard]] char* at(Site voxel) const { return values + box.indexOf(voxel) * type.bytes; }
};

struct Calibration {
  Placement place;
  bool isInMetres = false;
  bool lacksDepth = false;  ///< The distance between slices is a guess.
  std::vector<std::string> doubts;
};

/// A scan that has been opened: all is known of it but its values.
struct Scan {
  std::string file;  ///< The first.
  Size size;
  ValueType type = byteType;
  int channels = 1;  ///< Among which the request may choose.
  Calibration calibration;
  std::vector<std::string> notes;
  /// Whether a person may have typed the size, and so have got its order wrong.
  bool hasTypedSize = false;
  bool isText = false;
  /// Also checks all of a file that can only be checked by reading it, whatever the box.
  std::function<void(const Block&)> read;

  [[nodiscard]] Box whole() const { return Box::of(size); }
};

/// From the counts along x, y and z, of which the last may be absent. Throws unless they make one.
Size sizeFrom(const std::string& file, const std::vector<double>& counts);

/// Empty unless a volume is as thin along x as a picture's colours would make it.
std::string noteOnColorAxis(Size size);

/// Empty unless a single length, in metres, is about to make cubes of voxels that are none.
std::string noteOnLostShape(Size size, const Placement& place, double length);

}  // namespace latticegas::scans
