#include "scans/Pages.hpp"

#include <cmath>
#include <cstring>

#include "scans/Bytes.hpp"
#include "scans/Refusals.hpp"

namespace latticegas::scans {
namespace {

std::string described(const Page& page) {
  const PixelForm& form = page.form;
  return joined(spelled(page.shown()), " pixels of ",
                form.samples > 1 ? joined(form.samples, " x ") : "",
                form.bits % 8 == 0 ? joined(form.type.name) : joined(form.bits, "-bit numbers"),
                form.isColor ? " in colour" : "", form.hasOpacity ? " with opacity" : "");
}

void requireAlike(Pages& pages) {
  const Page& first = pages.list.front();
  const std::string usual = described(first);
  const Page* recolored = nullptr;
  for (std::size_t index = 1; index < pages.list.size(); ++index) {
    const Page& page = pages.list[index];
    if (described(page) != usual) {
      refuseAsDamaged(page.file, "has ", described(page), " for slice ", index, ", but ",
                      page.file != first.file ? first.file : "its first page", " has ", usual,
                      ". Give all slices the same size and type.");
    }
    // Writers may drop the entries at the end that a slice does not use.
    const std::size_t common = std::min(page.palette.size(), first.palette.size());
    const bool differs = page.palette.compare(0, common, first.palette, 0, common) != 0;
    recolored = recolored == nullptr && differs ? &page : recolored;
  }
  if (recolored != nullptr) {
    pages.notes.push_back(joined("The palette changes from slice to slice, first in ",
                                 recolored->file, ". Values are indices into it, so one value may ",
                                 "stand for several phases. Save the slices as grey."));
  }
}

/// Merges the channels of a pixel into one value.
class ChannelMerger {
 public:
  /// Reads the pages, as far as it takes to tell whether any is coloured or transparent.
  ChannelMerger(const std::vector<Page>& pages, std::optional<int> channel)
      : form_(pages.front().form), channel_(channel.value_or(0)) {
    if (form_.samples == 1 || channel) {
      return;
    }
    if ((!form_.isColor && form_.samples > 1 + static_cast<int>(form_.hasOpacity)) ||
        form_.type.kind != 'u' || (form_.bits != 8 && form_.bits != 16)) {
      refuse(pages.front().file, "has ", described(pages.front()), ". Choose a Channel from 0 to ",
             form_.samples - 1, ".");
    }
    for (auto page = pages.begin(); page != pages.end() && (!hasColor_ || form_.hasOpacity);
         ++page) {
      page->decode(
          [&](int /*row*/, const char* samples) { survey(samples, page->stored.columns); });
    }
  }

  [[nodiscard]] bool isTransparent() const { return leastOpaque_ < mostOpaque_; }
  [[nodiscard]] ValueType type() const {
    return hasColor_ ? typeNamed("uint32").value_or(byteType) : form_.type;
  }

  /// Returns the values of a row, which may be in `buffer`.
  const char* merge(const char* samples, int count, std::vector<char>& buffer) const {
    if (form_.samples == 1) {
      return samples;
    }
    const std::size_t bytes = type().bytes;
    buffer.resize(count * bytes);
    for (int column = 0; column < count; ++column) {
      const char* pixel = samples + column * form_.bytes();
      if (hasColor_ || isTransparent()) {
        const std::uint32_t value = valueOf(pixel);
        std::memcpy(&buffer[column * bytes],
                    reinterpret_cast<const char*>(&value) + (isMachineBigEndian ? 4 - bytes : 0),
                    bytes);
      } else {
        std::memcpy(&buffer[column * bytes], pixel + channel_ * bytes, bytes);
      }
    }
    return buffer.data();
  }

 private:
  [[nodiscard]] int sample(const char* pixel, int index) const {
    if (form_.bits == 8) {
      return static_cast<unsigned char>(pixel[index]);
    }
    std::uint16_t value = 0;
    std::memcpy(&value, pixel + 2 * index, 2);
    return value;
  }

  [[nodiscard]] int opacity(const char* pixel) const {
    return form_.hasOpacity ? sample(pixel, form_.isColor ? 3 : 1) : 1;
  }

  void survey(const char* pixel, int count) {
    for (int column = 0; column < count; ++column, pixel += form_.bytes()) {
      leastOpaque_ = std::min(leastOpaque_, opacity(pixel));
      mostOpaque_ = std::max(mostOpaque_, opacity(pixel));
      hasColor_ = hasColor_ || (form_.isColor && (sample(pixel, 0) != sample(pixel, 1) ||
                                                  sample(pixel, 0) != sample(pixel, 2)));
    }
  }

