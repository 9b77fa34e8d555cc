#include "data/XmlFiles.hpp"

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkXMLDataParser.h>

#include <fstream>
#include <sstream>

namespace latticegas {

void silence(vtkObject* object) {
  object->AddObserver(vtkCommand::ErrorEvent, vtkNew<vtkCallbackCommand>());
}

bool isTruncated(const std::string& file) {
  std::ifstream stream(file, std::ios::binary | std::ios::ate);
  if (!stream) {
    return false;
  }
  std::string end(std::min<std::streamoff>(stream.tellg(), 256), ' ');
  stream.seekg(-static_cast<std::streamoff>(end.size()), std::ios::end);
  stream.read(end.data(), static_cast<std::streamsize>(end.size()));
  return end.find("</VTKFile>") == std::string::npos;
}

bool readsAppendedData() {
  static const bool reads = [] {
    // The fault shows only if the data outlasts the parser's buffer.
    std::istringstream sample("<VTKFile>" + std::string(2000, ' ') +
                              "<AppendedData encoding=\"raw\">_" + std::string(20'000, '\0') +
                              "</AppendedData></VTKFile>");
    const vtkNew<vtkXMLDataParser> parser;
    silence(parser);
    parser->SetStream(&sample);
    return parser->Parse() != 0;
  }();
  return reads;
}

bool hasUnreadableData(const std::string& file) {
  if (readsAppendedData()) {
    return false;
  }
  std::string start(std::size_t{1} << 20, ' ');
  std::ifstream(file, std::ios::binary)
      .read(start.data(), static_cast<std::streamsize>(start.size()));
  return start.find("<AppendedData") != std::string::npos;
}

}  // namespace latticegas
