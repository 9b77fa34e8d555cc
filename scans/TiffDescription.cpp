#include "scans/TiffDescription.hpp"

#include <climits>
#include <cmath>
#include <filesystem>
#include <iomanip>
#include <pugixml.hpp>

#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// libtiff gives a float, whose eighth digit is noise.
double lengthOfPixel(double unit, double pixelsPerUnit) {
  return numberIn(joined(std::setprecision(7), unit / pixelsPerUnit)).value_or(0);
}

/// Most writers store a screen's or a printer's resolution, so a note suggests it as the voxel
/// size, and it is never applied.
void offerResolution(const std::string& file, const TiffResolution& resolution,
                     TiffDescription& stack) {
  const double x = lengthOfPixel(1e6 * resolution.metresPerUnit, resolution.pixelsPerUnit[0]);
  const double y = lengthOfPixel(1e6 * resolution.metresPerUnit, resolution.pixelsPerUnit[1]);
  const auto isUsual = [&](double dotsPerInch) {
    return std::abs(25400 / x / dotsPerInch - 1) < 0.02;
  };
  const std::array usual{1.0,   2.54,  25.4,  72.0,  75.0,  96.0,  100.0,
                         120.0, 144.0, 150.0, 200.0, 300.0, 600.0, 1200.0};
  if (x > 0 && y > 0 && std::none_of(usual.begin(), usual.end(), isUsual)) {
    stack.calibration.warnings.push_back(
        joined("The file ", file, " has a resolution that makes its pixels ", x, " x ", y,
               " um. If the resolution is the scan's, and not a printer's, give --voxel-size ", x,
               x != y ? joined("x", y) : "", "um."));
  }
}

void readImageJ(const std::string& file, const std::string& text, const TiffResolution& resolution,
                TiffDescription& stack) {
  HeaderFields fields(file);
  for (const std::string& line : wordsIn(text, "\r\n")) {
    fields.setFrom(line, '=');
  }
  const auto count = [&](const char* key) -> std::uint64_t { return fields.whole(key, 1, 1); };
  stack.axes = {{'C', count("channels")}, {'Z', count("slices")}, {'T', count("frames")}};
  // If the other counts do not multiply to `images`, ImageJ too believes only `images`.
  if (!fields.text("images").empty() && stack.pageCount() != static_cast<double>(count("images"))) {
    stack.axes = {{'Z', count("images")}};
  } else if (stack.pageCount() == 1) {
    stack.axes.clear();
  }
  if (fields.text("cf") == "0" && fields.number("c0", 0) != 0 && fields.number("c1", 1) == 1) {
    const double shift = fields.number("c0", 0);
    stack.notes.push_back(joined("The file ", file,
                                 " is read as the numbers that it stores, which ", "ImageJ shows ",
                                 std::abs(shift), shift < 0 ? " lower" : " higher",
                                 ". Give the pores by the stored numbers."));
  } else if (!fields.text("cf").empty()) {
    stack.notes.push_back(
        joined("The file ", file, " is read as the numbers that it stores, without ",
               "ImageJ's calibration of values. Give the pores by the stored numbers."));
  }
  const std::string unit = fields.text("unit");
  if (unit.empty() || startsWith(unit, "pixel")) {
    offerResolution(file, resolution, stack);
  }
  if (unit.empty()) {
    return;
  }
  // ImageJ converts a resolution per centimetre to micrometres, and takes any other as in its unit.
  const bool isPerCentimetre = resolution.metresPerUnit == 0.01;
  const bool converts = isPerCentimetre && metresIn(unit) == 1e-6;
  if (isPerCentimetre && !converts && metresIn(unit).value_or(0.01) != 0.01) {
    stack.calibration.warnings.push_back(
        joined("The file ", file, " has a resolution per centimetre, which is taken as per ",
               excerpt(unit), ", as ImageJ does. Check the voxel size, and give it."));
  }
  std::vector<double> spacing(3);
  for (int axis = 0; axis < 2; ++axis) {
    spacing[axis] = lengthOfPixel(converts ? 1e4 : 1, resolution.pixelsPerUnit[axis]);
  }
  // ImageJ leaves out a stack's spacing if it is 1, and so do scripts that forget it.
  spacing[2] = fields.number("spacing", stack.axes.empty() ? spacing[0] : 1);
  stack.calibration.lacksDepth =
      fields.text("spacing").empty() && (spacing[0] != 1 || stack.axes.empty());
  const auto unitOr = [&](const char* key) {
    return fields.text(key).empty() ? unit : fields.text(key);
  };
  applySpacing(file, spacing, {unit, unitOr("yunit"), unitOr("zunit")}, stack.calibration);
  if (startsWith(unit, "inch")) {
    stack.calibration.warnings.push_back(joined("The file ", file,
                                                " is calibrated in inches, which ImageJ may ",
                                                "have taken from dots per inch. Unless the scan "
                                                "really is in inches, give the voxel size."));
  }
}

HeaderFields attributesOfOme(const std::string& file, pugi::xml_node node) {
  HeaderFields fields(file);
  for (const pugi::xml_attribute attribute : node.attributes()) {
    fields.set(attribute.name(), attribute.value());
  }
  return fields;
}

