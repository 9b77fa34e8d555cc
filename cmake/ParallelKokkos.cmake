# Provides Kokkos::kokkos. In order of preference:
#   1. the Kokkos that the user names with Kokkos_ROOT or Kokkos_DIR;
#   2. an installed one with a parallel back end, or with the GPU's if LATTICEGAS_GPU is set;
#   3. on Debian, one built here from the distribution's source package.
# A Serial-only Kokkos would cost most of the speed, so it is taken only on request.

include("${CMAKE_CURRENT_LIST_DIR}/Gpu.cmake")

option(LATTICEGAS_ALLOW_SERIAL_KOKKOS "Accept a Kokkos that has no parallel back end" OFF)
set(LATTICEGAS_OWN_KOKKOS "${PROJECT_SOURCE_DIR}/build/kokkos" CACHE PATH
  "Where to build Kokkos if none is found")

set(_parallel_backends "OPENMP|THREADS|PTHREAD|CUDA|HIP")
if(LATTICEGAS_GPU)
  set(_parallel_backends "${LATTICEGAS_GPU}")
endif()

# Asks a scratch project, because the targets that find_package imports cannot be taken back.
function(_latticegas_find_installed_kokkos result)
  set(probe "${CMAKE_CURRENT_BINARY_DIR}/kokkos-probe")
  file(REMOVE_RECURSE "${probe}")
  file(WRITE "${probe}/CMakeLists.txt" [[
    cmake_minimum_required(VERSION 3.21)
    project(Probe CXX)
    find_package(Kokkos CONFIG REQUIRED)
    message(STATUS "back ends <${Kokkos_DEVICES}>")]])
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -S "${probe}" -B "${probe}/build" -G "${CMAKE_GENERATOR}"
      "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}" "-DCMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH}"
    OUTPUT_VARIABLE report ERROR_QUIET)
  set(${result} FALSE PARENT_SCOPE)
  if(report MATCHES "back ends <[^>]*(${_parallel_backends})"
      OR (LATTICEGAS_ALLOW_SERIAL_KOKKOS AND report MATCHES "back ends <"))
    set(${result} TRUE PARENT_SCOPE)
  elseif(report MATCHES "back ends <([^>]*)>")
    message(STATUS "Passing over the installed Kokkos, which has only ${CMAKE_MATCH_1}")
  endif()
endfunction()

# Gives the prefix, in which it may already lie.
function(_latticegas_build_own_kokkos result)
  set(prefix "${LATTICEGAS_OWN_KOKKOS}")
  if(LATTICEGAS_GPU)
    latticegas_plan_own_gpu_kokkos(architecture options)
    string(APPEND prefix "-${architecture}")
  endif()
  if(CMAKE_CROSSCOMPILING)
    list(APPEND options "-DCMAKE_TOOLCHAIN_FILE=${CMAKE_TOOLCHAIN_FILE}"
      "-DCMAKE_CXX_FLAGS_RELEASE=${CMAKE_CXX_FLAGS_RELEASE}")
  endif()
  set(${result} "${prefix}" PARENT_SCOPE)
  set(remedy "Build Kokkos 3.4 or later with OpenMP or your GPU's back end, and "
    "-DCMAKE_POSITION_INDEPENDENT_CODE=ON, and set Kokkos_ROOT to where it is installed.")
  if(NOT EXISTS /etc/debian_version)
    message(FATAL_ERROR "Found no Kokkos with a parallel back end. " ${remedy})
  endif()
  # Several builds share one Kokkos, and may be configured at the same time.
  file(LOCK "${prefix}.lock" GUARD FUNCTION)
  if(EXISTS "${prefix}/complete")
    return()
  endif()
  set(log "${CMAKE_BINARY_DIR}/kokkos-build.log")
  message(STATUS "Building Kokkos from Debian's source (about a minute)")
  execute_process(
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/build-debian-kokkos" "${prefix}" ${options}
    OUTPUT_FILE "${log}" ERROR_FILE "${log}" RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "Could not build Kokkos; ${log} says why. " ${remedy})
  endif()
endfunction()

if(NOT Kokkos_ROOT)
  set(Kokkos_ROOT "$ENV{Kokkos_ROOT}")
endif()

if(Kokkos_ROOT)
  # The user's choice also beats the one that an earlier configuration cached.
  unset(Kokkos_DIR CACHE)
  find_package(Kokkos CONFIG QUIET NO_DEFAULT_PATH PATHS "${Kokkos_ROOT}")
  if(NOT Kokkos_FOUND)
    message(FATAL_ERROR "Kokkos_ROOT is ${Kokkos_ROOT}, which holds no KokkosConfig.cmake. "
      "Set it to the prefix where Kokkos is installed, or unset it.")
  endif()
else()
  string(FIND "${Kokkos_DIR}" "${LATTICEGAS_OWN_KOKKOS}-" _place)
  if(LATTICEGAS_GPU AND _place EQUAL 0)
    # There is one for each architecture, and that may have changed.
    unset(Kokkos_DIR CACHE)
  endif()
  if(NOT EXISTS "${Kokkos_DIR}/KokkosConfig.cmake")
    _latticegas_find_installed_kokkos(_installed)
    if(NOT _installed)
      _latticegas_build_own_kokkos(_own_prefix)
      set(_search NO_DEFAULT_PATH PATHS "${_own_prefix}")
    endif()
  endif()
  find_package(Kokkos CONFIG REQUIRED ${_search})
endif()

if(LATTICEGAS_GPU)
  latticegas_check_gpu_kokkos("${_own_prefix}")
endif()
if(NOT Kokkos_DEVICES MATCHES "${_parallel_backends}" AND NOT LATTICEGAS_ALLOW_SERIAL_KOKKOS)
  message(FATAL_ERROR "The Kokkos in ${Kokkos_DIR} is Serial only, and would use one core. "
    "Set Kokkos_ROOT to one with OpenMP, CUDA or HIP, or pass -DLATTICEGAS_ALLOW_SERIAL_KOKKOS=ON.")
endif()

# For people: "CUDA for sm_90", or "OpenMP".
if(Kokkos_DEVICES MATCHES "CUDA|HIP")
  set(LATTICEGAS_BACKEND "${CMAKE_MATCH_0}")
  latticegas_architecture_of_kokkos(LATTICEGAS_KOKKOS_ARCHITECTURE)
  if(LATTICEGAS_KOKKOS_ARCHITECTURE)
    string(APPEND LATTICEGAS_BACKEND " for ${LATTICEGAS_KOKKOS_ARCHITECTURE}")
  endif()
elseif(Kokkos_DEVICES MATCHES "OPENMP")
  set(LATTICEGAS_BACKEND OpenMP)
elseif(Kokkos_DEVICES MATCHES "THREAD")
  set(LATTICEGAS_BACKEND Threads)
else()
  set(LATTICEGAS_BACKEND Serial)
endif()
message(STATUS "Kokkos ${Kokkos_VERSION} with ${Kokkos_DEVICES}: ${Kokkos_DIR}")
