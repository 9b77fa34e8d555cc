#include "data/RuleMetadata.hpp"

#include <vtkStringArray.h>

#include <algorithm>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

constexpr std::array<const char*, 7> ruleNames = {
    "Rothman-Keller", "Uniform", "FHP-I", "FHP-II", "FHP-III", "Flux-field", "Exact potential"};

Vector readVector(vtkFieldData* data, const char* name) {
  vtkDataArray* array = data->GetArray(name);
  if (array == nullptr || array->GetNumberOfValues() != 3) {
    return {};
  }
  return {array->GetVariantValue(0).ToDouble(), array->GetVariantValue(1).ToDouble()};
}

}  // namespace

void writeRule(const Rule& rule, vtkFieldData* data) {
  addArray<vtkStringArray>(data, "Rule", 1)->SetValue(0, ruleNames[static_cast<int>(rule.kind)]);
  const auto addAcceleration = [&](const char* name, Vector own) {
    const Vector total = rule.acceleration + own;
    addArray<vtkDoubleArray>(data, name, 1, 3)->SetTuple3(0, total.x, total.y, 0);
  };
  addAcceleration("AccelerationOfWater", rule.waterAcceleration);
  addAcceleration("AccelerationOfOil", rule.oilAcceleration);
}

Rule readRule(vtkFieldData* data) {
  Rule rule;
  if (vtkAbstractArray* name = data->GetAbstractArray("Rule");
      name != nullptr && name->GetNumberOfValues() == 1) {
    const auto* found =
        std::find(ruleNames.begin(), ruleNames.end(), name->GetVariantValue(0).ToString());
    rule.kind = static_cast<RuleKind>(found != ruleNames.end() ? found - ruleNames.begin() : 0);
  }
  rule.waterAcceleration = readVector(data, "AccelerationOfWater");
  rule.oilAcceleration = readVector(data, "AccelerationOfOil");
  return rule;
}

}  // namespace latticegas
