#pragma once

#include <algorithm>
#include <array>
#include <boost/endian/conversion.hpp>
#include <boost/mp11.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace latticegas::scans {

inline constexpr bool isMachineBigEndian =
    boost::endian::order::native == boost::endian::order::big;

struct ValueType {
  std::string_view name;  ///< As in NumPy.
  char kind;              ///< 'u', 'i' or 'f'.
  std::size_t bytes;

  friend bool operator==(const ValueType& a, const ValueType& b) { return a.name == b.name; }
  friend bool operator!=(const ValueType& a, const ValueType& b) { return a.name != b.name; }
};

/// In the order of the reader's list.
inline constexpr std::array<ValueType, 10> valueTypes{{{"uint8", 'u', 1},
                                                       {"int8", 'i', 1},
                                                       {"uint16", 'u', 2},
                                                       {"int16", 'i', 2},
                                                       {"uint32", 'u', 4},
                                                       {"int32", 'i', 4},
                                                       {"uint64", 'u', 8},
                                                       {"int64", 'i', 8},
                                                       {"float32", 'f', 4},
                                                       {"float64", 'f', 8}}};

/// The C++ types, in the same order.
using Values =
    boost::mp11::mp_list<std::uint8_t, std::int8_t, std::uint16_t, std::int16_t, std::uint32_t,
                         std::int32_t, std::uint64_t, std::int64_t, float, double>;

inline constexpr ValueType byteType = valueTypes.front();

template <typename Value>
inline constexpr ValueType typeOfValue = valueTypes[boost::mp11::mp_find<Values, Value>::value];

inline std::size_t indexOf(ValueType type) {
  return std::find(valueTypes.begin(), valueTypes.end(), type) - valueTypes.begin();
}

/// Calls `visit` with a zero of the matching C++ type.
template <typename Visitor>
auto withValueOf(ValueType type, const Visitor& visit) {
  return boost::mp11::mp_with_index<valueTypes.size()>(indexOf(type), [&](auto index) {
    return visit(boost::mp11::mp_at<Values, decltype(index)>{});
  });
}

/// Turns values of one byte order into the other.
inline void swapBytes(void* values, std::size_t count, ValueType type) {
  withValueOf(type, [&](auto zero) {
    auto* next = static_cast<char*>(values);
    for (std::size_t index = 0; index < count; ++index, next += sizeof(zero)) {
      std::reverse(next, next + sizeof(zero));
    }
  });
}

inline std::optional<ValueType> typeOf(char kind, std::size_t bytes) {
  for (const ValueType& type : valueTypes) {
    if (type.kind == kind && type.bytes == bytes) {
      return type;
    }
  }
  return {};
}

inline std::optional<ValueType> typeNamed(std::string_view name) {
  for (const ValueType& type : valueTypes) {
    if (type.name == name) {
      return type;
    }
  }
  return {};
}

/// Drops axes of length 1 until three are left. Segmentation by a neural network leaves such an
/// axis for the batch or the channel. x comes first.
template <typename Count>
void dropSurplusAxes(std::vector<Count>& counts) {
  while (counts.size() > 3 && std::count(counts.begin(), counts.end(), 1) > 0) {
    counts.erase(counts.back() == 1 ? counts.end() - 1
                                    : std::find(counts.begin(), counts.end(), 1));
  }
}

}  // namespace latticegas::scans
