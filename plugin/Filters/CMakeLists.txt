vtk_module_add_module(LatticeGas::Filters FORCE_STATIC
  CLASSES
    vtkLatticeGasAlgorithm
    vtkLatticeGasBoundaries
    vtkLatticeGasCoarseGrain
    vtkLatticeGasCollisionClasses
    vtkLatticeGasCurvesAlgorithm
    vtkLatticeGasDrainage
    vtkLatticeGasFillAlgorithm
    vtkLatticeGasFluxField
    vtkLatticeGasFromImage
    vtkLatticeGasInSituFields
    vtkLatticeGasParticles
    vtkLatticeGasPermeability
    vtkLatticeGasPotentialAlgorithm
    vtkLatticeGasRelativePermeability
    vtkLatticeGasRockCurves
    vtkLatticeGasRunAlgorithm
    vtkLatticeGasScaledAlgorithm
    vtkLatticeGasScanAlgorithm
    vtkLatticeGasScanReader
    vtkLatticeGasSource
    vtkLatticeGasStatistics
    vtkLatticeGasStep
    vtkLatticeGasSwofWriter
  SOURCES
    checkpoints/Checkpoint.cpp
    checkpoints/Stamp.cpp
    checkpoints/VtiBytes.cpp
    data/ClassDrawing.cpp
    data/ClassList.cpp
    data/Images.cpp
    data/TensorArrays.cpp
    data/VtkArrays.cpp
    data/XmlFiles.cpp
    image/InputPores.cpp
    image/Picture.cpp
    image/ReaderQuirks.cpp
    image/ScanShare.cpp
    image/TiffQuirks.cpp
    input/Frames.cpp
    input/InputState.cpp
    input/InputTable.cpp
    parallel/Controller.cpp
    parallel/GhostLayers.cpp
    parallel/InputPieces.cpp
    parallel/Redistribution.cpp
    pipeline/Messages.cpp
    pipeline/Upstream.cpp)

vtk_module_link(LatticeGas::Filters PRIVATE datasets)
# VTK's macros leave stray semicolons.
vtk_module_compile_options(LatticeGas::Filters PRIVATE ${LATTICEGAS_WARNINGS} -Wno-pedantic)

# VTK's headers take longer to compile than most sources do, so each folder is one unit.
get_target_property(target LatticeGas::Filters ALIASED_TARGET)
set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
get_target_property(sources ${target} SOURCES)
foreach(source IN LISTS sources)
  cmake_path(ABSOLUTE_PATH source)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
endforeach()
