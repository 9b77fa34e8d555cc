#include "scans/StoredArray.hpp"

#include <cmath>

#include "scans/Refusals.hpp"

namespace latticegas::scans {
namespace {

std::string whatWouldFit(const StoredArray& array, std::uint64_t length, bool countsBytes) {
  std::string fits;
  const auto add = [&](const std::string& text) { fits += (fits.empty() ? "" : ", or ") + text; };
  const std::uint64_t voxels = array.size.siteCount();
  for (const std::uint64_t bytes : {1, 2, 4, 8}) {
    if (countsBytes && length == voxels * bytes) {
      add(joined("values of ", 8 * bytes, " bits"));
    }
  }
  const std::uint64_t unit = countsBytes ? array.type.bytes : 1;
  constexpr const char* names[] = {" columns", " rows", " slices"};
  for (int axis = 2; axis >= 0; --axis) {
    const std::uint64_t layer = voxels / array.size.along(axis) * unit;
    if (length > 0 && length % layer == 0) {
      add(joined(length / layer, names[axis]));
    }
  }
  const std::uint64_t side = std::llround(std::cbrt(static_cast<double>(length) / unit));
  if (side > 1 && side * side * side * unit == length) {
    add(joined(side, " x ", side, " x ", side));
  }
  if (fits.empty() && countsBytes && length > voxels * unit) {
    add(joined("a header of ", length - voxels * unit, " bytes"));
  }
  return fits.empty() ? "" : "With the rest as it is, " + fits + " would fit. ";
}

void readArray(const StoredArray& array, const Block& block) {
  // A line runs along the file's fastest axis, and a layer across its slowest.
  const int fastest = array.runsZFastest ? 2 : 0;
  const int count = array.size.along(fastest);
  const std::size_t lineBytes = count * array.type.bytes;
  const Box wanted = block.box.overlap(Box::of(array.size));
  const Rows rows = wanted.along[1];
  const Rows layers = wanted.along[2 - fastest];
  const std::unique_ptr<Bytes> bytes = array.open();
  std::vector<char> line(lineBytes);
  std::uint64_t position = 0;
  for (int layer = layers.first; layer < layers.end(); ++layer) {
    for (int row = rows.first; row < rows.end(); ++row) {
      const std::uint64_t start = Size{1, array.size.rows}.indexOf({0, row, layer}) * lineBytes;
      position += bytes->skip(start - position);
      position += bytes->read(line.data(), lineBytes);
      if (position != start + lineBytes) {
        requireLength(array, position);
      }
      if (array.isBigEndian != isMachineBigEndian && array.type.bytes > 1) {
        swapBytes(line.data(), count, array.type);
      }
      if (array.isBoolean) {
        std::replace_if(
            line.begin(), line.end(), [](char byte) { return byte != 0; }, 1);
      }
      block.put(array.runsZFastest ? Site{layer, row, 0} : Site{0, row, layer}, fastest, 1, count,
                line.data());
    }
    block.report((layer + 1.0 - layers.first) / layers.count);
  }
  if (!array.length) {
    requireLength(array, position + bytes->skipRest());
  }
}

}  // namespace

void StoredArray::findPlainAt(std::uint64_t offset) {
  length = lengthOf(file, offset);
  open = [path = file, offset] { return bytesOf(path, offset); };
  if (length != expectedLength() && startsAsGzip(file, offset)) {
    remedy = "It is compressed with gzip. State the compression in the header, or unpack the file.";
  }
}

void StoredArray::findDeflatedAt(std::uint64_t offset) {
  requireFile(file);
  length.reset();
  open = [path = file, offset] { return inflatedBytesOf(path, offset); };
}

void StoredArray::skipStart(std::uint64_t count) {
  if (length) {
    *length -= count;
  }
  open = [whole = open, count] {
    std::unique_ptr<Bytes> values = whole();
    values->skip(count);
    return values;
  };
}

void requireLength(const StoredArray& array, std::uint64_t length, bool countsBytes) {
  const std::uint64_t expected = countsBytes ? array.expectedLength() : array.size.siteCount();
  if (length != expected) {
    refuseAsDamaged(array.file, "holds ", length, countsBytes ? " bytes" : " numbers", ", but ",
                    spelled(array.size), " values",
                    countsBytes ? joined(" of ", array.type.name) : "", " make ", expected, ". ",
                    whatWouldFit(array, length, countsBytes), array.remedy);
  }
}

Scan scanOf(const StoredArray& array) {
  if (array.length) {
    requireLength(array, *array.length);
  }
  Scan scan;
  scan.file = array.file;
  scan.size = array.size;
  scan.type = array.type;
  scan.read = [array](const Block& block) { readArray(array, block); };
  return scan;
}

}  // namespace latticegas::scans