  /// The pixel composited over white, as LatticeGasFromImage does it.
  [[nodiscard]] std::uint32_t valueOf(const char* pixel) const {
    const double white = (1 << form_.bits) - 1;
    const double cover = isTransparent() ? 1.0 * opacity(pixel) / mostOpaque_ : 1;
    const auto part = [&](int index, double scale) {
      return std::lround(scale * (cover * sample(pixel, index) + (1 - cover) * white));
    };
    const double toByte = 255 / white;
    return hasColor_ ? part(0, toByte) << 16 | part(1, toByte) << 8 | part(2, toByte) : part(0, 1);
  }

  PixelForm form_;
  int channel_;
  bool hasColor_ = false;
  int leastOpaque_ = 1 << 16;
  int mostOpaque_ = 0;
};

void readPage(const Page& page, int slice, const ChannelMerger& merger, const Block& block) {
  // By orientation: whether the first pixel is shown at the right, and at the bottom.
  const int turn = (page.orientation - 1) % 4;
  const bool startsRight = turn == 1 || turn == 2;
  const bool startsLow = turn >= 2;
  const Size size = page.shown();
  const Site corner{startsRight ? size.columns - 1 : 0, startsLow ? 0 : size.rows - 1, slice};
  const int stepX = startsRight ? -1 : 1;
  const int stepY = startsLow ? 1 : -1;
  const int count = page.stored.columns;
  std::vector<char> buffer;
  page.decode([&](int row, const char* samples) {
    const char* values = merger.merge(samples, count, buffer);
    if (page.isTransposed()) {
      block.put({corner.column + stepX * row, corner.row, slice}, 1, stepY, count, values);
    } else {
      block.put({corner.column, corner.row + stepY * row, slice}, 0, stepX, count, values);
    }
  });
}

}  // namespace

Scan scanOf(Pages pages, std::optional<int> channel) {
  requireAlike(pages);
  const Page first = pages.list.front();
  const ChannelMerger merger(pages.list, channel);
  Scan scan;
  scan.file = first.file;
  scan.size = sizeFrom(first.file, {1.0 * first.shown().columns, 1.0 * first.shown().rows,
                                    static_cast<double>(pages.list.size())});
  scan.type = merger.type();
  scan.channels = first.form.samples > 1 ? first.form.samples : pages.channels;
  scan.calibration = pages.calibration;
  if (first.isTransposed()) {
    std::swap(scan.calibration.place.spacing[0], scan.calibration.place.spacing[1]);
  }
  scan.notes = pages.notes;
  if (merger.isTransparent()) {
    scan.notes.push_back(joined("The file ", first.file, " has transparent pixels, which count as ",
                                "white. For the stored numbers, choose a Channel."));
  }
  if (pages.countInAllFiles > pages.list.size()) {
    scan.notes.push_back(joined("The file ", first.file, " is part of a stack of ",
                                pages.countInAllFiles, " pages, and ", pages.list.size(),
                                " were given. To read the whole stack, open its folder."));
  }
  scan.read = [list = std::move(pages.list), merger](const Block& block) {
    const Rows slices = block.box.along[2];
    for (int slice = slices.first; slice < slices.end(); ++slice) {
      readPage(list[slice], slice, merger, block);
      block.report((slice + 1.0 - slices.first) / slices.count);
    }
  };
  return scan;
}

void unpackBits(const char* packed, const PixelForm& form, std::size_t count, char* values) {
  if (form.bits % 8 == 0) {
    std::memcpy(values, packed, count * form.type.bytes);
    return;
  }
  std::uint32_t held = 0;
  int heldBits = 0;
  for (std::size_t index = 0; index < count; ++index) {
    for (; heldBits < form.bits; heldBits += 8) {
      held = held << 8 | static_cast<unsigned char>(*packed++);
    }
    heldBits -= form.bits;
    const auto value = static_cast<std::uint16_t>(held >> heldBits & ((1U << form.bits) - 1));
    if (form.bits < 8) {
      values[index] = static_cast<char>(value);
    } else {
      std::memcpy(values + 2 * index, &value, 2);
    }
  }
}

int orientationIn(const std::string& exif) {
  constexpr std::uint32_t orientationTag = 274;
  const auto number = [&](std::size_t offset, int length) {
    return numberAt(exif, offset, length, exif.rfind("MM", 0) == 0);
  };
  const std::size_t directory = number(4, 4);
  for (std::size_t index = 0; index < number(directory, 2); ++index) {
    const std::size_t entry = directory + 2 + 12 * index;
    if (const auto value = static_cast<int>(number(entry + 8, 2));
        number(entry, 2) == orientationTag && value >= 1 && value <= 8) {
      return value;
    }
  }
  return 1;
}

std::unique_ptr<char[]> allocateUntouched(const std::string& file, Size size,
                                          std::size_t bytesPerPixel) {
  requireRoom(file, size, static_cast<double>(bytesPerPixel));
  // NOLINTNEXTLINE(modernize-make-unique): that would write zeros.
  return std::unique_ptr<char[]>(new char[size.siteCount() * bytesPerPixel]);
}

}  // namespace latticegas::scans
