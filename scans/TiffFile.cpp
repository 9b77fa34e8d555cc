#include "scans/TiffFile.hpp"

#include <cstring>
#include <fstream>

#include "scans/Bytes.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// libtiff's first error since this was cleared.
thread_local std::string firstTiffError;

std::string formatted(const char* format, va_list values) {
  std::array<char, 512> text{};
  std::vsnprintf(text.data(), text.size(), format, values);
  return text.data();
}

void onTiffError(const char* /*module*/, const char* format, va_list values) {
  firstTiffError = firstTiffError.empty() ? formatted(format, values) : firstTiffError;
}

/// Some decoders only warn when they make up pixels, and a loop in the chain of directories is only
/// a warning too. These count as errors.
void onTiffWarning(const char* /*module*/, const char* format, va_list values) {
  const std::string text = formatted(format, values);
  for (const char* sign : {"Premature", "Corrupt", "length mismatch", "Discarding", "Terminating",
                           "Improper JPEG strip", "looping"}) {
    firstTiffError = firstTiffError.empty() && contains(text, sign) ? text : firstTiffError;
  }
}

}  // namespace

TiffFile::ErrorHandlers::ErrorHandlers()
    : errors_(TIFFSetErrorHandler(onTiffError)), warnings_(TIFFSetWarningHandler(onTiffWarning)) {
  firstTiffError.clear();
}

TiffFile::ErrorHandlers::~ErrorHandlers() {
  TIFFSetErrorHandler(errors_);
  TIFFSetWarningHandler(warnings_);
}

/// Gives libtiff the file with a header that points at any directory. libtiff's own
/// TIFFSetSubDirectory counts all directories, so reading a stack would take quadratic time.
class TiffFile::Source {
 public:
  Source(const std::string& file, std::uint64_t directory)
      : stream_(file, std::ios::binary),
        length_(lengthOf(file)),
        header_(bytesOf(file)->readText(16)) {
    const bool isBigEndian = startsWith(header_, "MM");
    const std::size_t width = numberAt(header_, 2, 2, isBigEndian) == TIFF_VERSION_BIG ? 8 : 4;
    header_.resize(directory != 0 ? 2 * width : 0);
    for (std::size_t part = 0; part < width && directory != 0; ++part) {
      header_[isBigEndian ? 2 * width - 1 - part : width + part] =
          static_cast<char>(directory >> 8 * part);
    }
  }

  TIFF* open(const std::string& file) {
    // A file that is mapped would count as a second copy in memory.
    return TIFFClientOpen(
        file.c_str(), "rm", this, read, read, seek, [](thandle_t /*source*/) { return 0; },
        [](thandle_t source) -> toff_t { return static_cast<Source*>(source)->length_; }, nullptr,
        nullptr);
  }

 private:
  static tmsize_t read(thandle_t handle, void* target, tmsize_t count) {
    Source& source = *static_cast<Source*>(handle);
    source.stream_.clear();
    source.stream_.seekg(static_cast<std::streamoff>(source.position_));
    const auto got = source.stream_.read(static_cast<char*>(target), count).gcount();
    if (source.position_ < source.header_.size()) {
      source.header_.copy(static_cast<char*>(target), got, source.position_);
    }
    source.position_ += got;
    return got;
  }

  static toff_t seek(thandle_t handle, toff_t offset, int origin) {
    Source& source = *static_cast<Source*>(handle);
    const toff_t start = origin == SEEK_CUR   ? source.position_
                         : origin == SEEK_END ? source.length_
                                              : 0;
    return source.position_ = start + offset;
  }

  std::ifstream stream_;
  std::uint64_t length_;
  std::string header_;
  std::uint64_t position_ = 0;
};

TiffFile::TiffFile(const std::string& file, std::uint64_t offset)
    : file_(file),
      source_(std::make_shared<Source>(file, offset)),
      tiff_(source_->open(file), TIFFClose) {
  if (!tiff_) {
    fail();
  }
}

