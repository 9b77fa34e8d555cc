#include "pipeline/Messages.hpp"

#include <cctype>

namespace latticegas {

std::string withRemedyFirst(const std::string& message) {
  for (auto stop = message.rfind(". "); stop != std::string::npos && stop > 0;
       stop = message.rfind(". ", stop - 1)) {
    if (std::isupper(static_cast<unsigned char>(message[stop + 2])) != 0) {
      return message.substr(stop + 2) + " " + message.substr(0, stop + 1);
    }
  }
  return message;
}

}  // namespace latticegas
