vtk_encode_string(INPUT ColorMaps.json NAME latticeGasColorMaps
  HEADER_OUTPUT color_maps_header SOURCE_OUTPUT color_maps_source)
vtk_module_add_module(LatticeGas::Client FORCE_STATIC
  CLASSES vtkSMLatticeGasColorMaps vtkSMLatticeGasStateDomain
  SOURCES "${color_maps_source}"
  PRIVATE_HEADERS "${color_maps_header}")
vtk_module_compile_options(LatticeGas::Client PRIVATE ${LATTICEGAS_WARNINGS} -Wno-pedantic)
