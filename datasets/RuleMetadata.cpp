#include "datasets/RuleMetadata.hpp"

#include <charconv>
#include <latticegas/Error.hpp>

namespace latticegas {
namespace {

Vector readAcceleration(const Arrays& data, const std::string& name) {
  const std::vector<double> parts = data.entry(name).numbers;
  const Vector force = parts.size() == 3 ? Vector{parts[0], parts[1], parts[2]} : Vector{};
  // The array holds the sum of two accelerations: the common one and the fluid's own.
  if (!(force.length() <= 2.001 * Rule::maxAcceleration)) {
    throw Error("The state's field array ", name, " is ", spelledExactly(force),
                ", which no run can have had. Remove the array ", name,
                ", or use an unedited state.");
  }
  return force;
}

RuleSettings recordedIn(const Arrays& data) {
  RuleSettings settings = readSettings(data);
  settings.erase(rowsOfTable);
  if (data.has("Rule")) {
    settings["Rule"] = ruleName(readRule(data).kind);
    for (const std::string fluid : {"Water", "Oil"}) {
      const Vector force = readAcceleration(data, "AccelerationOf" + fluid);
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

void writeSettings(const RuleSettings& settings, Arrays& data) {
  std::vector<std::string> entries;
  for (const auto& [name, value] : settings) {
    entries.push_back(joined(name, "=", value));
  }
  data.addTexts("RuleSettings", entries);
}

RuleSettings readSettings(const Arrays& data) {
  RuleSettings settings;
  for (const std::string& entry : data.texts("RuleSettings")) {
    settings[entry.substr(0, entry.find('='))] = entry.substr(entry.find('=') + 1);
  }
  return settings;
}

bool recordsRuleInPart(const Arrays& data) { return data.has("Rule") && !data.has("RuleSettings"); }

std::string changesOfRule(const Arrays& before, const Arrays& now) {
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

void writeRule(const Rule& rule, Arrays& data) {
  data.addTexts("Rule", {ruleName(rule.kind)});
  const auto addAcceleration = [&](const char* name, Vector own) {
    const Vector total = rule.acceleration + own;
    std::copy_n(std::array{total.x, total.y, total.z}.begin(), 3, data.add<double>(name, 1, 3));
  };
  addAcceleration("AccelerationOfWater", rule.waterAcceleration);
  addAcceleration("AccelerationOfOil", rule.oilAcceleration);
}

Rule readRule(const Arrays& data) {
  Rule rule;
  const std::vector<std::string> name = data.texts("Rule");
  for (int index = 0; index <= static_cast<int>(lastRuleKind); ++index) {
    if (name == std::vector<std::string>{ruleName(static_cast<RuleKind>(index))}) {
      rule.kind = static_cast<RuleKind>(index);
    }
  }
  rule.waterAcceleration = readAcceleration(data, "AccelerationOfWater");
  rule.oilAcceleration = readAcceleration(data, "AccelerationOfOil");
  const std::string ratio = readSettings(data)["ViscosityRatio"];
  std::from_chars(ratio.data(), ratio.data() + ratio.size(), rule.viscosityRatio);
  return rule;
}

}  // namespace latticegas
