include("${PROJECT_SOURCE_DIR}/cmake/ProxyXml.cmake")
latticegas_expand_proxies(proxies
  LatticeGasBoundaries
  LatticeGasCoarseGrain
  LatticeGasCollisionClasses
  LatticeGasFluxField
  LatticeGasFromImage
  LatticeGasGather
  LatticeGasInSituFields
  LatticeGasParticles
  LatticeGasPermeability
  LatticeGasPoreSurvey
  LatticeGasRockCurves
  LatticeGasScanPores
  LatticeGasScanReader
  LatticeGasSource
  LatticeGasStatistics
  LatticeGasStep)

# ParaView would not notice that the help is older than the XML, whose changes lead here.
file(REMOVE "${CMAKE_CURRENT_BINARY_DIR}/paraview_help/LatticeGas.qch")

set(startup startup/FirstPicture startup/LateTimes startup/WriterDefaults)
set(initializers latticegas::preferReadableFiles latticegas::showVolumesAsSlices
  latticegas::updateTimesAfterRuns)
set(startup_libraries ParaView::RemotingServerManager ParaView::RemotingViews)
# A ParaView without Python still gets the filters.
if(TARGET VTK::PythonInterpreter)
  list(APPEND startup startup/PythonPath)
  list(APPEND initializers latticegas::offerPythonPackage)
  list(APPEND startup_libraries VTK::PythonInterpreter ${CMAKE_DL_LIBS})
endif()
list(TRANSFORM startup APPEND .cpp OUTPUT_VARIABLE startup_sources)
list(TRANSFORM startup APPEND .hpp OUTPUT_VARIABLE startup_headers)

paraview_add_plugin(LatticeGas
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES LatticeGas::Client LatticeGas::Filters
  MODULE_FILES
    "${CMAKE_CURRENT_SOURCE_DIR}/Client/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxies}
  SOURCES ${startup_sources}
  EXTRA_INCLUDES ${startup_headers}
  INITIALIZERS ${initializers})
target_link_libraries(LatticeGas PRIVATE ${startup_libraries})
# ParaView writes a wrapper for each filter, and all of them read the same headers.
if(TARGET vtkLatticeGasFiltersCS)
  set_target_properties(vtkLatticeGasFiltersCS PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

# The plugin and the package find each other side by side, in the build as when installed.
file(MAKE_DIRECTORY "${CMAKE_BINARY_DIR}/lib/LatticeGas")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/python" "${CMAKE_BINARY_DIR}/lib/LatticeGas/python"
  SYMBOLIC)
install(DIRECTORY python DESTINATION lib/LatticeGas PATTERN __pycache__ EXCLUDE)

# The command runs in ParaView's own Python, and not in pvpython, which would take some of its options.
if(TARGET VTK::PythonInterpreter)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  configure_file("${PROJECT_SOURCE_DIR}/scripts/command.py" "${CMAKE_BINARY_DIR}/bin/latticegas" @ONLY)
  install(PROGRAMS "${CMAKE_BINARY_DIR}/bin/latticegas" DESTINATION bin)
endif()
