#include "scans/TiffDescription.hpp"

#include <iomanip>
#include <pugixml.hpp>

#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

void readImageJ(const std::string& file, const std::string& text, std::array<double, 2> resolution,
                TiffDescription& stack) {
  Fields fields(file);
  for (const std::string& line : wordsIn(text, "\r\n")) {
    fields.setFrom(line, '=');
  }
  const auto count = [&](const char* key) -> std::uint64_t { return fields.whole(key, 1, 1); };
  stack.axes = {{'C', count("channels")}, {'Z', count("slices")}, {'T', count("frames")}};
  // ImageJ too believes only this count if the others do not make it.
  if (!fields.text("images").empty() && stack.pageCount() != static_cast<double>(count("images"))) {
    stack.axes = {{'Z', count("images")}};
  } else if (stack.pageCount() == 1) {
    stack.axes.clear();
  }
  const std::string unit = fields.text("unit");
  if (unit.empty()) {
    return;
  }
  std::array<double, 3>& spacing = stack.calibration.place.spacing;
  for (int axis = 0; axis < 2; ++axis) {
    // libtiff gives a float, whose eighth digit is noise.
    spacing[axis] = numberIn(joined(std::setprecision(7), 1 / resolution[axis])).value_or(0);
  }
  // ImageJ leaves out a stack's spacing if it is 1, and so do scripts that forget it.
  spacing[2] = fields.number("spacing", stack.axes.empty() ? spacing[0] : 1);
  stack.calibration.lacksDepth =
      fields.text("spacing").empty() && (spacing[0] != 1 || stack.axes.empty());
  const auto unitOr = [&](const char* key) {
    return fields.text(key).empty() ? unit : fields.text(key);
  };
  applyUnits(file, {unit, unitOr("yunit"), unitOr("zunit")}, stack.calibration);
  if (startsWith(unit, "inch")) {
    stack.calibration.doubts.push_back(
        joined("The file ", file, " is calibrated in inches, which ImageJ may ",
               "have taken from dots per inch. If so, give the voxel size."));
  }
}

void readOme(const std::string& file, const std::string& text, int samples,
             TiffDescription& stack) {
  pugi::xml_document document;
  if (!document.load_string(text.c_str())) {
    refuseAsCutShort(file, "its OME description is no XML");
  }
  // By any prefix of a name space.
  const auto named = [&](const char* name) {
    return document.select_nodes(joined("//*[local-name()='", name, "']").c_str());
  };
  const pugi::xpath_node_set images = named("Pixels");
  if (images.empty()) {
    return;
  }
  Fields fields(file);
  for (const pugi::xml_attribute attribute : images.first().node().attributes()) {
    fields.set(attribute.name(), attribute.value());
  }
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
  if (fields.text("PhysicalSizeX").empty()) {
    return;
  }
  std::array<std::string, 3> units;
  for (int axis = 0; axis < 3; ++axis) {
    std::string key = joined("PhysicalSize", "XYZ"[axis]);
    key = fields.text(key).empty() ? "PhysicalSizeX" : key;
    stack.calibration.place.spacing[axis] = fields.number(key, 1);
    units[axis] = fields.text(key + "Unit").empty() ? "um" : fields.text(key + "Unit");
  }
  stack.calibration.lacksDepth = fields.text("PhysicalSizeZ").empty();
  applyUnits(file, units, stack.calibration);
}

/// Such as {"shape": [11, 18, 24]}. It writes a volume of 3 or 4 slices or columns as colour.
void readShape(const std::string& file, const std::string& text, int samples,
               TiffDescription& stack) {
  Fields fields(file);
  fields.set("shape", textAfter(textAfter(text, "\"shape\":", "]"), "[", "]"));
  std::vector<double> counts = fields.numbers("shape");
  if (samples > 1 && counts.size() == 3 && counts.front() == samples && counts.back() != samples) {
    stack.notes.push_back(joined("The file ", file, " is one picture of ", samples,
                                 " channels. If ",
                                 "they are slices, write it with photometric=\"minisblack\"."));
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
                                 std::array<double, 2> resolution) {
  if (startsWith(text, "ImageJ=") || startsWith(text, "SCIFIO=")) {
    readImageJ(file, text, resolution, *this);
  } else if (startsWith(text, "<") && (contains(text, "<OME") || contains(text, ":OME"))) {
    readOme(file, text, samples, *this);
  } else if (startsWith(text, "{") && contains(text, "\"shape\":")) {
    readShape(file, text, samples, *this);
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
