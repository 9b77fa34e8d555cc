#include <netcdf.h>

#include <cmath>
#include <filesystem>
#include <map>
#include <regex>
#include <stdexcept>

#include "scans/containers/Variable.hpp"

namespace latticegas::scans {
namespace {

using NetcdfName = std::array<char, NC_MAX_NAME + 1>;

void checkByNetcdf(int status) {
  if (status != NC_NOERR) {
    throw std::runtime_error(std::string("netCDF says \"") + nc_strerror(status) + "\"");
  }
}

/// A variable of a group, or with NC_GLOBAL the group itself.
struct NetcdfObject {
  int group;
  int id;

  [[nodiscard]] std::string text(const char* attribute) const {
    nc_type type = NC_NAT;
    std::size_t length = 0;
    nc_inq_att(group, id, attribute, &type, &length);
    if (char* single = nullptr; type == NC_STRING && length == 1) {
      checkByNetcdf(nc_get_att_string(group, id, attribute, &single));
      return single;
    }
    std::vector<char> letters(length + 1);
    return type == NC_CHAR && nc_get_att_text(group, id, attribute, letters.data()) == NC_NOERR
               ? letters.data()
               : "";
  }

  [[nodiscard]] std::vector<double> numbers(const char* attribute) const {
    std::size_t length = 0;
    nc_inq_attlen(group, id, attribute, &length);
    std::vector<double> values(length);
    return nc_get_att_double(group, id, attribute, values.data()) == NC_NOERR
               ? values
               : std::vector<double>();
  }
};

struct NetcdfDimension {
  std::string name;
  std::size_t length = 0;
};

std::vector<NetcdfDimension> dimensionsOf(NetcdfObject variable) {
  int rank = 0;
  checkByNetcdf(nc_inq_varndims(variable.group, variable.id, &rank));
  std::vector<int> ids(rank);
  checkByNetcdf(nc_inq_vardimid(variable.group, variable.id, ids.data()));
  std::vector<NetcdfDimension> dimensions(rank);
  for (int axis = 0; axis < rank; ++axis) {
    NetcdfName name{};
    checkByNetcdf(nc_inq_dim(variable.group, ids[axis], name.data(), &dimensions[axis].length));
    dimensions[axis].name = name.data();
  }
  return dimensions;
}

/// A group, and then its ancestors.
std::vector<int> groupAndAncestors(int group) {
  std::vector<int> groups{group};
  for (int parent = 0; nc_inq_grp_parent(groups.back(), &parent) == NC_NOERR;) {
    groups.push_back(parent);
  }
  return groups;
}

std::optional<NetcdfObject> coordinateOf(int group, const NetcdfDimension& dimension) {
  for (const int holder : groupAndAncestors(group)) {
    if (NetcdfObject found{holder, 0};
        nc_inq_varid(holder, dimension.name.c_str(), &found.id) == NC_NOERR) {
      const std::vector<NetcdfDimension> own = dimensionsOf(found);
      return own.size() == 1 && own[0].length == dimension.length && own[0].length > 1
                 ? std::optional(found)
                 : std::nullopt;
    }
  }
  return {};
}

/// Reads the voxel size from the attributes of the Australian National University's scans, or else
/// from coordinate variables.
void readSpacing(int group, const std::vector<NetcdfDimension>& fromX, Variable& variable) {
  for (const int holder : groupAndAncestors(group)) {
    if (const NetcdfObject global{holder, NC_GLOBAL};
        global.numbers("voxel_size_xyz").size() == 3) {
      variable.spacing = global.numbers("voxel_size_xyz");
      variable.units = global.text("voxel_unit");
      return;
    }
  }
  for (const NetcdfDimension& dimension : fromX) {
    const std::optional<NetcdfObject> coordinate = coordinateOf(group, dimension);
    std::vector<double> places(coordinate ? dimension.length : 0);
    if (!coordinate ||
        nc_get_var_double(coordinate->group, coordinate->id, places.data()) != NC_NOERR) {
      break;
    }
    // Beside coordinates with a unit, one without is an index and not a length.
    const std::string unit = coordinate->text("units");
    if (!variable.spacing.empty() && unit.empty() != variable.units.empty()) {
      break;
    }
    const double step = (places.back() - places.front()) / static_cast<double>(places.size() - 1);
    const auto isUneven = [=](double a, double b) { return std::abs((b - a) / step - 1) > 0.01; };
    if (std::adjacent_find(places.begin(), places.end(), isUneven) != places.end()) {
      variable.notes.push_back("has uneven coordinates along " + dimension.name +
                               ", which are taken as even. Resample the scan on an even grid.");
    }
    const std::vector<double> scale = coordinate->numbers("scale_factor");
    variable.spacing.push_back(scale.empty() ? step : step * scale[0]);
    variable.units += unit.empty() ? "" : unit + " ";
  }
  variable.spacing.resize(variable.spacing.size() > 1 ? variable.spacing.size() : 0);
}

/// A letter for each dimension, the slowest first: x, y or z by its name, or else a question mark.
std::string axesOf(const std::vector<NetcdfDimension>& dimensions) {
  static const std::regex named("(?:.*_|n)?([xyz])(?:_?dim)?", std::regex::icase);
  std::string axes;
  for (const NetcdfDimension& dimension : dimensions) {
    std::smatch found;
    axes += std::regex_match(dimension.name, found, named)
                ? static_cast<char>(std::tolower(found.str(1)[0]))
                : '?';
  }
  return axes;
}

std::optional<ValueType> typeOfNetcdf(NetcdfObject variable) {
  static const std::map<nc_type, std::string_view> names = {
      {NC_UBYTE, "uint8"},   {NC_BYTE, "int8"},     {NC_USHORT, "uint16"}, {NC_SHORT, "int16"},
      {NC_UINT, "uint32"},   {NC_INT, "int32"},     {NC_UINT64, "uint64"}, {NC_INT64, "int64"},
      {NC_FLOAT, "float32"}, {NC_DOUBLE, "float64"}};
  nc_type stored = NC_NAT;
  checkByNetcdf(nc_inq_vartype(variable.group, variable.id, &stored));
  const std::optional<ValueType> type =
      names.count(stored) > 0 ? typeNamed(names.at(stored)) : std::nullopt;
  // The classic format has only signed types.
  return type && type->kind == 'i' && variable.text("_Unsigned") == "true"
             ? typeOf('u', type->bytes)
             : type;
}

void addVariable(NetcdfObject object, const std::string& prefix, std::vector<Variable>& variables) {
  std::vector<NetcdfDimension> dimensions = dimensionsOf(object);
  const std::optional<ValueType> type = typeOfNetcdf(object);
  if (!type || dimensions.size() < 2) {
    return;
  }
  NetcdfName name{};
  checkByNetcdf(nc_inq_varname(object.group, object.id, name.data()));
  Variable& variable = variables.emplace_back(Variable{prefix + name.data(), *type, {}});
  // A single time may come first.
  std::size_t skipped = 0;
  for (; dimensions.size() > 2 && dimensions.front().length == 1; ++skipped) {
    dimensions.erase(dimensions.begin());
  }
  for (const NetcdfDimension& dimension : dimensions) {
    variable.shape.push_back(dimension.length);
  }
  std::string axes = axesOf(dimensions);
  variable.runsZFastest = axes.front() == 'x';
  if (!variable.runsZFastest) {
    std::reverse(dimensions.begin(), dimensions.end());
    std::reverse(axes.begin(), axes.end());
  }
  readSpacing(object.group, dimensions, variable);
  if (axes.size() == 3 && !std::regex_match(axes, std::regex("[x?][y?][z?]"))) {
    variable.notes.push_back("has the dimensions " + dimensions[0].name + ", " +
                             dimensions[1].name + " and " + dimensions[2].name +
                             ", which are taken as x, y and z. Mind the order of the dimensions in "
                             "choosing the axis of a flow.");
  }
  if (!object.numbers("scale_factor").empty() || !object.numbers("add_offset").empty()) {
    variable.notes.emplace_back(
        "has a scale_factor or an add_offset, which is not applied. Give the pores by their stored "
        "values.");
  }
  std::vector<std::size_t> chunk(skipped + dimensions.size(), 1);
  if (int storage = 0;
      nc_inq_var_chunking(object.group, object.id, &storage, chunk.data()) == NC_NOERR) {
    variable.layersPerChunk = chunk[skipped];
  }
  variable.read = [object, skipped, shape = variable.shape](std::size_t first, std::size_t count,
                                                            void* values) {
    std::vector<std::size_t> counts(skipped, 1);
    counts.insert(counts.end(), shape.begin(), shape.end());
    std::vector<std::size_t> start(counts.size());
    start[skipped] = first;
    counts[skipped] = count;
    checkByNetcdf(nc_get_vara(object.group, object.id, start.data(), counts.data(), values));
  };
}

void addGroup(int group, const std::string& prefix, std::vector<Variable>& variables) {
  int count = 0;
  checkByNetcdf(nc_inq_nvars(group, &count));
  for (int id = 0; id < count; ++id) {
    addVariable({group, id}, prefix, variables);
  }
  checkByNetcdf(nc_inq_grps(group, &count, nullptr));
  std::vector<int> children(count);
  checkByNetcdf(nc_inq_grps(group, nullptr, children.data()));
  for (const int child : children) {
    NetcdfName name{};
    checkByNetcdf(nc_inq_grpname(child, name.data()));
    addGroup(child, prefix + name.data() + "/", variables);
  }
}

/// A lower bound on the length of a classic file, from its header and its values.
double leastBytesOfClassic(int file) {
  const auto padded = [](double bytes) { return 4 * std::ceil(bytes / 4); };
  const auto bytesOfName = [&](const NetcdfName& name) {
    return 4 + padded(static_cast<double>(std::string_view(name.data()).size()));
  };
  const auto bytesOfValues = [&](nc_type type, std::size_t count) {
    std::size_t each = 0;
    checkByNetcdf(nc_inq_type(file, type, nullptr, &each));
    return static_cast<double>(each) * static_cast<double>(count);
  };
  int dimensions = 0;
  int variables = 0;
  checkByNetcdf(nc_inq(file, &dimensions, &variables, nullptr, nullptr));
  NetcdfName name{};
  nc_type type = NC_NAT;
  double bytes = 24;
  for (int id = 0; id < dimensions; ++id) {
    checkByNetcdf(nc_inq_dimname(file, id, name.data()));
    bytes += bytesOfName(name) + 4;
  }
  for (int id = NC_GLOBAL; id < variables; ++id) {
    bytes += 8;
    for (int number = 0; nc_inq_attname(file, id, number, name.data()) == NC_NOERR; ++number) {
      std::size_t length = 0;
      checkByNetcdf(nc_inq_att(file, id, name.data(), &type, &length));
      bytes += bytesOfName(name) + 8 + padded(bytesOfValues(type, length));
    }
    if (id != NC_GLOBAL) {
      checkByNetcdf(nc_inq_var(file, id, name.data(), &type, nullptr, nullptr, nullptr));
      double values = bytesOfValues(type, 1);
      for (const NetcdfDimension& dimension : dimensionsOf({file, id})) {
        values *= static_cast<double>(dimension.length);
        bytes += 4;
      }
      bytes += bytesOfName(name) + 16 + values;
    }
  }
  return bytes;
}

}  // namespace

std::vector<Variable> variablesOfNetcdf(const std::string& file) {
  int handle = 0;
  int format = 0;
  checkByNetcdf(nc_open(file.c_str(), NC_NOWRITE, &handle));
  checkByNetcdf(nc_inq_format_extended(handle, &format, nullptr));
  // The library gives zeros for what a classic file lacks.
  if (format == NC_FORMATX_NC3 &&
      static_cast<double>(std::filesystem::file_size(file)) < leastBytesOfClassic(handle)) {
    throw std::runtime_error("it ends before its last value");
  }
  std::vector<Variable> variables;
  addGroup(handle, "", variables);
  // Only HDF5 tells which chunks were never written.
  for (const Variable& stored :
       format == NC_FORMATX_NC_HDF5 ? variablesOfHdf5(file) : std::vector<Variable>()) {
    for (Variable& variable : variables) {
      if (variable.name == stored.name) {
        variable.notes.insert(variable.notes.end(), stored.notes.begin(), stored.notes.end());
        variable.unknownSize = stored.unknownSize;
      }
    }
  }
  return variables;
}

}  // namespace latticegas::scans
