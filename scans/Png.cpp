#include <png.h>

#include <cstdlib>

#include "scans/Bytes.hpp"
#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// Limits libpng's allocations. It would fill as much memory as a damaged chunk claims, up to 2
/// GiB, though its longest row takes 8 MB.
png_voidp allocateForPng(png_structp /*png*/, png_alloc_size_t bytes) {
  return bytes <= (std::size_t{1} << 26) ? std::malloc(bytes) : nullptr;
}

class PngFile {
 public:
  explicit PngFile(const std::string& file) : file_(file), bytes_(bytesOf(file)) {
    state_.png = png_create_read_struct_2(
        PNG_LIBPNG_VER_STRING, this,
        [](png_structp png, const char* text) {
          refuseAsCutShort(static_cast<PngFile*>(png_get_error_ptr(png))->file_, excerpt(text));
        },
        [](png_structp /*png*/, const char* /*warning*/) {}, nullptr, allocateForPng,
        [](png_structp /*png*/, png_voidp room) { std::free(room); });
    state_.info = png_create_info_struct(state_.png);
    if (state_.info == nullptr) {
      throw std::bad_alloc();
    }
    png_set_read_fn(state_.png, bytes_.get(), [](png_structp png, png_bytep to, png_size_t count) {
      auto* bytes = static_cast<Bytes*>(png_get_io_ptr(png));
      if (bytes->read(reinterpret_cast<char*>(to), count) != count) {
        png_error(png, "it ends too soon");
      }
    });
    png_read_info(state_.png, state_.info);
  }

  [[nodiscard]] Page page() const {
    png_structp png = state_.png;
    png_infop info = state_.info;
    Page found;
    found.file = file_;
    found.stored = sizeFrom(
        file_, {1.0 * png_get_image_width(png, info), 1.0 * png_get_image_height(png, info)});
    PixelForm& form = found.form;
    form.bits = png_get_bit_depth(png, info);
    form.type = typeOf('u', (form.bits + 7) / 8).value_or(byteType);
    form.samples = png_get_channels(png, info);
    form.isColor = form.samples >= 3;
    form.hasOpacity = form.samples % 2 == 0;
    png_colorp colors = nullptr;
    if (int count = 0; form.samples == 1 && png_get_PLTE(png, info, &colors, &count) != 0) {
      found.palette.assign(reinterpret_cast<const char*>(colors), count * sizeof(png_color));
    }
    png_bytep exif = nullptr;
    if (png_uint_32 length = 0; png_get_eXIf_1(png, info, &length, &exif) != 0) {
      found.orientation = orientationIn({reinterpret_cast<const char*>(exif), length});
    }
    return found;
  }

  void decode(const Page::RowVisitor& visit) {
    const Page facts = page();
    png_set_packing(state_.png);
    if (!isMachineBigEndian) {
      png_set_swap(state_.png);
    }
    const int passes = png_set_interlace_handling(state_.png);
    png_read_update_info(state_.png, state_.info);
    // An interlaced picture fills each row in several passes.
    const Size held{facts.stored.columns, passes > 1 ? facts.stored.rows : 1};
    const auto rows = allocateUntouched(file_, held, facts.form.bytes());
    for (int pass = 1; pass <= passes; ++pass) {
      for (int row = 0; row < facts.stored.rows; ++row) {
        char* samples = &rows[held.indexOf({0, row % held.rows}) * facts.form.bytes()];
        png_read_row(state_.png, reinterpret_cast<png_bytep>(samples), nullptr);
        if (pass == passes) {
          visit(row, samples);
        }
      }
    }
    png_read_end(state_.png, nullptr);
  }

 private:
  struct State {
    png_structp png = nullptr;
    png_infop info = nullptr;
    ~State() { png_destroy_read_struct(&png, &info, nullptr); }
  };

  std::string file_;
  std::unique_ptr<Bytes> bytes_;
  State state_;
};

}  // namespace

Pages openPng(const std::string& file, const Request& /*request*/) {
  if (contains(bytesOf(file)->readText(1024), std::string_view("\0\0\0\10acTL", 8))) {
    refuse(file, "is an animation. Save the frames as a TIFF stack, or as a file each.");
  }
  Pages pages;
  pages.list = {PngFile(file).page()};
  pages.list.front().decode = [file](const Page::RowVisitor& visit) {
    PngFile(file).decode(visit);
  };
  return pages;
}

}  // namespace latticegas::scans
