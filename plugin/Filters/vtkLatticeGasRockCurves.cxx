#include "vtkLatticeGasRockCurves.h"

#include <vtkObjectFactory.h>

#include "datasets/Properties.hpp"

vtkStandardNewMacro(vtkLatticeGasRockCurves);

std::vector<std::string> vtkLatticeGasRockCurves::DescribeSettings() {
  const latticegas::Properties& given = this->GetProperties();
  std::vector<std::string> lines{given.whole("Method", 0) == 0 ? "Method: Quasi-static"
                                                               : "Method: Morphological"};
  for (const std::string name :
       {"PoreValues", "SolidValues", "PoreRanges", "SolidRanges", "ContactAngle", "Tension",
        "Margin", "Refine", "Periodic", "Tolerance", "Seed", "Crop"}) {
    if (const latticegas::Properties::Value value = given.get(name); !value.numbers.empty()) {
      lines.push_back(name + ": " + value.spelled());
    }
  }
  return lines;
}
