#include <boost/interprocess/file_mapping.hpp>
#include <boost/interprocess/mapped_region.hpp>
#include <pugixml.hpp>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/StoredArray.hpp"
#include "scans/Text.hpp"
#include "scans/VtiData.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// The XML of a .vti file, and any appended data.
class VtiFile {
 public:
  explicit VtiFile(const std::string& file)
      : file_(file),
        mapped_(boost::interprocess::file_mapping(file.c_str(), boost::interprocess::read_only),
                boost::interprocess::read_only) {
    const std::string_view all(static_cast<const char*>(mapped_.get_address()), mapped_.get_size());
    if (!contains(all.substr(all.size() - std::min<std::size_t>(all.size(), 256)), "</VTKFile>")) {
      refuseAsCutShort(file, "it does not end with </VTKFile>");
    }
    // What follows this tag is no XML.
    const std::size_t end = all.find('>', all.find("<AppendedData"));
    xml_ = all.substr(0, end);
    if (end != std::string_view::npos) {
      xml_ += "/></VTKFile>";
      appended_ = all.substr(std::min(all.find('_', end), all.size() - 1) + 1);
    }
    if (const pugi::xml_parse_result parsed =
            document_.load_buffer_inplace(xml_.data(), xml_.size());
        !parsed) {
      refuseAsCutShort(file, joined("its XML cannot be read (", parsed.description(), ")"));
    }
    const pugi::xml_node root = document_.child("VTKFile");
    if (image().empty()) {
      refuse(file, "holds no ImageData. Save the scan as an image.");
    }
    encoding_ = {root.attribute("compressor").value(),
                 root.attribute("header_type").value() == std::string("UInt64") ? 8U : 4U,
                 root.attribute("byte_order").value() == std::string("BigEndian")};
  }

  [[nodiscard]] pugi::xml_node image() const {
    return document_.child("VTKFile").child("ImageData");
  }

  [[nodiscard]] HeaderFields attributesOf(pugi::xml_node node) const {
    HeaderFields fields(file_);
    for (const pugi::xml_attribute attribute : node.attributes()) {
      fields.set(attribute.name(), attribute.value());
    }
    return fields;
  }

  /// The values of an array. This file object must outlive the scan.
  [[nodiscard]] Scan valuesOf(pugi::xml_node node, Size size, ValueType type) const {
    StoredArray array;
    array.file = file_;
    array.size = size;
    array.type = type;
    const std::string format = node.attribute("format").value();
    std::string_view data = node.text().get();
    data.remove_prefix(std::min(data.find_first_not_of(" \t\r\n"), data.size()));
    if (format == "ascii") {
      array.open = [data] { return bytesIn(data); };
      return scanOfTypedText(array);
    }
    bool isBase64 = true;
    if (format == "appended") {
      data = appended_.substr(
          std::min<std::uint64_t>(node.attribute("offset").as_ullong(), appended_.size()));
      isBase64 = document_.child("VTKFile").child("AppendedData").attribute("encoding").value() !=
                 std::string("raw");
    }
    array.isBigEndian = encoding_.isBigEndian;
    decodedVtiData(file_, data, isBase64, encoding_, array.length.emplace());
    array.open = [this, data, isBase64] {
      std::uint64_t length = 0;
      return decodedVtiData(file_, data, isBase64, encoding_, length);
    };
    return scanOf(array);
  }

  /// Whether it has the field data that the scan reader gives to a scan in metres.
  [[nodiscard]] bool isInMetres() const {
    std::string unit(2, '\0');
    try {
      const pugi::xml_node node =
          image().child("FieldData").find_child_by_attribute("Name", "LengthUnit");
      const Scan letters = valuesOf(node, {2, 1}, byteType);
      letters.read({letters.whole(), byteType, unit.data()});
    } catch (const Error&) {
      return false;
    }
    return unit == std::string("m\0", 2);
  }

 private:
  std::string file_;
  boost::interprocess::mapped_region mapped_;
  std::string xml_;
  pugi::xml_document document_;
  std::string_view appended_;
  VtiEncoding encoding_;
};

/// Which array holds the voxels.
struct VtiChoice {
  std::string name;
  const char* place;  ///< PointData or CellData.

  [[nodiscard]] bool areCells() const { return place == std::string("CellData"); }
  [[nodiscard]] pugi::xml_node in(pugi::xml_node piece) const {
    return piece.child(place).find_child_by_attribute("Name", name.c_str());
  }
};

