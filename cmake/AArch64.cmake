# The toolchain for AArch64: Debian's cross-compiler, or on such a machine the usual compiler.
if(CMAKE_HOST_SYSTEM_PROCESSOR STREQUAL "aarch64")
  return()
endif()

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
# Kokkos looks for libdl.
list(APPEND CMAKE_LIBRARY_PATH /usr/aarch64-linux-gnu/lib)

cmake_path(SET _build NORMALIZE "${CMAKE_CURRENT_LIST_DIR}/../build")
set(LATTICEGAS_OWN_KOKKOS "${_build}/kokkos-arm" CACHE PATH "Where to build Kokkos if none is found")
# scripts/check-on-arm unpacks Highway there.
set(hwy_ROOT "${_build}/highway-arm/usr")
# We use only Boost's headers, so the host's package will do.
file(GLOB Boost_ROOT /usr/lib/*/cmake/Boost-*)
