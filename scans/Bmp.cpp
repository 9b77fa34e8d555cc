#include "scans/Bytes.hpp"
#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"

namespace latticegas::scans {

Pages openBmp(const std::string& file, const Request& /*request*/) {
  const std::string header = bytesOf(file)->readText(2048);
  const auto number = [&](std::size_t offset, int length) {
    return numberAt(header, offset, length, false);
  };
  const std::size_t start = number(10, 4);
  const std::size_t paletteStart = std::size_t{14} + number(14, 4);
  const double height = static_cast<std::int32_t>(number(22, 4));
  const auto bits = static_cast<int>(number(28, 2));
  const bool hasUsualMasks = number(30, 4) == 3 && bits == 32 && number(54, 4) == 0xff0000 &&
                             number(58, 4) == 0xff00 && number(62, 4) == 0xff;
  if (paletteStart < 54 || paletteStart > std::min(start, header.size()) ||
      (number(30, 4) != 0 && !hasUsualMasks) ||
      (bits != 1 && bits != 4 && bits != 8 && bits != 24 && bits != 32)) {
    refuse(
        file,
        "is a BMP that is compressed, damaged, or of a rare kind. Save the image as PNG or TIFF.");
  }
  Page page;
  page.file = file;
  page.stored = sizeFrom(file, {1.0 * number(18, 4), std::abs(height)});
  page.orientation = height < 0 ? 1 : 4;
  page.form.bits = std::min(bits, 8);
  page.form.samples = std::max(bits / 8, 1);
  page.form.isColor = bits > 8;
  page.form.hasOpacity = hasUsualMasks && paletteStart >= 70 && number(66, 4) == 0xff000000;
  page.palette = bits <= 8 ? header.substr(paletteStart, start - paletteStart) : "";
  const std::size_t rowBytes = (static_cast<std::size_t>(page.stored.columns) * bits + 31) / 32 * 4;
  if (const std::uint64_t length = lengthOf(file, start); length < rowBytes * page.stored.rows) {
    refuseAsCutShort(file,
                     joined("it holds ", length / rowBytes, " of ", page.stored.rows, " rows"));
  }
  page.decode = [=, size = page.stored, form = page.form](const Page::RowVisitor& visit) {
    const std::unique_ptr<Bytes> bytes = bytesOf(file, start);
    std::vector<char> packed(rowBytes);
    std::vector<char> samples(size.columns * form.bytes());
    for (int row = 0; row < size.rows; ++row) {
      if (bytes->read(packed.data(), rowBytes) != rowBytes) {
        refuseAsCutShort(file, "it ends too soon");
      }
      unpackBits(packed.data(), form, samples.size(), samples.data());
      for (std::size_t blue = 0; form.isColor && blue < samples.size(); blue += form.samples) {
        std::swap(samples[blue], samples[blue + 2]);
      }
      visit(row, samples.data());
    }
  };
  Pages pages;
  pages.list = {page};
  return pages;
}

}  // namespace latticegas::scans
