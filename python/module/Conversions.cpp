#include "Conversions.hpp"

#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

namespace latticegas::python {
namespace {

nb::dlpack::dtype dtypeOf(scans::ValueType type) {
  return scans::withValueOf(type, [](auto zero) { return nb::dtype<decltype(zero)>(); });
}

HeldArrays borrowedArrays(const nb::dict& given) {
  HeldArrays arrays;
  for (const auto& [key, values] : given) {
    const std::string name = textOf(key);
    if (nb::isinstance<nb::list>(values)) {
      arrays.addTexts(name, textsOf(values));
      continue;
    }
    const auto array =
        nb::cast<nb::ndarray<nb::ro, nb::c_contig, nb::device::cpu>>(values, /*convert=*/false);
    const auto* const type =
        std::find_if(scans::valueTypes.begin(), scans::valueTypes.end(),
                     [&](scans::ValueType one) { return dtypeOf(one) == array.dtype(); });
    if (type == scans::valueTypes.end()) {
      throw Error(
          "The array ", name,
          " holds neither whole nor real numbers. Convert the array to integers or floats.");
    }
    const std::size_t tuples = array.shape(0);
    arrays.insert({name,
                   *type,
                   tuples,
                   tuples > 0 ? static_cast<int>(array.size() / tuples) : 1,
                   {const_cast<void*>(array.data()), [](void* /*borrowed*/) {}},
                   {}});
  }
  return arrays;
}

}  // namespace

std::string textOf(nb::handle text) {
  const auto bytes = nb::steal<nb::bytes>(PyUnicode_EncodeFSDefault(text.ptr()));
  if (!bytes.is_valid()) {
    throw nb::python_error();
  }
  return {bytes.c_str(), bytes.size()};
}

std::vector<std::string> textsOf(nb::handle texts) {
  std::vector<std::string> all;
  for (const nb::handle text : texts) {
    all.push_back(textOf(text));
  }
  return all;
}

nb::str strOf(const std::string& text) {
  return nb::steal<nb::str>(
      PyUnicode_DecodeFSDefaultAndSize(text.data(), static_cast<Py_ssize_t>(text.size())));
}

nb::list listOf(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) {
    list.append(strOf(text));
  }
  return list;
}

Properties propertiesOf(const nb::dict& given) {
  Properties properties;
  for (const auto& [key, value] : given) {
    const std::string name = textOf(key);
    if (name == "Table") {
      continue;
    }
    Properties::Value parts;
    if (nb::isinstance<nb::str>(value)) {
      parts.texts = {textOf(value)};
    } else if (double number = 0; !nb::hasattr(value, "__len__") && nb::try_cast(value, number)) {
      parts.numbers = {number};
    } else if (!nb::try_cast(value, parts.numbers)) {
      throw Error("", name, " is ", textOf(nb::repr(value)),
                  ". Give a number, a list of numbers or a text.");
    }
    properties.set(name, std::move(parts));
  }
  return properties;
}

TableSource tableOf(const nb::dict& given) {
  if (!given.contains("Table")) {
    return []() -> PotentialRows {
      throw Error(
          "Potential is Table, but there is no Table. Give the name of a file, or rows of r and "
          "phi.");
    };
  }
  const nb::object table = given["Table"];
  if (nb::isinstance<nb::str>(table)) {
    return [file = textOf(table)] { return rowsOfFile(file, ""); };
  }
  return [cells = nb::cast<std::vector<std::vector<std::string>>>(table)] {
    return rowsOfCells(cells);
  };
}

nb::dict dictOf(const HeldArrays& arrays) {
  nb::dict dict;
  for (const HeldArrays::Array& array : arrays.all()) {
    if (!array.type) {
      dict[strOf(array.name)] = listOf(array.texts);
      continue;
    }
    const nb::capsule owner(new std::shared_ptr<void>(array.values), [](void* share) noexcept {
      delete static_cast<std::shared_ptr<void>*>(share);
    });
    const std::size_t shape[] = {array.tuples, static_cast<std::size_t>(array.components)};
    dict[strOf(array.name)] =
        nb::ndarray<nb::numpy>(array.values.get(), array.components > 1 ? 2 : 1, shape, owner,
                               nullptr, dtypeOf(*array.type));
  }
  return dict;
}

ImageParts ImageParts::of(const nb::tuple& parts) {
  const auto [columns, rows, slices] = nb::cast<std::array<int, 3>>(parts[0]);
  return {{Box::of({columns, rows, slices}),
           {nb::cast<std::array<double, 3>>(parts[1]), nb::cast<std::array<double, 3>>(parts[2]),
            nb::cast<std::array<double, 9>>(parts[3])}},
          borrowedArrays(nb::cast<nb::dict>(parts[4])),
          borrowedArrays(nb::cast<nb::dict>(parts[5]))};
}

nb::tuple ImageParts::toTuple() const {
  const Size size = outline.box.size();
  const auto asTuple = [](const auto& numbers) { return std::tuple_cat(numbers); };
  const auto origin = asTuple(outline.place.origin);
  const auto spacing = asTuple(outline.place.spacing);
  const auto direction = asTuple(outline.place.direction);
  return nb::make_tuple(std::tuple(size.columns, size.rows, size.slices), origin, spacing,
                        direction, dictOf(points), dictOf(fields));
}

Picture ImageParts::picture() const {
  const HeldArrays::Array& array = points.all().at(0);
  if (!array.type || array.components != 1 || array.tuples != outline.box.pointCount()) {
    throw Error("The array ", array.name,
                " has not one number for each voxel. Give one number for each voxel.");
  }
  return pictureOfValues(array.values.get(), *array.type, outline.box.size(), outline.place);
}

}  // namespace latticegas::python
