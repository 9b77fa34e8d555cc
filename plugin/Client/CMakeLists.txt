vtk_encode_string(INPUT ColorMaps.json NAME latticeGasColorMaps
  HEADER_OUTPUT color_maps_header SOURCE_OUTPUT color_maps_source)
vtk_encode_string(INPUT "${PROJECT_SOURCE_DIR}/python/latticegas/states/presets.json"
  NAME latticeGasPresets HEADER_OUTPUT presets_header SOURCE_OUTPUT presets_source)
vtk_module_add_module(LatticeGas::Client FORCE_STATIC
  CLASSES vtkSMLatticeGasColorMaps vtkSMLatticeGasPresetDomain vtkSMLatticeGasStateDomain
  SOURCES Presets.cpp "${color_maps_source}" "${presets_source}"
  PRIVATE_HEADERS "${color_maps_header}" "${presets_header}")
vtk_module_compile_options(LatticeGas::Client PRIVATE ${LATTICEGAS_WARNINGS} -Wno-pedantic)
get_target_property(target LatticeGas::Client ALIASED_TARGET)
set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
