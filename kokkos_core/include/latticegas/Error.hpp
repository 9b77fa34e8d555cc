#pragma once

#include <latticegas/Export.hpp>
#include <locale>
#include <new>
#include <sstream>
#include <stdexcept>
#include <string>

namespace latticegas {

/// Concatenates the parts of a message, as a stream would print them.
template <typename... Parts>
std::string joined(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(10);
  (text << ... << parts);
  return text.str();
}

/// Bad input. The message names the value and the remedy.
class LATTICEGAS_EXPORT Error : public std::runtime_error {
 public:
  template <typename... Parts>
  explicit Error(const char* first, const Parts&... rest)
      : std::runtime_error(joined(first, rest...)) {}
};

/// The input is valid, but what was to be measured does not exist in it.
class LATTICEGAS_EXPORT PremiseFailed : public Error {
 public:
  /// Only the message passes between ranks and through ParaView, so it always starts with this.
  static constexpr const char* opening = "Nothing can be measured. ";

  template <typename... Parts>
  explicit PremiseFailed(const Parts&... parts) : Error(opening, parts...) {}
};

/// The message to show a user for any exception.
inline std::string messageOf(const std::exception& error) {
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr
             ? "The memory ran out. Use a smaller Size."
             : error.what();
}

}  // namespace latticegas
