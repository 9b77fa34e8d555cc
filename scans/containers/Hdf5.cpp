#include <hdf5.h>

#include <regex>
#include <stdexcept>

#include "scans/containers/Variable.hpp"

namespace latticegas::scans {
namespace {

template <typename Status>
Status checkedByHdf5(Status status) {
  if (status < 0) {
    std::string cause;
    const auto keepFirst = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
      if (depth == 0 && error->desc != nullptr) {
        *static_cast<std::string*>(text) = error->desc;
      }
      return 0;
    };
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keepFirst, &cause);
    if (cause.find("lock") != std::string::npos && cause.find("block") == std::string::npos) {
      throw std::runtime_error(
          "has a lock of another program. Close the file in the other program first.");
    }
    throw std::runtime_error("HDF5 says \"" + cause + "\"");
  }
  return status;
}

/// h5py writes bool as an enumeration.
std::optional<ValueType> typeOfHdf5(hid_t type) {
  const hid_t plain = H5Tget_class(type) == H5T_ENUM ? H5Tget_super(type) : type;
  if (H5Tget_class(plain) == H5T_INTEGER) {
    return typeOf(H5Tget_sign(plain) == H5T_SGN_NONE ? 'u' : 'i', H5Tget_size(plain));
  }
  return H5Tget_class(plain) == H5T_FLOAT ? typeOf('f', H5Tget_size(plain)) : std::nullopt;
}

/// Fiji and ilastik give the edges along z, y and x in element_size_um. Other names have no agreed
/// unit or order.
void readElementSize(hid_t holder, Variable& variable) {
  const auto take = [](hid_t place, const char* name, const H5A_info_t* /*info*/, void* data) {
    static const std::regex ofSize("(element|voxel|pixel)_?(size|length)|spacing|resolution",
                                   std::regex::icase);
    Variable& found = *static_cast<Variable*>(data);
    if (!found.spacing.empty() || !std::regex_search(name, ofSize)) {
      return herr_t{0};
    }
    const hid_t attribute = H5Aopen(place, name, H5P_DEFAULT);
    std::vector<double> edges(
        std::clamp<hssize_t>(H5Sget_simple_extent_npoints(H5Aget_space(attribute)), 0, 4));
    if (std::string_view(name) == "element_size_um" && !edges.empty() && edges.size() < 4 &&
        H5Aread(attribute, H5T_NATIVE_DOUBLE, edges.data()) >= 0) {
      found.spacing.assign(edges.rbegin(), edges.rend());
      found.spacing.resize(edges.size() == 1 ? 3 : edges.size(), edges[0]);
      found.units = "um";
    } else {
      found.unknownSize = name;
    }
    return herr_t{0};
  };
  H5Aiterate2(holder, H5_INDEX_NAME, H5_ITER_INC, nullptr, take, &variable);
}

/// HDF5 gives a fill value for what was never written, and for the sources that a virtual dataset
/// lacks.
bool lacksValues(hid_t dataset, hid_t layout, const std::vector<hsize_t>& shape) {
  if (H5Pget_layout(layout) != H5D_CHUNKED) {
    return H5Dget_storage_size(dataset) == 0 || H5Pget_layout(layout) == H5D_VIRTUAL;
  }
  std::vector<hsize_t> chunk(shape.size(), 1);
  H5Pget_chunk(layout, static_cast<int>(chunk.size()), chunk.data());
  hsize_t needed = 1;
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    needed *= (shape[axis] + chunk[axis] - 1) / std::max<hsize_t>(chunk[axis], 1);
  }
  hsize_t stored = 0;
  return H5Dget_num_chunks(dataset, H5Dget_space(dataset), &stored) >= 0 && stored < needed;
}

void requireFilters(hid_t layout) {
  for (int index = 0; index < H5Pget_nfilters(layout); ++index) {
    std::array<char, 40> name{};
    const H5Z_filter_t filter =
        H5Pget_filter2(layout, index, nullptr, nullptr, nullptr, name.size(), name.data(), nullptr);
    if (H5Zfilter_avail(filter) <= 0) {
      throw std::runtime_error("has the compression " + std::to_string(filter) + " (" +
                               name.data() +
                               "), which HDF5 lacks without a plugin. Save the scan with gzip.");
    }
  }
}

void addDataset(hid_t file, const std::string& name, std::vector<Variable>& variables) {
  const hid_t dataset = checkedByHdf5(H5Oopen(file, name.c_str(), H5P_DEFAULT));
  if (H5Iget_type(dataset) != H5I_DATASET) {
    return;
  }
  const hid_t space = checkedByHdf5(H5Dget_space(dataset));
  const hid_t native = H5Tget_native_type(H5Dget_type(dataset), H5T_DIR_ASCEND);
  const std::optional<ValueType> type = typeOfHdf5(native);
  std::vector<hsize_t> shape(checkedByHdf5(H5Sget_simple_extent_ndims(space)));
  if (!type || shape.empty()) {
    return;
  }
  H5Sget_simple_extent_dims(space, shape.data(), nullptr);
  Variable& variable = variables.emplace_back(Variable{name, *type, {shape.begin(), shape.end()}});
  readElementSize(dataset, variable);
  readElementSize(file, variable);
  const hid_t layout = checkedByHdf5(H5Dget_create_plist(dataset));
  if (hsize_t layers = 1; H5Pget_chunk(layout, 1, &layers) > 0) {
    variable.layersPerChunk = layers;
  }
  if (lacksValues(dataset, layout, shape)) {
    variable.notes.push_back(
        "does not store all values of " + name +
        ", and the others are read as its fill value. See that the scan is whole.");
  }
  variable.read = [=](std::size_t first, std::size_t count, void* values) {
    requireFilters(layout);
    std::vector<hsize_t> start(shape.size());
    std::vector<hsize_t> counts = shape;
    start[0] = first;
    counts[0] = count;
    checkedByHdf5(
        H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, counts.data(), nullptr));
    const hid_t room = H5Screate_simple(static_cast<int>(counts.size()), counts.data(), nullptr);
    checkedByHdf5(H5Dread(dataset, native, room, space, H5P_DEFAULT, values));
  };
}

}  // namespace

std::vector<Variable> variablesOfHdf5(const std::string& file) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const hid_t handle = checkedByHdf5(H5Fopen(file.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
  std::vector<std::pair<std::string, bool>> links;
  const auto addLink = [](hid_t /*group*/, const char* name, const H5L_info_t* link, void* all) {
    // A soft link only gives a second name.
    if (link->type != H5L_TYPE_SOFT) {
      static_cast<std::vector<std::pair<std::string, bool>>*>(all)->emplace_back(
          name, link->type == H5L_TYPE_HARD);
    }
    return herr_t{0};
  };
  checkedByHdf5(H5Lvisit(handle, H5_INDEX_NAME, H5_ITER_INC, addLink, &links));
  std::vector<Variable> variables;
  for (const auto& [name, isInFile] : links) {
    if (isInFile) {
      addDataset(handle, name, variables);
    } else {
      variables.push_back({name, byteType, {}});
    }
  }
  return variables;
}

bool isNetcdf4(const std::string& file) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const hid_t handle = H5Fopen(file.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
  const bool isMarked = handle >= 0 && H5Aexists(handle, "_NCProperties") > 0;
  H5Fclose(handle);
  return isMarked;
}

}  // namespace latticegas::scans