VtiChoice chooseVtiArray(const std::string& file, pugi::xml_node piece, const Request& request) {
  std::vector<std::string> names;
  std::vector<const char*> places;
  for (const char* const place : {"PointData", "CellData"}) {
    for (const pugi::xml_node array : piece.child(place).children()) {
      if (const std::string name = array.attribute("Name").value();
          array.type() == pugi::node_element && !startsWith(name, "vtk")) {
        names.push_back(name);
        places.push_back(place);
      }
    }
  }
  const std::size_t chosen = chosenArray(file, names, request);
  return {names[chosen], places[chosen]};
}

Box voxelsOfExtent(const std::string& file, const HeaderFields& fields, const char* key,
                   bool areCells) {
  const std::vector<double> extent = fields.numbers(key, 6);
  if (extent.empty() ||
      std::any_of(extent.begin(), extent.end(), [](double end) { return std::abs(end) > 1e9; })) {
    fields.refuseValue(key, "Give six whole numbers.");
  }
  std::vector<double> counts;
  for (std::size_t low = 0; low < extent.size(); low += 2) {
    counts.push_back(extent[low + 1] - extent[low] +
                     (areCells && extent[low + 1] > extent[low] ? 0 : 1));
  }
  Box box = Box::of(sizeFrom(file, counts));
  for (std::size_t axis = 0; axis < 3; ++axis) {
    box.along[axis].first = static_cast<int>(extent[2 * axis]);
  }
  return box;
}

ValueType typeOfVtiArray(const std::string& file, pugi::xml_node array) {
  const std::string name = array.attribute("type").value();
  const int components = array.attribute("NumberOfComponents").as_int(1);
  const std::optional<ValueType> type = typeNamed(lowerCase(name));
  if (!type || components != 1) {
    refuse(file, "holds ", components, " values of the type ", excerpt(name),
           " for each voxel. Save one value for each voxel, of 8 bits or more.");
  }
  return *type;
}

Placement placeOfVoxels(const HeaderFields& image, const Box& whole, bool areCells) {
  Placement place;
  const auto take = [&](const char* key, auto& values) {
    const std::vector<double> numbers = image.numbers(key, values.size());
    std::copy(numbers.begin(), numbers.end(), values.begin());
  };
  take("Origin", place.origin);
  take("Spacing", place.spacing);
  take("Direction", place.direction);
  const std::vector<double> extent = image.numbers("WholeExtent");
  const auto first = [&](std::size_t axis) {
    const bool hasCells = areCells && extent[2 * axis + 1] > extent[2 * axis];
    return place.spacing[axis] * (whole.along[axis].first + (hasCells ? 0.5 : 0));
  };
  place.moveOrigin({first(0), first(1), first(2)});
  return place;
}

}  // namespace

Scan openVti(const std::string& file, const Request& request) {
  const auto source = std::make_shared<const VtiFile>(file);
  const HeaderFields image = source->attributesOf(source->image());
  const VtiChoice choice = chooseVtiArray(file, source->image().child("Piece"), request);
  const Box whole = voxelsOfExtent(file, image, "WholeExtent", choice.areCells());
  Scan scan;
  scan.file = file;
  scan.size = whole.size();
  scan.type = typeOfVtiArray(file, choice.in(source->image().child("Piece")));
  scan.calibration.place = placeOfVoxels(image, whole, choice.areCells());
  scan.calibration.isInMetres = source->isInMetres();

  std::vector<Box> boxes;
  std::vector<Scan> pieces;
  std::size_t voxels = 0;
  for (const pugi::xml_node piece : source->image().children("Piece")) {
    const Box& box = boxes.emplace_back(
        voxelsOfExtent(file, source->attributesOf(piece), "Extent", choice.areCells()));
    pieces.push_back(source->valuesOf(choice.in(piece), box.size(), scan.type));
    voxels += box.overlap(whole).pointCount();
  }
  if (voxels < whole.pointCount() || !Box::round(boxes).holds(whole)) {
    refuseAsDamaged(file, "has pieces that do not fill its extent. Save the whole image, or open ",
                    "the .pvti file that it belongs to in ParaView.");
  }
  scan.read = [source, whole, boxes, pieces](const Block& block) {
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
      Block shifted = block;
      for (int axis = 0; axis < 3; ++axis) {
        shifted.box.along[axis].first += whole.along[axis].first - boxes[piece].along[axis].first;
      }
      pieces[piece].read(shifted);
    }
  };
  return scan;
}

}  // namespace latticegas::scans
