#pragma once

#include <string>

class vtkObject;

namespace latticegas {

/// Keeps an object's errors from the user, for those that we report ourselves.
void silence(vtkObject* object);

/// Whether a file of VTK's XML lacks its end.
bool isTruncated(const std::string& file);

/// ParaView before 5.13 cannot, if it uses an Expat that defers parsing, as Debian 12's does.
/// Inline data always works.
bool readsAppendedData();

/// So many after the tag that opens the data make an Expat that defers parsing go on, and so cure
/// it.
constexpr std::size_t spacesBeforeAppendedData = 1 << 16;

/// Whether that fault would explain why a file does not open.
bool hasUnreadableData(const std::string& file);

}  // namespace latticegas
