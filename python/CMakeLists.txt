# Debian 12 has no nanobind, so it comes from PyPI unless one is installed.
set(own_nanobind "${PROJECT_SOURCE_DIR}/build/nanobind")
find_package(nanobind 2.4 CONFIG QUIET HINTS "${own_nanobind}/nanobind/cmake")
if(NOT nanobind_FOUND)
  message(STATUS "Downloading nanobind")
  execute_process(COMMAND "${Python_EXECUTABLE}" -m pip install --quiet --upgrade
    --disable-pip-version-check --root-user-action ignore
    --target "${own_nanobind}" "nanobind>=2.4,<3")
  find_package(nanobind 2.4 CONFIG QUIET HINTS "${own_nanobind}/nanobind/cmake")
endif()
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "The Python package needs nanobind 2.4 or later, and pip could not get it. "
    "Install it and set nanobind_DIR, or pass -DLATTICEGAS_PYTHON=OFF.")
endif()

nanobind_build_library(nanobind-static)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
get_target_property(nanobind_headers nanobind-static INTERFACE_INCLUDE_DIRECTORIES)

add_library(bindings OBJECT
  module/Calibration.cpp
  module/Calls.cpp
  module/Conversions.cpp
  module/Measurements.cpp
  module/Module.cpp
  module/Scans.cpp
  module/States.cpp)
latticegas_make_private_library(bindings)
target_include_directories(bindings SYSTEM PRIVATE ${nanobind_headers})
# Other modules of nanobind must not get our translation of exceptions.
target_compile_definitions(bindings PRIVATE NB_DOMAIN=latticegas)
target_link_libraries(bindings PUBLIC datasets nanobind-static)

function(latticegas_add_module target folder)
  add_library(${target} MODULE ${ARGN} $<TARGET_OBJECTS:bindings>)
  nanobind_extension(${target})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME _engine LINKER_LANGUAGE CXX LIBRARY_OUTPUT_DIRECTORY "${folder}")
  target_link_libraries(${target} PRIVATE datasets nanobind-static)
  # Nothing of it may be taken for a part of the plugin, which may be of another build.
  target_link_options(${target} PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
endfunction()

# The module of a wheel holds its own engine.
latticegas_add_module(wheel_module "${CMAKE_CURRENT_BINARY_DIR}/wheel"
  EXCLUDE_FROM_ALL $<TARGET_OBJECTS:kokkos_core>)
get_target_property(engine_libraries kokkos_core LINK_LIBRARIES)
target_link_libraries(wheel_module PRIVATE ${engine_libraries})
target_link_options(wheel_module PRIVATE LINKER:--as-needed -s)
set_target_properties(wheel_module PROPERTIES SKIP_BUILD_RPATH ON)
if(SKBUILD)
  install(TARGETS wheel_module containers DESTINATION latticegas COMPONENT wheel)
  return()
endif()

# Any other shares that of the plugin. They find each other side by side, in the build as when
# installed.
set(package lib/LatticeGas/python/latticegas)
latticegas_add_module(python_module "${PROJECT_BINARY_DIR}/${package}")
file(GLOB members CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/latticegas" latticegas/*)
list(REMOVE_ITEM members __pycache__)
# Older builds have a link here.
if(IS_SYMLINK "${PROJECT_BINARY_DIR}/lib/LatticeGas/python")
  file(REMOVE "${PROJECT_BINARY_DIR}/lib/LatticeGas/python")
endif()
latticegas_link_containers_into("${PROJECT_BINARY_DIR}/${package}")
foreach(member IN LISTS members)
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/latticegas/${member}"
    "${PROJECT_BINARY_DIR}/${package}/${member}" SYMBOLIC)
endforeach()

file(RELATIVE_PATH to_engine "${CMAKE_INSTALL_PREFIX}/${package}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(python_module PROPERTIES INSTALL_RPATH "$ORIGIN/${to_engine}")
install(TARGETS python_module containers DESTINATION ${package})
install(DIRECTORY latticegas/ DESTINATION ${package} PATTERN __pycache__ EXCLUDE)

configure_file(command.py "${PROJECT_BINARY_DIR}/bin/latticegas" @ONLY)
install(PROGRAMS "${PROJECT_BINARY_DIR}/bin/latticegas" DESTINATION bin)
