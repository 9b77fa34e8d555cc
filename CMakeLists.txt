cmake_minimum_required(VERSION 3.21)
# ParaView's package configuration needs C.
project(LatticeGas VERSION 1.0.0 LANGUAGES C CXX)

option(LATTICEGAS_PLUGIN "Build the ParaView plugin, and not the engine alone" ON)
option(LATTICEGAS_TESTS "Build the tests and benchmarks" "${PROJECT_IS_TOP_LEVEL}")

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(LATTICEGAS_WARNINGS -Wall -Wextra -Wpedantic -Wshadow)

include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

# Random123 is headers alone and ships no CMake package.
find_path(Random123_INCLUDE_DIR Random123/philox.h REQUIRED)
add_library(Random123 INTERFACE IMPORTED)
target_include_directories(Random123 INTERFACE "${Random123_INCLUDE_DIR}")

add_subdirectory(kokkos_core)
if(LATTICEGAS_PLUGIN)
  include(cmake/Plugin.cmake)
endif()
if(LATTICEGAS_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
  if(TARGET ParaView::PythonCatalyst)
    add_subdirectory(examples/catalyst)
  endif()
endif()
