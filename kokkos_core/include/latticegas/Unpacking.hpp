#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

// Programs may write `auto [x, y] = vector`. To keep such structured bindings valid, the types that
// have more members for volumes or surfactant unpack into their first members alone.

namespace latticegas {

template <typename Type>
struct FlatMembers {};

template <std::size_t Index, typename Value,
          auto Member = std::get<Index>(FlatMembers<std::decay_t<Value>>::pointers)>
constexpr auto&& get(Value&& value) {
  return std::forward<Value>(value).*Member;
}

}  // namespace latticegas

/// Takes a type of this namespace, and pointers to its members.
#define LATTICEGAS_UNPACKS_AS(Type, ...)                                                           \
  template <>                                                                                      \
  struct latticegas::FlatMembers<latticegas::Type> {                                               \
    static constexpr auto pointers = std::make_tuple(__VA_ARGS__);                                 \
  };                                                                                               \
  template <>                                                                                      \
  struct std::tuple_size<latticegas::Type>                                                         \
      : std::tuple_size<decltype(std::make_tuple(__VA_ARGS__))> {};                                \
  template <std::size_t Index>                                                                     \
  struct std::tuple_element<Index, latticegas::Type> {                                             \
    using type = std::decay_t<decltype(latticegas::get<Index>(std::declval<latticegas::Type>()))>; \
  }
