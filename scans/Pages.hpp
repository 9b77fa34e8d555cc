#pragma once

#include <cmath>
#include <memory>

#include "scans/Scan.hpp"

namespace latticegas::scans {

struct PixelForm {
  ValueType type = byteType;  ///< Of a sample, once it is unpacked.
  int bits = 8;               ///< Of a sample in the file.
  int samples = 1;
  bool isColor = false;     ///< The first three samples are red, green and blue.
  bool hasOpacity = false;  ///< In the sample after the grey or the colour.

  [[nodiscard]] std::size_t bytes() const { return samples * type.bytes; }
};

/// One picture, in any format.
struct Page {
  using RowVisitor = std::function<void(int row, const char* samples)>;

  std::string file;
  Size stored;
  int orientation = 1;  ///< As in TIFF and Exif: 1 has the top row first.
  PixelForm form;
  std::string palette;  ///< Its entries, in any form that compares.
  /// Visits each row as stored, with the samples of a pixel side by side.
  std::function<void(const RowVisitor&)> decode;
  double place = HUGE_VAL;  ///< In its stack, if the file says so.

  [[nodiscard]] bool liesOnItsSide() const { return orientation >= 5; }
  [[nodiscard]] Size shown() const {
    return liesOnItsSide() ? Size{stored.rows, stored.columns} : stored;
  }
};

struct Pages {
  std::vector<Page> list;
  Calibration calibration;
  std::vector<std::string> notes;
  int channels = 1;  ///< If they were pages of their own, of which one kind was kept.
  /// Of a stack that says that it goes on in other files.
  std::size_t countInAllFiles = 0;
};

inline void sortByPlace(std::vector<Page>& pages) {
  std::stable_sort(pages.begin(), pages.end(),
                   [](const Page& a, const Page& b) { return a.place < b.place; });
}

/// The first page is z = 0, and the top row has the highest y. Throws unless all are alike.
Scan scanOf(Pages pages, std::optional<int> channel);

/// Gives each sample of a row a value of its own. The first is in the highest bits.
void unpackBits(const char* packed, const PixelForm& form, std::size_t count, char* values);

/// From Exif data, which is laid out as a TIFF.
int orientationIn(const std::string& exif);

/// Room that is not touched before it is written, since a header may claim any size.
std::unique_ptr<char[]> roomFor(const std::string& file, Size size, std::size_t bytesPerPixel);

}  // namespace latticegas::scans
