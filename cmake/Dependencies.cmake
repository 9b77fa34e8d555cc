# Finds the libraries that every build needs, and names all that are missing at once.
set(missing_libraries)
set(missing_debian)

macro(latticegas_note_missing name debian)
  list(APPEND missing_libraries "${name}")
  list(APPEND missing_debian ${debian})
endmacro()

# The further arguments go to find_package.
macro(latticegas_find_package name debian)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    latticegas_note_missing(${name} ${debian})
  endif()
endmacro()

# For those that ship no CMake package. It defines a target of the name. A last argument names the
# library, if there is more than headers.
macro(latticegas_find_files name debian header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES hdf5/serial utf8cpp)
  add_library(${name} INTERFACE IMPORTED)
  target_include_directories(${name} INTERFACE "${${name}_INCLUDE_DIR}")
  if(${ARGC} GREATER 3)
    find_library(${name}_LIBRARY ${ARGN})
    target_link_libraries(${name} INTERFACE "${${name}_LIBRARY}")
  endif()
  if(NOT ${name}_INCLUDE_DIR OR (${ARGC} GREATER 3 AND NOT ${name}_LIBRARY))
    latticegas_note_missing(${name} ${debian})
  endif()
endmacro()

latticegas_find_package(Boost libboost-graph-dev 1.66 CONFIG)
latticegas_find_package(hwy libhwy-dev 1.0.3 CONFIG)
latticegas_find_files(Random123 librandom123-dev Random123/philox.h)

if(LATTICEGAS_PLUGIN OR LATTICEGAS_PYTHON)
  latticegas_find_package(JPEG libjpeg-dev)
  latticegas_find_package(LibLZMA liblzma-dev)
  latticegas_find_package(PNG libpng-dev)
  latticegas_find_package(pugixml libpugixml-dev CONFIG)
  latticegas_find_package(TIFF libtiff-dev)
  latticegas_find_package(ZLIB zlib1g-dev)
  latticegas_find_files(Archive libarchive-dev archive.h archive)
  latticegas_find_files(Hdf5 libhdf5-dev hdf5.h NAMES hdf5_serial hdf5)
  latticegas_find_files(Lz4 liblz4-dev lz4.h lz4)
  latticegas_find_files(Matio libmatio-dev matio.h matio)
  latticegas_find_files(MuParser libmuparser-dev muParser.h muparser)
  latticegas_find_files(Netcdf libnetcdf-dev netcdf.h netcdf)
  latticegas_find_files(UtfCpp libutfcpp-dev utf8.h)
endif()

if(LATTICEGAS_PYTHON)
  if(LATTICEGAS_PLUGIN AND NOT Python_EXECUTABLE)
    # The module must suit ParaView's Python, and not one that comes first in the path.
    set(Python_EXECUTABLE "${Python3_EXECUTABLE}")
  endif()
  latticegas_find_package(Python python3-dev 3.10 COMPONENTS Interpreter Development.Module)
endif()

if(missing_libraries)
  list(JOIN missing_libraries ", " missing_libraries)
  list(JOIN missing_debian " " missing_debian)
  message(FATAL_ERROR "LatticeGas needs the development files of: ${missing_libraries}.\n"
    "On Debian or Ubuntu, run\n"
    "  sudo apt-get install ${missing_debian}\n"
    "Elsewhere, install them and name their prefix in CMAKE_PREFIX_PATH.")
endif()
