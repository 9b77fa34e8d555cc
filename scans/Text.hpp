#pragma once

#include "scans/StoredArray.hpp"

namespace latticegas::scans {

/// Whether the start of a file is nothing but numbers and comments.
bool looksLikeNumbers(std::unique_ptr<Bytes> bytes);

/// Opens an array whose bytes are numbers as text, up to any character `end`. It counts them, and
/// chooses the narrowest type that holds them all.
Scan scanOfText(StoredArray array, char end = '\0');

/// Adds a note if the count of numbers in a line matches the rows or the slices, and not the
/// columns.
void noteOnTransposedLines(const StoredArray& array, std::vector<std::string>& notes);

/// As `scanOfText`, but keeps the array's own type. Throws if that cannot hold the numbers.
Scan scanOfTypedText(const StoredArray& array);

}  // namespace latticegas::scans
