include("${PROJECT_SOURCE_DIR}/cmake/ProxyXml.cmake")
latticegas_expand_proxies(proxies
  LatticeGasBoundaries
  LatticeGasCoarseGrain
  LatticeGasCollisionClasses
  LatticeGasFluxField
  LatticeGasFromImage
  LatticeGasInSituFields
  LatticeGasParticles
  LatticeGasSource
  LatticeGasStatistics
  LatticeGasStep)

paraview_add_plugin(LatticeGas
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES LatticeGas::Filters
  MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxies})

# Debian's pvpython looks here under /usr, and the package finds the plugin from here.
install(DIRECTORY python/latticegas DESTINATION lib/python3/dist-packages
  PATTERN __pycache__ EXCLUDE)
