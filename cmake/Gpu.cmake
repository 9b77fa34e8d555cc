# The choice of a GPU, and what it asks of Kokkos and of the engine's compiler.

set(LATTICEGAS_GPU "" CACHE STRING "CUDA or HIP to insist on that back end")
set(LATTICEGAS_GPU_ARCHITECTURE "" CACHE STRING
  "Such as sm_90 or gfx90a. By default it is the one that Kokkos was built for")

set(_cuda_patch "${CMAKE_CURRENT_LIST_DIR}/OldKokkosOnCuda13.hpp")

# From Kokkos' changelog. It has known the older architectures since 3.4.
set(_first_kokkos_for_sm_89 4.0.01)
set(_first_kokkos_for_sm_90 3.7.02)
set(_first_kokkos_for_sm_100 4.6.01)
set(_first_kokkos_for_sm_120 4.6.01)
set(_first_kokkos_for_gfx90a 3.5.00)
set(_first_kokkos_for_gfx942 4.2.00)
set(_first_kokkos_for_gfx1030 4.0.00)
set(_first_kokkos_for_gfx1100 4.0.01)

set(_spelling_of_CUDA "^sm_[0-9][0-9]+$")
set(_spelling_of_HIP "^gfx[0-9a-f]+$")
if(LATTICEGAS_GPU AND NOT DEFINED _spelling_of_${LATTICEGAS_GPU})
  message(FATAL_ERROR "LATTICEGAS_GPU is ${LATTICEGAS_GPU}. Use CUDA or HIP, or leave it empty.")
elseif(LATTICEGAS_GPU_ARCHITECTURE AND NOT LATTICEGAS_GPU)
  message(FATAL_ERROR "LATTICEGAS_GPU_ARCHITECTURE is ${LATTICEGAS_GPU_ARCHITECTURE}, but this "
    "build is for CPUs. Use the preset cuda or hip.")
elseif(LATTICEGAS_GPU_ARCHITECTURE
    AND NOT LATTICEGAS_GPU_ARCHITECTURE MATCHES "${_spelling_of_${LATTICEGAS_GPU}}")
  message(FATAL_ERROR "${LATTICEGAS_GPU_ARCHITECTURE} is not an architecture of ${LATTICEGAS_GPU}. "
    "Use a name such as sm_90 for CUDA, or gfx90a for HIP.")
endif()

function(_latticegas_refuse_kokkos reason architecture)
  set(version "${_first_kokkos_for_${architecture}}")
  if(NOT version)
    set(version 3.4)
  endif()
  set(remedy "Build Kokkos ${version} or later for ${architecture}, and set Kokkos_ROOT to it.")
  if(architecture MATCHES "^sm_")
    string(APPEND remedy " On Debian, leave Kokkos_ROOT unset to have one built for you.")
  endif()
  message(FATAL_ERROR "${reason} ${remedy}")
endfunction()

# Gives the architecture for which to build Debian's Kokkos, and the options to build it with.
function(latticegas_plan_own_gpu_kokkos architecture_result options_result)
  set(architecture "${LATTICEGAS_GPU_ARCHITECTURE}")
  if(LATTICEGAS_GPU STREQUAL "CUDA")
    if(NOT architecture)
      set(architecture sm_90)
    endif()
    # The choice only sets nvcc's flag in that version, so build-debian-kokkos lets it be any.
    set(options -DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON -DKokkos_ARCH_AMPERE80=ON
      "-DCUDA_TARGET=${architecture}" "-DCMAKE_CXX_FLAGS=-include \"${_cuda_patch}\"")
  else()
    if(NOT architecture)
      set(architecture gfx908)
    elseif(NOT architecture MATCHES "^gfx90[068]$")
      _latticegas_refuse_kokkos("Debian's Kokkos is too old for ${architecture}." ${architecture})
    endif()
    string(REPLACE gfx VEGA name ${architecture})
    set(options -DKokkos_ENABLE_HIP=ON -DKokkos_ARCH_${name}=ON -DKokkos_ENABLE_OPENMP=OFF
      "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}")
  endif()
  set(${architecture_result} ${architecture} PARENT_SCOPE)
  set(${options_result} ${options} PARENT_SCOPE)
endfunction()

# Kokkos passes its own architecture on to all that is compiled with it, and aborts on another.
function(latticegas_architecture_of_kokkos result)
  get_target_property(options Kokkos::kokkoscore INTERFACE_COMPILE_OPTIONS)
  string(REGEX MATCH "sm_[0-9]+|gfx[0-9a-f]+" built_for "${options}")
  set(${result} "${built_for}" PARENT_SCOPE)
endfunction()

# The prefix is empty unless it is the Kokkos that was built here.
function(latticegas_check_gpu_kokkos own_prefix)
  if(NOT Kokkos_DEVICES MATCHES "${LATTICEGAS_GPU}")
    message(FATAL_ERROR "The Kokkos in ${Kokkos_DIR} has no ${LATTICEGAS_GPU}. "
      "Set Kokkos_ROOT to one that has.")
  endif()
  latticegas_architecture_of_kokkos(built_for)
  set(wanted "${LATTICEGAS_GPU_ARCHITECTURE}")
  if(wanted AND NOT wanted STREQUAL built_for)
    set(fault "was built for ${built_for}, not for")
    if(NOT built_for)
      set(fault "names no architecture, so it may not be one for")
    endif()
    if(Kokkos_VERSION VERSION_LESS "${_first_kokkos_for_${wanted}}")
      set(fault "is version ${Kokkos_VERSION}, which is too old for")
    endif()
    _latticegas_refuse_kokkos("The Kokkos in ${Kokkos_DIR} ${fault} ${wanted}." ${wanted})
  endif()
  if(own_prefix AND LATTICEGAS_GPU STREQUAL "CUDA")
    target_compile_options(Kokkos::kokkos INTERFACE "SHELL:-include \"${_cuda_patch}\"")
  endif()
endfunction()

function(latticegas_compile_for_gpu target)
  target_compile_definitions(${target} PRIVATE LATTICEGAS_ON_GPU)
  if(Kokkos_CXX_COMPILER_ID STREQUAL "NVIDIA")
    # nvcc only warns of a host function that a kernel calls, and leaves the call out.
    target_compile_options(${target} PRIVATE --fmad=false
      "SHELL:-Xcudafe --diag_error=20011" "SHELL:-Xcudafe --diag_error=20013"
      "SHELL:-Xcudafe --diag_error=20014" "SHELL:-Xcudafe --diag_error=20015")
  endif()
endfunction()
