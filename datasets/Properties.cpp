#include "datasets/Properties.hpp"

#include <algorithm>
#include <climits>

namespace latticegas {

std::string Properties::Value::spelled() const {
  std::string text;
  for (const double number : numbers) {
    text += joined(text.empty() ? "" : ", ", number);
  }
  for (const std::string& word : texts) {
    text += joined(text.empty() ? "'" : ", '", word, "'");
  }
  return numbers.size() + texts.size() == 1 ? text : "[" + text + "]";
}

bool Properties::set(const std::string& name, Value value) {
  const bool changes = values_.count(name) == 0 || !(values_[name] == value);
  values_[name] = std::move(value);
  return changes;
}

Properties::Value Properties::get(const std::string& name) const {
  const auto found = values_.find(name);
  return found != values_.end() ? found->second : Value{};
}

void Properties::refuse(const char* name, const std::string& remedy) const {
  throw Error(name, " is ", get(name).spelled(), ". ", remedy);
}

Properties::Numbers Properties::list(const char* name, const Numbers& usual) const {
  if (!get(name).texts.empty()) {
    refuse(name, "Give numbers.");
  }
  return values_.count(name) != 0 ? get(name).numbers : usual;
}

Properties::Numbers Properties::numbers(const char* name, const Numbers& usual) const {
  if (values_.count(name) != 0 && get(name).numbers.size() != usual.size()) {
    refuse(name, joined("Use a value such as ", Value{usual, {}}.spelled(), "."));
  }
  return list(name, usual);
}

double Properties::number(const char* name, double usual) const {
  return numbers(name, {usual})[0];
}

std::vector<int> Properties::wholes(const char* name, const Numbers& usual) const {
  std::vector<int> values;
  for (const double value : numbers(name, usual)) {
    if (!(value >= INT_MIN && value <= INT_MAX) || value != std::floor(value)) {
      refuse(name, joined("Use whole numbers, as in ", Value{usual, {}}.spelled(), "."));
    }
    values.push_back(static_cast<int>(value));
  }
  return values;
}

int Properties::whole(const char* name, int usual) const { return wholes(name, {1.0 * usual})[0]; }

bool Properties::isOn(const char* name, bool usual) const {
  return whole(name, usual ? 1 : 0) != 0;
}

Vector Properties::vector(const char* name, Vector usual) const {
  const Numbers parts = numbers(name, {usual.x, usual.y, usual.z});
  return {parts[0], parts[1], parts[2]};
}

std::string Properties::text(const char* name, const std::string& usual) const {
  if (values_.count(name) == 0) {
    return usual;
  }
  if (get(name).texts.size() != 1) {
    refuse(name, "Give a text.");
  }
  return get(name).texts[0];
}

int Properties::indexOfChoice(const char* name, const Texts& entries, int usual) const {
  const auto count = static_cast<int>(entries.size());
  if (get(name).texts.empty()) {
    const int index = whole(name, usual);
    if (index < 0 || index >= count) {
      refuse(name, joined("Choose an entry of the list, 0 to ", count - 1, "."));
    }
    return index;
  }
  const auto found = std::find(entries.begin(), entries.end(), text(name));
  if (found == entries.end()) {
    refuse(name, joined("Use one of ", Value{{}, entries}.spelled(), "."));
  }
  return static_cast<int>(found - entries.begin());
}

}  // namespace latticegas