/// Each element TiffData says where some pages belong, perhaps those of another file.
void readOrderOfOme(const std::string& file, pugi::xml_node pixels, TiffDescription& stack) {
  const std::string_view ownId = pixels.root().first_child().attribute("UUID").value();
  const std::string ownName = std::filesystem::path(file).filename();
  for (const pugi::xpath_node& found : pixels.select_nodes("*[local-name()='TiffData']")) {
    const pugi::xml_node id = found.node().select_node("*[local-name()='UUID']").node();
    if (stack.goesOnInOtherFiles && !id.empty() && ownId != id.child_value() &&
        ownName != id.attribute("FileName").value()) {
      continue;
    }
    const HeaderFields fields = attributesOfOme(file, found.node());
    double place = 0;
    for (auto axis = stack.axes.rbegin(); axis != stack.axes.rend(); ++axis) {
      place = place * static_cast<double>(axis->count) +
              static_cast<double>(fields.whole(joined("First", axis->name), 0, 0));
    }
    const int usualCount = fields.text("IFD").empty() ? INT_MAX : 1;
    stack.runs.push_back({static_cast<std::uint64_t>(fields.whole("IFD", 0, 0)), place,
                          static_cast<std::uint64_t>(fields.whole("PlaneCount", 0, usualCount))});
  }
}

void readOme(const std::string& file, const std::string& text, int samples,
             TiffDescription& stack) {
  pugi::xml_document document;
  if (!document.load_string(text.c_str())) {
    refuseAsCutShort(file, "its OME description is no XML");
  }
  // Finds elements with any namespace prefix.
  const auto named = [&](const char* name) {
    return document.select_nodes(joined("//*[local-name()='", name, "']").c_str());
  };
  const pugi::xpath_node_set images = named("Pixels");
  if (images.empty()) {
    return;
  }
  const HeaderFields fields = attributesOfOme(file, images.first().node());
  for (const char name : fields.text("DimensionOrder")) {
    if (name == 'Z' || name == 'C' || name == 'T') {
      const std::uint64_t count = fields.whole(joined("Size", name), 1, 1);
      stack.axes.push_back({name, name == 'C' ? (count + samples - 1) / samples : count});
    }
  }
  const pugi::xpath_node_set parts = named("UUID");
  for (const pugi::xpath_node& part : parts) {
    stack.goesOnInOtherFiles |=
        std::string_view(part.node().child_value()) != parts.first().node().child_value();
  }
  readOrderOfOme(file, images.first().node(), stack);
  if (fields.text("PhysicalSizeX").empty()) {
    return;
  }
  std::array<std::string, 3> units;
  std::vector<double> spacing(3);
  for (int axis = 0; axis < 3; ++axis) {
    std::string key = joined("PhysicalSize", "XYZ"[axis]);
    key = fields.text(key).empty() ? "PhysicalSizeX" : key;
    spacing[axis] = fields.number(key, 1);
    units[axis] = fields.text(key + "Unit").empty() ? "um" : fields.text(key + "Unit");
  }
  stack.calibration.lacksDepth = fields.text("PhysicalSizeZ").empty();
  applySpacing(file, spacing, units, stack.calibration);
}

/// Reads tifffile's description, such as {"shape": [11, 18, 24]}. tifffile writes a volume of 3 or
/// 4 slices or columns as colour.
void readShape(const std::string& file, const std::string& text, int samples,
               TiffDescription& stack) {
  HeaderFields fields(file);
  fields.set("shape", textAfter(textAfter(text, "\"shape\":", "]"), "[", "]"));
  std::vector<double> counts = fields.numbers("shape");
  if (samples > 1 && counts.size() == 3 && counts.front() == samples && counts.back() != samples) {
    stack.notes.push_back(joined(
        "The file ", file, " is one picture of ", samples,
        " channels. If the channels are slices, write the file with photometric=\"minisblack\"."));
  }
  // Which of the axes lie within a page is known only if it has one sample.
  if (samples == 1 && counts.size() > 2 && counts.back() != 1) {
    for (auto count = counts.rbegin() + 2; count != counts.rend(); ++count) {
      stack.axes.push_back({'?', static_cast<std::uint64_t>(std::clamp(*count, 1.0, 0x1p53))});
    }
  }
}

}  // namespace

TiffDescription::TiffDescription(const std::string& file, const std::string& text, int samples,
                                 const TiffResolution& resolution) {
  if (startsWith(text, "ImageJ=") || startsWith(text, "SCIFIO=")) {
    readImageJ(file, text, resolution, *this);
    return;
  }
  if (startsWith(text, "<") && (contains(text, "<OME") || contains(text, ":OME"))) {
    readOme(file, text, samples, *this);
  } else if (startsWith(text, "{") && contains(text, "\"shape\":")) {
    readShape(file, text, samples, *this);
  }
  if (!calibration.isInMetres) {
    offerResolution(file, resolution, *this);
  }
}

std::uint64_t TiffDescription::countAlong(char name) const {
  const auto found =
      std::find_if(axes.begin(), axes.end(), [&](const Axis& axis) { return axis.name == name; });
  return found != axes.end() ? found->count : 1;
}

double TiffDescription::pageCount() const {
  double count = axes.empty() ? 0 : 1;
  for (const Axis& axis : axes) {
    count *= static_cast<double>(axis.count);
  }
  return count;
}

}  // namespace latticegas::scans
