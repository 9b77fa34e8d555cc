#pragma once

#include <vtkEndian.h>
#include <vtkType.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace latticegas::scans {

#ifdef VTK_WORDS_BIGENDIAN
inline constexpr bool isMachineBigEndian = true;
#else
inline constexpr bool isMachineBigEndian = false;
#endif

struct ValueType {
  std::string_view name;  ///< As in NumPy.
  char kind;              ///< 'u', 'i' or 'f'.
  std::size_t bytes;
  int inVtk;

  friend bool operator==(const ValueType& a, const ValueType& b) { return a.inVtk == b.inVtk; }
  friend bool operator!=(const ValueType& a, const ValueType& b) { return a.inVtk != b.inVtk; }
};

/// In the order of the reader's list.
inline constexpr std::array<ValueType, 10> valueTypes{{{"uint8", 'u', 1, VTK_UNSIGNED_CHAR},
                                                       {"int8", 'i', 1, VTK_SIGNED_CHAR},
                                                       {"uint16", 'u', 2, VTK_UNSIGNED_SHORT},
                                                       {"int16", 'i', 2, VTK_SHORT},
                                                       {"uint32", 'u', 4, VTK_UNSIGNED_INT},
                                                       {"int32", 'i', 4, VTK_INT},
                                                       {"uint64", 'u', 8, VTK_UNSIGNED_LONG_LONG},
                                                       {"int64", 'i', 8, VTK_LONG_LONG},
                                                       {"float32", 'f', 4, VTK_FLOAT},
                                                       {"float64", 'f', 8, VTK_DOUBLE}}};

inline constexpr ValueType byteType = valueTypes.front();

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

}  // namespace latticegas::scans
