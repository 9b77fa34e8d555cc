#include "datasets/Arrays.hpp"

#include <cstdlib>
#include <cstring>
#include <latticegas/Machine.hpp>
#include <new>

namespace latticegas {

std::vector<HeldArrays::Array>::const_iterator HeldArrays::find(const std::string& name) const {
  return std::find_if(arrays_.begin(), arrays_.end(),
                      [&](const Array& array) { return array.name == name; });
}

void* HeldArrays::allocate(const std::string& name, scans::ValueType type, std::size_t tuples,
                           int components, Start start) {
  Array array{name, type, tuples, components, nullptr, {}};
  const std::size_t bytes = std::max<std::size_t>(array.bytes(), 1);
  array.values = {start == Start::Zeros ? std::calloc(bytes, 1) : std::malloc(bytes), std::free};
  if (array.values == nullptr) {
    throw std::bad_alloc();
  }
  if (start == Start::Unset) {
    preferLargePages(array.values.get(), bytes);
  }
  insert(std::move(array));
  return arrays_.back().values.get();
}

void HeldArrays::addTexts(const std::string& name, const std::vector<std::string>& texts) {
  insert({name, std::nullopt, texts.size(), 1, nullptr, texts});
}

void HeldArrays::remove(const std::string& name) {
  if (has(name)) {
    arrays_.erase(find(name));
  }
}

bool HeldArrays::has(const std::string& name) const { return find(name) != arrays_.end(); }

Arrays::Entry HeldArrays::entry(const std::string& name) const {
  if (!has(name)) {
    return {};
  }
  const Array& array = *find(name);
  if (!array.type) {
    return {true, {}, array.texts, "string"};
  }
  return scans::withValueOf(*array.type, [&](auto zero) {
    const auto* const first = static_cast<const decltype(zero)*>(array.values.get());
    return Entry{
        false, {first, first + array.tuples * array.components}, {}, std::string(array.type->name)};
  });
}

std::optional<Arrays::View> HeldArrays::view(const std::string& name) const {
  const auto array = find(name);
  if (array == arrays_.end() || !array->type) {
    return {};
  }
  return View{array->values.get(), *array->type, array->tuples, array->components};
}

void HeldArrays::insert(Array array) {
  remove(array.name);
  arrays_.push_back(std::move(array));
}

void HeldArrays::copyTo(Arrays& target) const {
  for (const Array& array : arrays_) {
    if (!array.type) {
      target.addTexts(array.name, array.texts);
    } else if (void* const values = target.allocate(array.name, *array.type, array.tuples,
                                                    array.components, Start::Unset);
               array.bytes() > 0) {
      std::memcpy(values, array.values.get(), array.bytes());
    }
  }
}

}  // namespace latticegas
