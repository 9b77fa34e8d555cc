#include "startup/WriterDefaults.hpp"

#include <vtkSMSettings.h>

#include "data/XmlFiles.hpp"

namespace latticegas {

void preferReadableFiles() {
  constexpr const char* inlineData = R"({
    "extract_writers": { "VTI": { "DataMode": 1 }, "VTP": { "DataMode": 1 } },
    "writers": {
      "XMLImageDataWriter": { "DataMode": 1 }, "XMLPImageDataWriter": { "DataMode": 1 },
      "XMLPolyDataWriter": { "DataMode": 1 }, "XMLPPolyDataWriter": { "DataMode": 1 },
      "XMLPVDWriter": { "DataMode": 1 }
    }
  })";
  if (!readsAppendedData()) {
    vtkSMSettings::GetInstance()->AddCollectionFromString(inlineData, /*priority=*/0);
  }
}

}  // namespace latticegas
