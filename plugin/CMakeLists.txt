include("${PROJECT_SOURCE_DIR}/cmake/ProxyXml.cmake")
latticegas_expand_proxies(proxies
  EclipseSwofWriter
  LatticeGasBoundaries
  LatticeGasCoarseGrain
  LatticeGasCollisionClasses
  LatticeGasDrainage
  LatticeGasFluxField
  LatticeGasFromImage
  LatticeGasInSituFields
  LatticeGasParticles
  LatticeGasPermeability
  LatticeGasRelativePermeability
  LatticeGasRockCurves
  LatticeGasScanReader
  LatticeGasSource
  LatticeGasStatistics
  LatticeGasStep)

# ParaView would not notice that the help is older than the XML, whose changes lead here.
file(REMOVE "${CMAKE_CURRENT_BINARY_DIR}/paraview_help/LatticeGas.qch")

set(startup startup/FirstPicture startup/LateTimes startup/PanelEdits startup/PresetDensity
  startup/WriterDefaults)
set(initializers latticegas::preferReadableFiles latticegas::showVolumesAsSlices
  latticegas::checkDensityOfPresets latticegas::tellPanelFromScripts latticegas::updateTimesAfterRuns)
set(startup_libraries ParaView::RemotingServerManager ParaView::RemotingViews)
# A ParaView without Python still gets the filters.
if(TARGET VTK::PythonInterpreter)
  list(APPEND startup startup/PythonPath)
  list(APPEND initializers latticegas::offerPythonPackage)
  list(APPEND startup_libraries VTK::PythonInterpreter ${CMAKE_DL_LIBS})
endif()
list(TRANSFORM startup APPEND .cpp OUTPUT_VARIABLE startup_sources)
list(TRANSFORM startup APPEND .hpp OUTPUT_VARIABLE startup_headers)
list(APPEND startup_sources startup/Displays.cpp startup/Proxies.cpp)

# A ParaView for servers has no Qt, and needs none of this.
set(interfaces)
set(gui_sources)
if(PARAVIEW_USE_QT)
  set(interfaces pqLatticeGasInterface)
  set(gui_sources gui/AbortButton.cpp gui/BusyWindow.cpp gui/Charts.cpp gui/FirstViews.cpp
    gui/MenuHints.cpp gui/SavedStates.cpp gui/SharedSettings.cpp gui/UnusedProperties.cpp
    gui/pqLatticeGasInterface.cpp gui/pqLatticeGasInterface.h)
  list(APPEND startup_libraries ParaView::pqComponents)
endif()

paraview_add_plugin(LatticeGas
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES LatticeGas::Client LatticeGas::Filters
  MODULE_FILES
    "${CMAKE_CURRENT_SOURCE_DIR}/Client/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxies}
  SOURCES ${startup_sources} ${gui_sources}
  UI_INTERFACES ${interfaces}
  EXTRA_INCLUDES ${startup_headers}
  INITIALIZERS ${initializers})
target_link_libraries(LatticeGas PRIVATE ${startup_libraries} datasets)
target_include_directories(LatticeGas PRIVATE gui)
# The headers of Qt and ParaView take longer to compile than these sources do.
set_target_properties(LatticeGas PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${startup_sources} PROPERTIES UNITY_GROUP startup)
set_source_files_properties(${gui_sources} PROPERTIES UNITY_GROUP gui)
# Qt's macro `slots` would break the headers of Python.
target_compile_definitions(LatticeGas PRIVATE QT_NO_KEYWORDS
  LATTICEGAS_HAS_PYTHON=$<TARGET_EXISTS:VTK::PythonInterpreter>)
if(TARGET python_module)
  add_dependencies(LatticeGas python_module)
endif()
# ParaView writes a wrapper for each filter, and all of them read the same headers.
if(TARGET vtkLatticeGasFiltersCS)
  set_target_properties(vtkLatticeGasFiltersCS PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()
