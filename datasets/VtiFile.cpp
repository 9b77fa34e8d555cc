#include "datasets/VtiFile.hpp"

#include <cerrno>
#include <fstream>
#include <iomanip>
#include <latticegas/Error.hpp>
#include <pugixml.hpp>
#include <system_error>

#include "scans/VtiData.hpp"

namespace latticegas {
namespace {

template <typename Numbers>
std::string spacedNumbers(const Numbers& numbers) {
  std::string text;
  for (const auto number : numbers) {
    text += joined(text.empty() ? "" : " ", std::setprecision(17), number);
  }
  return text;
}

}  // namespace

void writeVti(const std::string& path, const Outline& outline, const HeldArrays& points) {
  pugi::xml_document document;
  const auto add = [](pugi::xml_node parent, const char* name,
                      const std::vector<std::pair<const char*, std::string>>& attributes) {
    pugi::xml_node node = parent.append_child(name);
    for (const auto& [key, value] : attributes) {
      node.append_attribute(key) = value.c_str();
    }
    return node;
  };
  const std::string extent = spacedNumbers(outline.box.extent());
  const pugi::xml_node file =
      add(document, "VTKFile",
          {{"type", "ImageData"},
           {"version", "1.0"},
           {"byte_order", scans::isMachineBigEndian ? "BigEndian" : "LittleEndian"},
           {"header_type", "UInt64"},
           {"compressor", "vtkLZ4DataCompressor"}});
  const pugi::xml_node image = add(file, "ImageData",
                                   {{"WholeExtent", extent},
                                    {"Origin", spacedNumbers(outline.place.origin)},
                                    {"Spacing", spacedNumbers(outline.place.spacing)},
                                    {"Direction", spacedNumbers(outline.place.direction)}});
  const HeldArrays::Array& first = points.all().at(0);
  const pugi::xml_node data = add(add(image, "Piece", {{"Extent", extent}}), "PointData",
                                  {{first.components == 3 ? "Vectors" : "Scalars", first.name}});
  for (const HeldArrays::Array& array : points.all()) {
    const scans::ValueType type = array.type.value();
    const char* const kind = type.kind == 'f' ? "Float" : type.kind == 'i' ? "Int" : "UInt";
    add(data, "DataArray",
        {{"type", joined(kind, 8 * type.bytes)},
         {"Name", array.name},
         {"NumberOfComponents", joined(array.components)},
         {"format", "binary"}})
        .text() =
        scans::encodedVtiData({static_cast<const char*>(array.values.get()), array.bytes()})
            .c_str();
  }
  std::ofstream stream(path, std::ios::binary);
  document.save(stream);
  stream.close();
  if (!stream) {
    throw std::system_error(errno, std::generic_category(),
                            joined(path, " cannot be written. Use a folder that has room"));
  }
}

}  // namespace latticegas
