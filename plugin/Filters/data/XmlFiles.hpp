#pragma once

#include <string>

class vtkObject;

namespace latticegas {

/// Hides an object's errors from the user, where we report them ourselves.
void silence(vtkObject* object);

/// Whether a file of VTK's XML lacks its end.
bool isTruncated(const std::string& file);

/// Whether this ParaView can read appended data. Before 5.13 it cannot if it uses an Expat that
/// defers parsing, as Debian 12's does. Inline data always works.
bool readsAppendedData();

/// This many spaces after the tag that opens the data make such an Expat go on parsing, which
/// avoids the fault.
constexpr std::size_t spacesBeforeAppendedData = 1 << 16;

/// Whether that fault would explain why a file does not open.
bool hasUnreadableData(const std::string& file);

}  // namespace latticegas
