#include "data/RuleMetadata.hpp"

#include <vtkStringArray.h>

#include "data/Arrays.hpp"

namespace latticegas {
namespace {

Vector readVector(vtkFieldData* data, const char* name) {
  vtkDataArray* array = data->GetArray(name);
  if (array == nullptr || array->GetNumberOfValues() != 3) {
    return {};
  }
  return {array->GetVariantValue(0).ToDouble(), array->GetVariantValue(1).ToDouble(),
          array->GetVariantValue(2).ToDouble()};
}

}  // namespace

void writeRule(const Rule& rule, vtkFieldData* data) {
  addArray<vtkStringArray>(data, "Rule", 1)->SetValue(0, ruleName(rule.kind));
  const auto addAcceleration = [&](const char* name, Vector own) {
    const Vector total = rule.acceleration + own;
    addArray<vtkDoubleArray>(data, name, 1, 3)->SetTuple3(0, total.x, total.y, total.z);
  };
  addAcceleration("AccelerationOfWater", rule.waterAcceleration);
  addAcceleration("AccelerationOfOil", rule.oilAcceleration);
}

Rule readRule(vtkFieldData* data) {
  Rule rule;
  if (vtkAbstractArray* name = data->GetAbstractArray("Rule");
      name != nullptr && name->GetNumberOfValues() == 1) {
    for (int index = 0; index <= static_cast<int>(lastRuleKind); ++index) {
      if (name->GetVariantValue(0).ToString() == ruleName(static_cast<RuleKind>(index))) {
        rule.kind = static_cast<RuleKind>(index);
      }
    }
  }
  rule.waterAcceleration = readVector(data, "AccelerationOfWater");
  rule.oilAcceleration = readVector(data, "AccelerationOfOil");
  return rule;
}

}  // namespace latticegas
