#include <matio.h>

#include <cstring>
#include <iostream>
#include <map>
#include <stdexcept>

#include "scans/containers/Variable.hpp"

namespace latticegas::scans {
namespace {

/// matio only logs that a file ends too soon, and goes on with zeros.
template <typename Char>  // Newer versions of matio pass a constant text.
void stopOnError(int level, Char* text) {
  if (level == MATIO_LOG_LEVEL_ERROR || level == MATIO_LOG_LEVEL_CRITICAL ||
      level == MATIO_LOG_LEVEL_WARNING) {
    std::cerr << "matio says \"" << text << '"';
    std::_Exit(1);
  }
}

/// A logical array has the class of bytes.
std::optional<ValueType> typeOfMatlab(const matvar_t& array) {
  static const std::map<int, std::string_view> names = {
      {MAT_C_UINT8, "uint8"},   {MAT_C_INT8, "int8"},     {MAT_C_UINT16, "uint16"},
      {MAT_C_INT16, "int16"},   {MAT_C_UINT32, "uint32"}, {MAT_C_INT32, "int32"},
      {MAT_C_UINT64, "uint64"}, {MAT_C_INT64, "int64"},   {MAT_C_SINGLE, "float32"},
      {MAT_C_DOUBLE, "float64"}};
  const auto found = names.find(array.class_type);
  return found != names.end() && array.isComplex == 0 ? typeNamed(found->second) : std::nullopt;
}

/// Version 7.3 is HDF5, which can be read a part at a time. Names that start with # are MATLAB's
/// own.
std::vector<Variable> variablesOfVersion73(const std::string& file) {
  std::vector<Variable> variables;
  for (Variable& variable : variablesOfHdf5(file)) {
    if (variable.name.front() != '#') {
      variables.emplace_back(std::move(variable)).runsZFastest = true;
    }
  }
  return variables;
}

}  // namespace

std::vector<Variable> variablesOfMatlab(const std::string& file) {
  Mat_LogInitFunc("LatticeGas", stopOnError);
  mat_t* const handle = Mat_Open(file.c_str(), MAT_ACC_RDONLY);
  if (handle == nullptr) {
    throw std::runtime_error("matio cannot open it");
  }
  if (Mat_GetVersion(handle) == MAT_FT_MAT73) {
    return variablesOfVersion73(file);
  }
  std::vector<Variable> variables;
  while (matvar_t* const array = Mat_VarReadNextInfo(handle)) {
    const std::optional<ValueType> type = typeOfMatlab(*array);
    if (array->name == nullptr || array->rank < 1) {
      continue;
    }
    if (!type) {
      if (array->class_type != MAT_C_CHAR) {
        variables.push_back({array->name, byteType, {}});
      }
      continue;
    }
    // The first index runs fastest. It is z, as it is in the array that SciPy gives.
    Variable& variable = variables.emplace_back(
        Variable{array->name, *type, {array->dims, array->dims + array->rank}, true});
    std::reverse(variable.shape.begin(), variable.shape.end());
    // The array is read in one piece, since each part of a compressed array would be unpacked from
    // its start.
    variable.layersPerChunk = variable.shape.front();
    variable.read = [=](std::size_t /*first*/, std::size_t /*count*/, void* values) {
      if (Mat_VarReadDataAll(handle, array) != 0 || array->data == nullptr) {
        throw std::runtime_error("matio cannot read its values");
      }
      std::memcpy(values, array->data, array->nbytes);
    };
  }
  return variables;
}

}  // namespace latticegas::scans
