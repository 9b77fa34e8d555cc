#pragma once

#include "scans/StoredArray.hpp"

namespace latticegas::scans {

/// Whether the start of a file is nothing but numbers and comments.
bool looksLikeNumbers(std::unique_ptr<Bytes> bytes);

/// For an array whose bytes are numbers as text, up to any `end`. Counts them, and chooses the
/// narrowest type that holds them all.
Scan scanOfText(StoredArray array, char end = '\0');

/// Adds a note if its lines are as long as another side than the first.
void noteOnTransposedLines(const StoredArray& array, std::vector<std::string>& notes);

/// As `scanOfText`, with the type that the array has, which must hold them.
Scan scanOfTypedText(const StoredArray& array);

}  // namespace latticegas::scans
