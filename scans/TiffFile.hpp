#pragma once

#include <tiffio.h>

#include "scans/Pages.hpp"

namespace latticegas::scans {

/// A TIFF that is open at one of its directories. libtiff's errors become exceptions.
class TiffFile {
 public:
  /// Opens the first directory, or the one at an offset.
  explicit TiffFile(const std::string& file, std::uint64_t offset = 0);

  /// Returns whether there is a next directory.
  bool goToNextDirectory();

  /// `fallback` must have the type that libtiff gives the tag.
  template <typename Value>
  [[nodiscard]] Value tag(std::uint32_t code, Value fallback) const {
    TIFFGetField(tiff_.get(), code, &fallback);
    return fallback;
  }

  [[nodiscard]] bool isTiled() const { return TIFFIsTiled(tiff_.get()) != 0; }
  [[nodiscard]] bool isBigEndian() const { return TIFFIsBigEndian(tiff_.get()) != 0; }
  [[nodiscard]] std::uint64_t offsetOfDirectory() const {
    return TIFFCurrentDirOffset(tiff_.get());
  }
  /// Whether this directory is a thumbnail, a level of a pyramid, or a mask.
  [[nodiscard]] bool isAuxiliaryImage() const;
  /// Where the pixels start, if they lie in one piece as they do in memory.
  [[nodiscard]] std::optional<std::uint64_t> offsetOfPlainPixels() const;

  /// Throws if its pixels are of a kind that cannot be read, or lie beyond the end of the file.
  [[nodiscard]] Page page() const;

 private:
  /// Installs our error handlers for its lifetime only, since libtiff's handlers are global and
  /// GDAL has its own.
  class ErrorHandlers {
   public:
    ErrorHandlers();
    ErrorHandlers(const ErrorHandlers&) = delete;
    void operator=(const ErrorHandlers&) = delete;
    ~ErrorHandlers();

   private:
    TIFFErrorHandler errors_;
    TIFFErrorHandler warnings_;
  };

  class Source;

  [[noreturn]] void fail() const;
  [[nodiscard]] PixelForm form() const;
  [[nodiscard]] Size tileOf(Size page) const;
  void readPacked(int left, int top, int plane, std::size_t count, char* target);
  void decode(Size size, const PixelForm& pixels, const Page::RowVisitor& visit);

  std::string file_;
  ErrorHandlers errorHandlers_;
  std::shared_ptr<Source> source_;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_;
};

}  // namespace latticegas::scans
