#include <map>
#include <utility>

#include "scans/Bytes.hpp"
#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/TiffDescription.hpp"
#include "scans/TiffFile.hpp"

namespace latticegas::scans {
namespace {

/// ImageJ gives a stack of over 4 GB one directory, and the pages follow the first.
std::vector<Page> pagesFollowing(const Page& first, std::uint64_t offset, bool isBigEndian,
                                 double count) {
  const Size size = first.stored;
  const std::size_t rowBytes = size.columns * first.form.bytes();
  const std::uint64_t held = lengthOf(first.file, offset) / rowBytes / size.rows;
  if (static_cast<double>(held) < count) {
    refuseAsCutShort(first.file, joined("it holds ", held, " of its ", count, " pages"));
  }
  std::vector<Page> pages(sizeFrom(first.file, {1, 1, count}).slices, first);
  for (Page& page : pages) {
    page.decode = [=, file = first.file, type = first.form.type](const Page::RowVisitor& visit) {
      const std::unique_ptr<Bytes> bytes = bytesOf(file, offset);
      std::vector<char> samples(rowBytes);
      for (int row = 0; row < size.rows; ++row) {
        if (bytes->read(samples.data(), rowBytes) != rowBytes) {
          refuseAsCutShort(file, "it ends too soon");
        }
        if (isBigEndian != isMachineBigEndian && type.bytes > 1) {
          swapBytes(samples.data(), rowBytes / type.bytes, type);
        }
        visit(row, samples.data());
      }
    };
    offset += rowBytes * size.rows;
  }
  return pages;
}

/// Lists the pages, and finds out whether the file is one slice of a stack that was split.
std::vector<Page> pagesOf(const std::string& file, TiffDescription& stack) {
  std::vector<Page> pages;
  TiffFile tiff(file);
  // Some writers mark every page as reduced.
  const bool keepsAll = tiff.isAuxiliaryImage();
  bool hasFullPage = false;
  std::optional<std::uint64_t> offset;
  do {
    if (!tiff.isAuxiliaryImage() && !std::exchange(hasFullPage, true)) {
      pages.clear();
    }
    if (!tiff.isAuxiliaryImage() || (keepsAll && !hasFullPage)) {
      offset = pages.empty() ? tiff.offsetOfPlainPixels() : std::nullopt;
      pages.push_back(tiff.page());
    }
  } while (tiff.goToNextDirectory());

  const auto count = static_cast<double>(pages.size());
  // A slice of a split stack keeps the description of the whole. A truncated stack, in contrast,
  // ends within its pixels.
  if (count == 1 && stack.pageCount() > 1) {
    const std::uint64_t end =
        offset.value_or(0) + pages[0].stored.siteCount() * pages[0].form.bytes();
    stack.goesOnInOtherFiles |=
        !offset || lengthOf(file, end) == 0 || tiff.offsetOfDirectory() >= end;
  }
  if (count < stack.pageCount() && !stack.goesOnInOtherFiles) {
    if (!offset) {
      refuseAsCutShort(file, joined("it holds ", count, " of its ", stack.pageCount(), " pages"));
    }
    return pagesFollowing(pages.front(), *offset, tiff.isBigEndian(), stack.pageCount());
  }
  return pages;
}

/// Sorts the pages as the description says. Pages that it does not mention stay last.
void putInPlace(const TiffDescription& stack, std::vector<Page>& pages) {
  for (const auto& [firstPage, firstPlace, count] : stack.runs) {
    for (std::uint64_t page = firstPage; page < std::min(pages.size(), firstPage + count); ++page) {
      pages[page].place = firstPlace + static_cast<double>(page - firstPage);
    }
  }
  sortByPlace(pages);
}

/// A phrase such as "3 channels" for each axis of the stack that has more than one page.
std::vector<std::string> axisPhrasesOf(const TiffDescription& stack, bool withChannels) {
  static const std::map<char, const char*> nouns = {
      {'C', " channels"}, {'T', " times"}, {'Z', " slices"}, {'?', " along an axis"}};
  std::vector<std::string> axisPhrases;
  for (const auto& [name, count] : stack.axes) {
    if (count > 1 && (name != 'C' || withChannels)) {
      axisPhrases.push_back(joined(count, nouns.at(name)));
    }
  }
  return axisPhrases;
}

void keepChannel(const TiffDescription& stack, int channel, Pages& pages) {
  const std::uint64_t channels = stack.countAlong('C');
  std::uint64_t stride = 1;
  for (auto axis = stack.axes.begin(); axis->name != 'C'; ++axis) {
    stride *= axis->count;
  }
  std::vector<Page> all = std::exchange(pages.list, {});
  for (std::size_t index = 0; index < all.size(); ++index) {
    // A channel that is out of range is refused later.
    if (index / stride % channels == channel % channels) {
      pages.list.push_back(std::move(all[index]));
    }
  }
  pages.channels = static_cast<int>(channels);
}

/// Keeps only the pages of one channel. Throws unless they then run along a single axis.
void keepOneVolume(const std::string& file, const TiffDescription& stack,
                   std::optional<int> channel, Pages& pages) {
  const bool hasChannels = stack.countAlong('C') > 1;
  const bool chooses = channel && hasChannels && pages.list.front().form.samples == 1;
  const bool keepsChannels = hasChannels && !chooses;
  const std::vector<std::string> axisPhrases = axisPhrasesOf(stack, keepsChannels);
  const auto count = static_cast<double>(pages.list.size());
  if (axisPhrases.size() > 1 || (chooses && count != stack.pageCount())) {
    refuse(file, "is a hyperstack of ", count, " pages: ", listed(axisPhrasesOf(stack, true)), ". ",
           keepsChannels ? "Choose a Channel, or save" : "Save", " one volume on its own.");
  }
  if (count > stack.pageCount() && stack.pageCount() > 1) {
    pages.notes.push_back(joined(
        "The file ", file, " has ", count, " pages, and describes a stack of ", stack.pageCount(),
        ". All are taken as slices. Check that every page is a slice of the scan."));
  }
  if (!axisPhrases.empty() && (stack.countAlong('T') > 1 || keepsChannels)) {
    pages.notes.push_back(
        joined("The file ", file, " says that it has ", axisPhrases.front(),
               ", which are taken as slices. If the pages are not slices, save one on its own."));
  }
  if (chooses) {
    keepChannel(stack, channel.value_or(0), pages);
  }
}

TiffDescription descriptionOf(const std::string& file) {
  const TiffFile tiff(file);
  const auto unit = tiff.tag<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
  return {file,
          tiff.tag<const char*>(TIFFTAG_IMAGEDESCRIPTION, ""),
          std::max<int>(tiff.tag<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL, 1), 1),
          {{tiff.tag(TIFFTAG_XRESOLUTION, 1.0F), tiff.tag(TIFFTAG_YRESOLUTION, 1.0F)},
           unit == RESUNIT_CENTIMETER ? 0.01
           : unit == RESUNIT_INCH     ? 0.0254
                                      : 0}};
}

}  // namespace

Pages openTiff(const std::string& file, const Request& request) {
  TiffDescription stack = descriptionOf(file);
  Pages pages{pagesOf(file, stack), stack.calibration, stack.notes};
  putInPlace(stack, pages.list);
  keepOneVolume(file, stack, request.channel, pages);
  if (stack.goesOnInOtherFiles) {
    pages.countInAllFiles =
        static_cast<std::size_t>(std::min(stack.pageCount(), 0x1p53)) / pages.channels;
  }
  return pages;
}

}  // namespace latticegas::scans
