cmake_minimum_required(VERSION 3.21)
# ParaView's package configuration needs C.
project(LatticeGas VERSION 1.1.0 LANGUAGES C CXX)

option(LATTICEGAS_PLUGIN "Build the ParaView plugin, and not the engine alone" ON)
option(LATTICEGAS_TESTS "Build the tests and benchmarks" "${PROJECT_IS_TOP_LEVEL}")

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(LATTICEGAS_WARNINGS -Wall -Wextra -Wpedantic -Wshadow)

# scripts/build-wheel makes a wheel of a module that is already built, and of its licences.
if(LATTICEGAS_WHEEL_FILES)
  add_custom_target(wheel_module)
  install(DIRECTORY "${LATTICEGAS_WHEEL_FILES}/" DESTINATION latticegas COMPONENT wheel
    USE_SOURCE_PERMISSIONS)
  return()
endif()

include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

if(LATTICEGAS_PLUGIN)
  include(cmake/ParaViewOnDebian13.cmake)
  find_package(ParaView 5.11 REQUIRED)
endif()
# A ParaView without Python still gets the filters.
if(NOT DEFINED LATTICEGAS_PYTHON AND (SKBUILD OR TARGET VTK::PythonInterpreter))
  set(LATTICEGAS_PYTHON ON)
endif()

include(cmake/Dependencies.cmake)
include(cmake/ParallelKokkos.cmake)

add_subdirectory(kokkos_core)

# For code that goes into both the plugin and the Python module.
function(latticegas_make_private_library target)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden
    UNITY_BUILD ON
    UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}")
  target_compile_options(${target} PRIVATE ${LATTICEGAS_WARNINGS} -ffp-contract=off)
endfunction()

if(LATTICEGAS_PLUGIN OR LATTICEGAS_PYTHON)
  add_subdirectory(scans)
  add_subdirectory(datasets)
endif()

if(LATTICEGAS_PYTHON)
  add_subdirectory(python)
endif()

if(LATTICEGAS_PLUGIN)
  include(cmake/Plugin.cmake)
  include(cmake/Install.cmake)
  if(EXISTS /etc/debian_version)
    include(cmake/Package.cmake)
  endif()
endif()

if(LATTICEGAS_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
  add_subdirectory(tools)
  if(TARGET ParaView::PythonCatalyst)
    add_subdirectory(examples/catalyst)
  endif()
elseif(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  # Its programs that need only the engine can still be built by name.
  add_subdirectory(benchmarks EXCLUDE_FROM_ALL)
endif()