void TiffFile::fail() const {
  const std::string name = file_ + ": ";
  const std::string text =
      firstTiffError.substr(startsWith(firstTiffError, name) ? name.size() : 0);
  refuseAsCutShort(file_, text.empty() ? "libtiff cannot read it"
                                       : joined("libtiff says \"", excerpt(text), "\""));
}

bool TiffFile::goToNextDirectory() {
  if (TIFFLastDirectory(tiff_.get()) != 0) {
    return false;
  }
  firstTiffError.clear();
  if (TIFFReadDirectory(tiff_.get()) == 0) {
    fail();
  }
  return true;
}

bool TiffFile::isAuxiliaryImage() const {
  return (tag<std::uint32_t>(TIFFTAG_SUBFILETYPE, 0) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) !=
         0;
}

std::optional<std::uint64_t> TiffFile::offsetOfPlainPixels() const {
  const PixelForm pixels = form();
  if (isTiled() || tag<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE) != COMPRESSION_NONE ||
      pixels.bits % 8 != 0 ||
      (pixels.samples > 1 &&
       tag<std::uint16_t>(TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE)) {
    return {};
  }
  return TIFFGetStrileOffset(tiff_.get(), 0);
}

PixelForm TiffFile::form() const {
  PixelForm pixels;
  pixels.bits = tag<std::uint16_t>(TIFFTAG_BITSPERSAMPLE, 1);
  pixels.samples = tag<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1);
  const auto format = tag<std::uint16_t>(TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
  const char kind = format <= SAMPLEFORMAT_VOID ? "?uifu"[format] : '?';
  const std::optional<ValueType> type = typeOf(kind, (pixels.bits + 7) / 8);
  if (!type || (pixels.bits % 8 != 0 && (kind != 'u' || pixels.bits > 16))) {
    refuse(file_, "has samples of ", pixels.bits, " bits in the format ", format,
           ". Save the scan with integers of up to 16 bits, or with numbers of 32 or 64.");
  }
  pixels.type = *type;

  const auto model = tag<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
  const auto compression = tag<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE);
  pixels.isColor =
      model == PHOTOMETRIC_RGB || (model == PHOTOMETRIC_YCBCR && compression == COMPRESSION_JPEG);
  if ((model > PHOTOMETRIC_MASK && !pixels.isColor) || pixels.samples < (pixels.isColor ? 3 : 1) ||
      tag<std::uint32_t>(TIFFTAG_IMAGEDEPTH, 1) != 1) {
    refuse(file_,
           "has pixels that are not flat grey or RGB. Save the scan as pages of grey or RGB.");
  }
  if (TIFFIsCODECConfigured(compression) == 0) {
    refuse(file_, "has the compression ", compression,
           ", which this libtiff lacks. Save the scan with ", "LZW or deflate.");
  }
  std::uint16_t count = 0;
  std::uint16_t* extras = nullptr;
  TIFFGetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, &count, &extras);
  pixels.hasOpacity = count > 0 && extras[0] != EXTRASAMPLE_UNSPECIFIED &&
                      pixels.samples > (pixels.isColor ? 3 : 1);
  return pixels;
}

Page TiffFile::page() const {
  TIFF* tiff = tiff_.get();
  Page found;
  found.file = file_;
  found.stored = sizeFrom(file_, {1.0 * tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH, 0),
                                  1.0 * tag<std::uint32_t>(TIFFTAG_IMAGELENGTH, 0)});
  found.orientation = std::clamp<int>(tag<std::uint16_t>(TIFFTAG_ORIENTATION, 1), 1, 8);
  found.form = form();
  if (std::array<std::uint16_t*, 3> colors{};
      found.form.bits <= 8 && found.form.samples == 1 &&
      TIFFGetField(tiff, TIFFTAG_COLORMAP, colors.data(), &colors[1], &colors[2]) != 0) {
    for (int entry = 0; entry < 3 << found.form.bits; ++entry) {
      found.palette += static_cast<char>(colors[entry % 3][entry / 3] >> 8);
    }
  }
  const std::uint32_t last = (isTiled() ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff)) - 1;
  if (lengthOf(file_, TIFFGetStrileOffset(tiff, last)) < TIFFGetStrileByteCount(tiff, last)) {
    refuseAsCutShort(file_, joined("it ends within page ", TIFFCurrentDirectory(tiff) + 1));
  }
  found.decode = [file = file_, offset = TIFFCurrentDirOffset(tiff), size = found.stored,
                  pixels = found.form](const Page::RowVisitor& visit) {
    TiffFile(file, offset).decode(size, pixels, visit);
  };
  return found;
}

