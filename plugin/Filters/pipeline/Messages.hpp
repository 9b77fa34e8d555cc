#pragma once

#include <string>

namespace latticegas {

/// Moves a message's last sentence, which says what to do, to its start. ParaView's list of
/// messages gives each a single line, and cuts off the end.
std::string withRemedyFirst(const std::string& message);

}  // namespace latticegas
