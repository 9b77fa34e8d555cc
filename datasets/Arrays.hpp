#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scans/Box.hpp"
#include "scans/Placement.hpp"
#include "scans/ValueType.hpp"

namespace latticegas {

/// Named arrays as a front end holds them: the point data of an image, the columns of a table, or
/// the field data of either. Everything that both front ends give their users is written through
/// this interface.
class Arrays {
 public:
  /// A copy of a small array. It has either numbers or texts.
  struct Entry {
    bool isText = false;
    std::vector<double> numbers;
    std::vector<std::string> texts;
    std::string typeName;

    [[nodiscard]] std::size_t size() const { return isText ? texts.size() : numbers.size(); }
  };

  /// A view of an array's numbers, without a copy.
  struct View {
    const void* values;
    scans::ValueType type;
    std::size_t tuples;
    int components;
  };

  /// `Zeros` uses calloc, so a page takes no memory until it is written.
  enum class Start { Unset, Zeros };

  virtual ~Arrays() = default;

  // A new array replaces any of the same name.
  virtual void* allocate(const std::string& name, scans::ValueType type, std::size_t tuples,
                         int components, Start start) = 0;
  virtual void addTexts(const std::string& name, const std::vector<std::string>& texts) = 0;
  virtual void nameComponent(const std::string& /*array*/, int /*component*/,
                             const char* /*name*/) {}
  virtual void remove(const std::string& name) = 0;

  [[nodiscard]] virtual bool has(const std::string& name) const = 0;
  /// A copy of an array, which is empty if there is no such array.
  [[nodiscard]] virtual Entry entry(const std::string& name) const = 0;
  /// Nothing unless there is such an array of numbers.
  [[nodiscard]] virtual std::optional<View> view(const std::string& name) const = 0;

  template <typename Value>
  Value* add(const std::string& name, std::size_t tuples, int components = 1,
             Start start = Start::Unset) {
    return static_cast<Value*>(
        allocate(name, scans::typeOfValue<Value>, tuples, components, start));
  }

  template <typename Value = double>
  void addValue(const std::string& name, std::common_type_t<Value> value) {
    *add<Value>(name, 1) = value;
  }

  [[nodiscard]] std::vector<std::string> texts(const std::string& name) const {
    return entry(name).texts;
  }
};

/// Arrays in plain memory, independent of VTK and Python.
class HeldArrays final : public Arrays {
 public:
  struct Array {
    std::string name;
    std::optional<scans::ValueType> type;  ///< Empty for an array of texts.
    std::size_t tuples;
    int components;
    std::shared_ptr<void> values;
    std::vector<std::string> texts;

    [[nodiscard]] std::size_t bytes() const { return type ? tuples * components * type->bytes : 0; }
  };

  void* allocate(const std::string& name, scans::ValueType type, std::size_t tuples, int components,
                 Start start) override;
  void addTexts(const std::string& name, const std::vector<std::string>& texts) override;
  void remove(const std::string& name) override;
  [[nodiscard]] bool has(const std::string& name) const override;
  [[nodiscard]] Entry entry(const std::string& name) const override;
  [[nodiscard]] std::optional<View> view(const std::string& name) const override;

  /// Adds an array without copying its values, which may be borrowed or shared.
  void insert(Array array);

  /// In the order in which they were added.
  [[nodiscard]] const std::vector<Array>& all() const { return arrays_; }
  void copyTo(Arrays& target) const;

 private:
  [[nodiscard]] std::vector<Array>::const_iterator find(const std::string& name) const;

  std::vector<Array> arrays_;
};

/// The points of an image that a rank holds, and where they lie.
struct Outline {
  Box box;
  Placement place;
};

}  // namespace latticegas
