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

# Each file runs in a pvpython of its own.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.py)
if(TARGET ParaView::PythonCatalyst)
  list(APPEND programs "LATTICEGAS_CATALYST=$<TARGET_FILE:catalyst_example>")
else()
  message(WARNING "This ParaView has no Catalyst, so that example is neither built nor tested.")
  list(REMOVE_ITEM suites test_catalyst.py)
endif()
foreach(suite IN LISTS suites)
  string(REGEX REPLACE "^test_(.*)\\.py$" "plugin.\\1" name "${suite}")
  set(display)
  if(name MATCHES "docs|examples|saved_states|tutorial")
    set(display "${PROJECT_SOURCE_DIR}/scripts/with-display")
  endif()
  add_test(NAME ${name} COMMAND ${display} "${PVPYTHON_EXECUTABLE}" --dr main.py "${suite}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set(environment
    "LATTICEGAS_PLUGIN=$<TARGET_FILE:LatticeGas>"
    ${programs}
    "PYTHONPATH=${PROJECT_SOURCE_DIR}/plugin/python"
    "HYPOTHESIS_STORAGE_DIRECTORY=${CMAKE_CURRENT_BINARY_DIR}/hypothesis"
    DISPLAY=
    PV_PLUGIN_PATH=
    OMP_NUM_THREADS=1
    PYTHONDONTWRITEBYTECODE=1)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endforeach()

# scripts/check-manual runs these.
set_tests_properties(
  plugin.curves plugin.docs plugin.examples plugin.gui plugin.studies plugin.tutorial
  PROPERTIES LABELS manual)
# Ranks wait for each other, and take three times as long beside another test.
set_tests_properties(plugin.command plugin.ranks PROPERTIES RUN_SERIAL ON)
# The longest start first, so that no core idles at the end.
set_tests_properties(plugin.edge_values plugin.gui plugin.measuring plugin.tutorial
  PROPERTIES COST 100)
