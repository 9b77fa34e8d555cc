#pragma once

#include <cmath>
#include <memory>

#include "scans/Scan.hpp"

namespace latticegas::scans {

struct PixelForm {
  /// The type of a sample (one channel of a pixel) once it is unpacked.
  ValueType type = byteType;
  int bits = 8;  ///< The bits of a sample in the file.
  int samples = 1;
  bool isColor = false;     ///< The first three samples are red, green and blue.
  bool hasOpacity = false;  ///< An alpha sample follows the grey or the colour.

  [[nodiscard]] std::size_t bytes() const { return samples * type.bytes; }
};

/// One picture, in any format.
struct Page {
  using RowVisitor = std::function<void(int row, const char* samples)>;

  std::string file;
  Size stored;
  int orientation = 1;  ///< As in TIFF and Exif: 1 has the top row first.
  PixelForm form;
  std::string palette;  ///< The palette's entries, in any form that can be compared.
  /// Visits each row as stored, with the samples of a pixel side by side.
  std::function<void(const RowVisitor&)> decode;
  double place = HUGE_VAL;  ///< The position in its stack, if the file gives one.

  [[nodiscard]] bool isTransposed() const { return orientation >= 5; }
  [[nodiscard]] Size shown() const {
    return isTransposed() ? Size{stored.rows, stored.columns} : stored;
  }
};

struct Pages {
  std::vector<Page> list;
  Calibration calibration;
  std::vector<std::string> notes;
  int channels = 1;  ///< The file's channels, if each had its own pages and one was kept.
  /// The pages of the whole stack, if the file says that it continues in other files.
  std::size_t countInAllFiles = 0;
};

inline void sortByPlace(std::vector<Page>& pages) {
  std::stable_sort(pages.begin(), pages.end(),
                   [](const Page& a, const Page& b) { return a.place < b.place; });
}

/// Stacks the pages: the first is z = 0, and the top row has the highest y. Throws unless all have
/// the same size and type.
Scan scanOf(Pages pages, std::optional<int> channel);

/// Unpacks the samples of a row into whole bytes. The first sample is in the highest bits.
void unpackBits(const char* packed, const PixelForm& form, std::size_t count, char* values);

/// The orientation tag of Exif data, which is laid out as a TIFF.
int orientationIn(const std::string& exif);

/// Allocates memory without touching it, since a damaged header may claim any size.
std::unique_ptr<char[]> allocateUntouched(const std::string& file, Size size,
                                          std::size_t bytesPerPixel);

}  // namespace latticegas::scans
