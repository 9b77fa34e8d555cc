#pragma once

#include <cstring>
#include <type_traits>

#include "rock/saving/RunFile.hpp"

namespace latticegas {

/// Serialises the state of a run to words, or back, so that one list of its members serves both
/// saving and loading.
class Archive {
 public:
  /// For saving.
  Archive() = default;
  /// For loading what was read from a file.
  Archive(SavedWords words, const RunFile& file) : words_(std::move(words)), file_(&file) {}

  [[nodiscard]] const SavedWords& words() const { return words_; }

  template <typename... Values>
  void operator()(Values&... values) {
    (transfer(values), ...);
  }

 private:
  [[nodiscard]] bool isLoading() const { return file_ != nullptr; }

  /// A struct lists its members in `archiveTo`.
  template <typename Value>
  void transfer(Value& value) {
    if constexpr (std::is_class_v<Value>) {
      archiveTo(*this, value);
    } else if (isLoading()) {
      file_->require(next_ < words_.size(), " is damaged");
      std::memcpy(&value, &words_[next_++], sizeof(value));
    } else {
      std::memcpy(&words_.emplace_back(), &value, sizeof(value));
    }
  }

  template <typename Value>
  void transfer(std::vector<Value>& values) {
    std::uint64_t count = values.size();
    transfer(count);
    if (isLoading()) {
      file_->require(count <= words_.size(), " is damaged");
      values.resize(count);
    }
    for (Value& value : values) {
      transfer(value);
    }
  }

  void transfer(PoreMask& mask) {
    for (std::size_t word = 0; word < mask.words().size(); ++word) {
      transfer(mask.wordsOf(0, 0)[word]);
    }
  }

  SavedWords words_;
  const RunFile* file_ = nullptr;
  std::size_t next_ = 0;
};

}  // namespace latticegas
