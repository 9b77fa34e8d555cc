#pragma once

#include <latticegas/Export.hpp>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

namespace latticegas {

/// Bad input. The message names the value and the remedy.
class LATTICEGAS_EXPORT Error : public std::runtime_error {
 public:
  /// Joins the parts as a stream would print them.
  template <typename... Parts>
  explicit Error(const char* first, const Parts&... rest)
      : std::runtime_error(join(first, rest...)) {}

 private:
  template <typename... Parts>
  static std::string join(const Parts&... parts) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(10);
    (text << ... << parts);
    return text.str();
  }
};

}  // namespace latticegas
