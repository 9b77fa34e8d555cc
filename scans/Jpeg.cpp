// libjpeg's header needs FILE.
// clang-format off
#include <cstdio>
#include <jpeglib.h>
// clang-format on

#include "scans/Bytes.hpp"
#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

class JpegFile {
 public:
  explicit JpegFile(const std::string& file)
      : file_(file), stream_(std::fopen(file.c_str(), "rb"), std::fclose) {
    if (!stream_) {
      refuseAsCutShort(file, "it cannot be opened");
    }
    jpeg_decompress_struct& jpeg = state_.jpeg;
    jpeg.err = jpeg_std_error(&errors_);
    errors_.error_exit = fail;
    // libjpeg only warns of data that is missing, and paints it grey.
    errors_.output_message = fail;
    jpeg.client_data = this;
    jpeg_create_decompress(&jpeg);
    jpeg_stdio_src(&jpeg, stream_.get());
    jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
    jpeg_read_header(&jpeg, TRUE);
  }

  [[nodiscard]] Page page() const {
    const jpeg_decompress_struct& jpeg = state_.jpeg;
    if (jpeg.num_components != 1 && jpeg.num_components != 3) {
      refuse(file_, "has ", jpeg.num_components, " values a pixel. Save the image as grey or RGB.");
    }
    Page found;
    found.file = file_;
    found.stored = sizeFrom(file_, {1.0 * jpeg.image_width, 1.0 * jpeg.image_height});
    found.form.samples = jpeg.num_components;
    found.form.isColor = jpeg.num_components == 3;
    for (jpeg_saved_marker_ptr marker = jpeg.marker_list; marker != nullptr;
         marker = marker->next) {
      const std::string data(reinterpret_cast<const char*>(marker->data), marker->data_length);
      if (startsWith(data, std::string_view("Exif\0\0", 6))) {
        found.orientation = orientationIn(data.substr(6));
      }
    }
    return found;
  }

  void decode(const Page::RowVisitor& visit) {
    const Page facts = page();
    if (jpeg_has_multiple_scans(&state_.jpeg) != 0) {
      requireRoom(file_, facts.stored, 1.0 * sizeof(JCOEF) * facts.form.samples);
    }
    jpeg_start_decompress(&state_.jpeg);
    std::vector<JSAMPLE> samples(facts.stored.columns * facts.form.bytes());
    for (int row = 0; row < facts.stored.rows; ++row) {
      JSAMPROW start = samples.data();
      jpeg_read_scanlines(&state_.jpeg, &start, 1);
      visit(row, reinterpret_cast<const char*>(start));
    }
  }

 private:
  struct State {
    jpeg_decompress_struct jpeg{};
    ~State() { jpeg_destroy_decompress(&jpeg); }
  };

  static void fail(j_common_ptr jpeg) {
    std::array<char, JMSG_LENGTH_MAX> text{};
    jpeg->err->format_message(jpeg, text.data());
    refuseAsCutShort(static_cast<JpegFile*>(jpeg->client_data)->file_, excerpt(text.data()));
  }

  std::string file_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_;
  jpeg_error_mgr errors_{};
  State state_;
};

}  // namespace

Pages openJpeg(const std::string& file, const Request& /*request*/) {
  Pages pages;
  pages.list = {JpegFile(file).page()};
  pages.list.front().decode = [file](const Page::RowVisitor& visit) {
    JpegFile(file).decode(visit);
  };
  return pages;
}

}  // namespace latticegas::scans
