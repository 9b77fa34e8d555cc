set(programs)
foreach(program paraview pvbatch pvpython pvserver)
  string(TOUPPER ${program} name)
  find_program(${name}_EXECUTABLE ${program} HINTS "${ParaView_PREFIX_PATH}/bin" REQUIRED)
  list(APPEND programs "LATTICEGAS_${name}=${${name}_EXECUTABLE}")
endforeach()

if(ParaView_VERSION VERSION_LESS 6 AND PARAVIEW_QT_MAJOR_VERSION EQUAL 6)
  message(WARNING "ParaView 5 with Qt 6 can show no help, so the filters' pages are not tested.")
  list(APPEND programs LATTICEGAS_NO_HELP=1)
endif()

add_library(sleeping_yield MODULE SleepingYield.cpp)
list(APPEND programs "LATTICEGAS_SLEEPING_YIELD=$<TARGET_FILE:sleeping_yield>")

file(GLOB suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
if(TARGET ParaView::PythonCatalyst)
  list(APPEND programs "LATTICEGAS_CATALYST=$<TARGET_FILE:catalyst_example>")
else()
  message(WARNING "This ParaView has no Catalyst, so that example is neither built nor tested.")
  list(REMOVE_ITEM suites test_catalyst.py)
endif()

# Runs the files test_<topic>.py of some topics in one pvpython, with a plugin.
function(latticegas_add_python_test name plugin)
  list(TRANSFORM ARGN REPLACE ".+" "test_\\0.py" OUTPUT_VARIABLE files)
  set(display)
  if(name MATCHES "docs|examples|first_views|saved_states|tutorial")
    set(display "${PROJECT_SOURCE_DIR}/scripts/with-display")
  endif()
  add_test(NAME ${name} COMMAND ${display} "${PVPYTHON_EXECUTABLE}" --dr main.py ${files}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set(environment
    "LATTICEGAS_PLUGIN=$<TARGET_FILE:${plugin}>"
    ${programs}
    "PYTHONPATH=${PROJECT_BINARY_DIR}/lib/LatticeGas/python"
    "HYPOTHESIS_STORAGE_DIRECTORY=${CMAKE_CURRENT_BINARY_DIR}/hypothesis"
    DISPLAY=
    PV_PLUGIN_PATH=
    OMP_NUM_THREADS=1
    # Matplotlib would choose Tk, which crashes in the pvpython of Debian 13.
    MPLBACKEND=Agg
    PYTHONDONTWRITEBYTECODE=1)
  # These start before the engine's short tests, which keep all cores busy until the end.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" COST 50)
endfunction()

foreach(suite IN LISTS suites)
  string(REGEX REPLACE "^test_(.*)\\.py$" "\\1" topic "${suite}")
  latticegas_add_python_test(plugin.${topic} LatticeGas ${topic})
endforeach()

# scripts/check-manual runs these.
set_tests_properties(
  plugin.abort plugin.curves plugin.docs plugin.examples plugin.first_views plugin.gui
  plugin.studies plugin.tutorial
  PROPERTIES LABELS manual)
# The longest start first, so that no core idles at the end.
set_tests_properties(plugin.curves plugin.first_views plugin.gui plugin.studies plugin.tutorial
  PROPERTIES COST 100)

# pvpython takes over two seconds to start. So the preset `joined` runs these in place of their
# members, whose own tests serve to run one file.
function(latticegas_join_python_tests name)
  latticegas_add_python_test(joined.${name} LatticeGas ${ARGN})
  set_tests_properties(joined.${name} PROPERTIES LABELS joined)
  list(TRANSFORM ARGN PREPEND plugin. OUTPUT_VARIABLE members)
  set_property(TEST ${members} APPEND PROPERTY LABELS member)
endfunction()
latticegas_join_python_tests(bad_input edge_values fuzz odd_inputs refusals)
latticegas_join_python_tests(filters
  public_names menus checkpoints fields flux_field ignored_settings in_situ module
  potentials presets process python_reference source step volumes)
latticegas_join_python_tests(commands blocks command result_folders rock_curves scan_findings without_paraview)
latticegas_join_python_tests(flows arrays flows pore_flows)
latticegas_join_python_tests(measuring estimates measuring measuring_volumes)
latticegas_join_python_tests(mixtures entry_pressure surfactant two_fluid_volumes)
latticegas_join_python_tests(scans
  absolute_permeability images scan_containers scan_formats scan_fuzz scan_headers scan_pipeline
  scan_refusals scans)

# The plugin again, for scripts/sanitize, with only the parsers of scans compiled anew. They come
# first, so the linker leaves the usual ones in their archive.
get_target_property(parsers scans SOURCES)
list(TRANSFORM parsers PREPEND "${PROJECT_SOURCE_DIR}/scans/")
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_library(sanitized_parsers OBJECT EXCLUDE_FROM_ALL ${parsers})
set_target_properties(sanitized_parsers PROPERTIES
  POSITION_INDEPENDENT_CODE ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 EXPORT_COMPILE_COMMANDS OFF)
target_compile_options(sanitized_parsers PRIVATE ${sanitizers} -Og -g1)
get_target_property(codecs scans LINK_LIBRARIES)
target_include_directories(sanitized_parsers PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(sanitized_parsers PRIVATE ${codecs})
add_library(sanitized_scans MODULE EXCLUDE_FROM_ALL
  $<TARGET_OBJECTS:sanitized_parsers> $<TARGET_OBJECTS:LatticeGas>)
set_target_properties(sanitized_scans PROPERTIES PREFIX "" OUTPUT_NAME LatticeGas
  LINKER_LANGUAGE CXX LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/sanitized")
latticegas_link_containers_into("${CMAKE_CURRENT_BINARY_DIR}/sanitized")
get_target_property(libraries LatticeGas LINK_LIBRARIES)
target_link_libraries(sanitized_scans PRIVATE ${libraries})
target_link_options(sanitized_scans PRIVATE ${sanitizers})
latticegas_add_python_test(sanitized.scans sanitized_scans scan_formats scan_fuzz scan_refusals)
set_tests_properties(sanitized.scans PROPERTIES LABELS sanitized)
