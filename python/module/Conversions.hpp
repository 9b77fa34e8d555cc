#pragma once

#include <nanobind/nanobind.h>

#include "datasets/Arrays.hpp"
#include "datasets/Rules.hpp"
#include "scans/segmentation/Picture.hpp"

// Conversions between Python's objects and the datasets. All of these need the GIL.

namespace latticegas::python {

namespace nb = nanobind;

// Texts are encoded as file names are, so that any name comes through.
std::string textOf(nb::handle text);
std::vector<std::string> textsOf(nb::handle texts);
nb::str strOf(const std::string& text);
nb::list listOf(const std::vector<std::string>& texts);

/// Converts all entries except Table.
Properties propertiesOf(const nb::dict& given);
/// The source for the entry Table, which is the name of a file or rows of texts. Calling the source
/// needs no GIL.
TableSource tableOf(const nb::dict& given);

/// Each array becomes a list of texts, or a NumPy array of the shape (tuples,) or (tuples,
/// components).
nb::dict dictOf(const HeldArrays& arrays);

/// An image as it passes to and from Python: the type `Parts` of the stubs.
struct ImageParts {
  Outline outline;
  HeldArrays points;
  HeldArrays fields;

  /// Borrows the values of the arrays, so the tuple must outlive the result.
  static ImageParts of(const nb::tuple& parts);
  [[nodiscard]] nb::tuple toTuple() const;

  /// The picture of the image's only array.
  [[nodiscard]] Picture picture() const;
};

}  // namespace latticegas::python
