# Include before find_package(ParaView), which otherwise fails on Debian 13: its package lists
# Python's modules under file names that they do not have. Nothing links to those, so this takes
# them off the list of files that CMake checks.
function(_latticegas_skip_python_modules list access value)
  if(access STREQUAL "MODIFIED_ACCESS")
    list(FILTER value EXCLUDE REGEX "::vtk.*Python$")
    set(${list} "${value}" PARENT_SCOPE)
  endif()
endfunction()
variable_watch(_cmake_import_check_targets _latticegas_skip_python_modules)