/// A strip counts as a tile as wide as the page.
Size TiffFile::tileOf(Size page) const {
  if (isTiled()) {
    return sizeFrom(file_, {1.0 * tag<std::uint32_t>(TIFFTAG_TILEWIDTH, 0),
                            1.0 * tag<std::uint32_t>(TIFFTAG_TILELENGTH, 0)});
  }
  const auto rows = std::clamp<std::uint32_t>(tag(TIFFTAG_ROWSPERSTRIP, ~0U), 1, page.rows);
  return {page.columns, static_cast<int>(rows)};
}

void TiffFile::readPacked(int left, int top, int plane, std::size_t count, char* target) {
  TIFF* tiff = tiff_.get();
  const auto bytes = static_cast<tmsize_t>(count);
  firstTiffError.clear();
  const tmsize_t got =
      isTiled()
          ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, plane), target, bytes)
          : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), target, bytes);
  if (got != bytes || !firstTiffError.empty()) {
    fail();
  }
}

/// Assembles each band of tiles, and then visits its rows.
void TiffFile::decode(Size size, const PixelForm& pixels, const Page::RowVisitor& visit) {
  TIFF* tiff = tiff_.get();
  if (tag<std::uint16_t>(TIFFTAG_PHOTOMETRIC, 0) == PHOTOMETRIC_YCBCR) {
    TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  }
  const Size tile = tileOf(size);
  const int planes =
      tag<std::uint16_t>(TIFFTAG_PLANARCONFIG, 0) == PLANARCONFIG_SEPARATE ? pixels.samples : 1;
  const std::size_t samples = pixels.samples / planes;
  const std::size_t rowBytes = (tile.columns * samples * pixels.bits + 7) / 8;
  const auto packed = allocateUntouched(file_, tile, pixels.bytes());
  const auto band = allocateUntouched(file_, {size.columns, tile.rows}, pixels.bytes());
  const auto ofPlane = allocateUntouched(file_, {tile.columns, 1}, pixels.type.bytes);
  const auto readTile = [&](int left, int top, int plane, int rows) {
    readPacked(left, top, plane, rowBytes * (isTiled() ? tile.rows : rows), &packed[0]);
    const std::size_t count = std::min(tile.columns, size.columns - left);
    for (int row = 0; row < rows; ++row) {
      char* target = &band[size.indexOf({left, row}) * pixels.bytes() + plane * pixels.type.bytes];
      unpackBits(&packed[row * rowBytes], pixels, count * samples,
                 planes > 1 ? &ofPlane[0] : target);
      for (std::size_t column = 0; planes > 1 && column < count; ++column) {
        std::memcpy(target + column * pixels.bytes(), &ofPlane[column * pixels.type.bytes],
                    pixels.type.bytes);
      }
    }
  };
  for (int top = 0; top < size.rows; top += tile.rows) {
    const int rows = std::min(tile.rows, size.rows - top);
    for (int plane = 0; plane < planes; ++plane) {
      for (int left = 0; left < size.columns; left += tile.columns) {
        readTile(left, top, plane, rows);
      }
    }
    for (int row = 0; row < rows; ++row) {
      visit(top + row, &band[size.indexOf({0, row}) * pixels.bytes()]);
    }
  }
}

}  // namespace latticegas::scans
