#pragma once

#include <nanobind/nanobind.h>

#include "datasets/Arrays.hpp"
#include "datasets/Rules.hpp"
#include "scans/segmentation/Picture.hpp"

// Between Python's objects and the datasets of both front ends. All of these need the GIL.

namespace latticegas::python {

namespace nb = nanobind;

// Texts are encoded as file names are, so that any name comes through.
std::string textOf(nb::handle text);
std::vector<std::string> textsOf(nb::handle texts);
nb::str strOf(const std::string& text);
nb::list listOf(const std::vector<std::string>& texts);

/// It leaves out Table.
Properties propertiesOf(const nb::dict& given);
/// Of the entry Table, which is the name of a file or rows of texts. Calling it needs no GIL.
TableSource tableOf(const nb::dict& given);

/// Each array is a list of texts, or NumPy's of the shape (tuples,) or (tuples, components).
nb::dict dictOf(const HeldArrays& arrays);

/// What the type `Parts` of the stubs describes.
struct ImageParts {
  Outline outline;
  HeldArrays points;
  HeldArrays fields;

  /// It borrows their values.
  static ImageParts of(const nb::tuple& parts);
  [[nodiscard]] nb::tuple toTuple() const;

  /// Of its one array.
  [[nodiscard]] Picture picture() const;
};

}  // namespace latticegas::python
