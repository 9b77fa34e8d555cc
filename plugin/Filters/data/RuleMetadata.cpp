#include "data/RuleMetadata.hpp"

#include <vtkStringArray.h>

#include <charconv>
#include <latticegas/Error.hpp>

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

RuleSettings readSettings(vtkFieldData* data) {
  RuleSettings settings;
  vtkAbstractArray* entries = data->GetAbstractArray("RuleSettings");
  for (vtkIdType index = 0; entries != nullptr && index < entries->GetNumberOfValues(); ++index) {
    const std::string entry = entries->GetVariantValue(index).ToString();
    settings[entry.substr(0, entry.find('='))] = entry.substr(entry.find('=') + 1);
  }
  return settings;
}

RuleSettings recordedIn(vtkFieldData* data) {
  RuleSettings settings = readSettings(data);
  if (data->HasArray("Rule") != 0) {
    settings["Rule"] = ruleName(readRule(data).kind);
    for (const std::string fluid : {"Water", "Oil"}) {
      const Vector force = readVector(data, ("AccelerationOf" + fluid).c_str());
      settings["Acceleration of " + fluid] = spelledExactly(force);
    }
  }
  return settings;
}

}  // namespace

std::string spelledExactly(double number) {
  std::array<char, 32> text{};
  // Adding 0 takes the sign from a zero.
  return {text.data(), std::to_chars(text.begin(), text.end(), number + 0.0).ptr};
}

std::string spelledExactly(Vector numbers) {
  return joined("(", spelledExactly(numbers.x), ", ", spelledExactly(numbers.y), ", ",
                spelledExactly(numbers.z), ")");
}

void writeSettings(const RuleSettings& settings, vtkFieldData* data) {
  auto* entries = addArray<vtkStringArray>(data, "RuleSettings", 0);
  for (const auto& [name, value] : settings) {
    entries->InsertNextValue(joined(name, "=", value));
  }
}

bool recordsRuleInPart(vtkFieldData* data) {
  return data->HasArray("Rule") != 0 && data->HasArray("RuleSettings") == 0;
}

std::string changesOfRule(vtkFieldData* before, vtkFieldData* now) {
  const RuleSettings present = recordedIn(now);
  std::string changes;
  for (const auto& [name, value] : recordedIn(before)) {
    if (const auto found = present.find(name); found != present.end() && found->second != value) {
      changes +=
          joined(changes.empty() ? "" : "; ", name, " was ", value, ", and is ", found->second);
    }
  }
  return changes;
}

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
  const std::string ratio = readSettings(data)["ViscosityRatio"];
  std::from_chars(ratio.data(), ratio.data() + ratio.size(), rule.viscosityRatio);
  return rule;
}

}  // namespace latticegas
