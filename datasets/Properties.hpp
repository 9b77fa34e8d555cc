#pragma once

#include <latticegas/Error.hpp>
#include <latticegas/Lattice.hpp>
#include <map>
#include <string>
#include <vector>

namespace latticegas {

/// The user's settings, by the names of the filters' properties. A filter fills them in from its
/// proxy, and the Python module from keywords, so their meanings and defaults are written only
/// once.
///
/// Each getter takes the default as `usual`, and throws if the value is of another kind.
class Properties {
 public:
  using Numbers = std::vector<double>;
  using Texts = std::vector<std::string>;

  struct Value {
    Numbers numbers;
    Texts texts;

    /// Formats the value as Python would show it.
    [[nodiscard]] std::string spelled() const;

    friend bool operator==(const Value& a, const Value& b) {
      return a.numbers == b.numbers && a.texts == b.texts;
    }
  };

  /// Returns whether the stored value has changed.
  bool set(const std::string& name, Value value);
  void append(const std::string& name, double number) { values_[name].numbers.push_back(number); }
  /// Returns an empty value if the property was not set.
  [[nodiscard]] Value get(const std::string& name) const;

  [[nodiscard]] double number(const char* name, double usual) const;
  [[nodiscard]] int whole(const char* name, int usual) const;
  [[nodiscard]] bool isOn(const char* name, bool usual = false) const;
  /// Requires as many numbers as the default has.
  [[nodiscard]] Numbers numbers(const char* name, const Numbers& usual) const;
  [[nodiscard]] std::vector<int> wholes(const char* name, const Numbers& usual) const;
  [[nodiscard]] Vector vector(const char* name, Vector usual = {}) const;
  /// Accepts a list of any length.
  [[nodiscard]] Numbers list(const char* name, const Numbers& usual = {}) const;
  [[nodiscard]] std::string text(const char* name, const std::string& usual = "") const;

  /// One of the `entries`, by its text or its number. State files hold those numbers, so new
  /// entries go last.
  template <typename Enum>
  [[nodiscard]] Enum choice(const char* name, const Texts& entries, Enum usual = {}) const {
    return static_cast<Enum>(indexOfChoice(name, entries, static_cast<int>(usual)));
  }

 private:
  [[nodiscard]] int indexOfChoice(const char* name, const Texts& entries, int usual) const;
  [[noreturn]] void refuse(const char* name, const std::string& remedy) const;

  std::map<std::string, Value> values_;
};

}  // namespace latticegas
