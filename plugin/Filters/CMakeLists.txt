vtk_module_add_module(LatticeGas::Filters FORCE_STATIC
  CLASSES
    vtkLatticeGasAlgorithm
    vtkLatticeGasBoundaries
    vtkLatticeGasCoarseGrain
    vtkLatticeGasCollisionClasses
    vtkLatticeGasFillAlgorithm
    vtkLatticeGasFluxField
    vtkLatticeGasFromImage
    vtkLatticeGasGather
    vtkLatticeGasInSituFields
    vtkLatticeGasParticles
    vtkLatticeGasPermeability
    vtkLatticeGasPoreSurvey
    vtkLatticeGasScanPores
    vtkLatticeGasPotentialAlgorithm
    vtkLatticeGasRockCurves
    vtkLatticeGasRunAlgorithm
    vtkLatticeGasScaledAlgorithm
    vtkLatticeGasScanAlgorithm
    vtkLatticeGasScanReader
    vtkLatticeGasSource
    vtkLatticeGasStatistics
    vtkLatticeGasStep
  SOURCES
    checkpoints/Checkpoint.cpp
    checkpoints/Stamp.cpp
    checkpoints/VtiBytes.cpp
    data/ClassDrawing.cpp
    data/ClassList.cpp
    data/FieldsImage.cpp
    data/InputState.cpp
    data/OutputState.cpp
    data/Placement.cpp
    data/RuleMetadata.cpp
    data/StateMetadata.cpp
    data/TensorArrays.cpp
    data/XmlFiles.cpp
    image/Picture.cpp
    image/ReaderQuirks.cpp
    image/Sampling.cpp
    image/ScanShare.cpp
    image/Segmentation.cpp
    image/TiffQuirks.cpp
    parallel/Controller.cpp
    parallel/GhostLayers.cpp
    parallel/InputPieces.cpp
    parallel/Redistribution.cpp
    pipeline/Frames.cpp
    pipeline/Upstream.cpp
    potentials/Expression.cpp
    potentials/Sheet.cpp
    potentials/Table.cpp
    rock/CurvesReport.cpp
    rock/PermeabilityReport.cpp
    rock/ScanPores.cpp
    scans/Amira.cpp
    scans/Bmp.cpp
    scans/Bytes.cpp
    scans/Jpeg.cpp
    scans/MetaImage.cpp
    scans/Nrrd.cpp
    scans/NumPy.cpp
    scans/Open.cpp
    scans/Pages.cpp
    scans/Png.cpp
    scans/Raw.cpp
    scans/Refusals.cpp
    scans/Scan.cpp
    scans/Scrambling.cpp
    scans/Slices.cpp
    scans/StoredArray.cpp
    scans/Text.cpp
    scans/Tiff.cpp
    scans/TiffDescription.cpp
    scans/TiffFile.cpp
    scans/Vti.cpp
    scans/Words.cpp)

# zlib's reader of zip archives, for .npz, ships no CMake package.
find_path(Minizip_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(Minizip_LIBRARY minizip REQUIRED)
vtk_module_include(LatticeGas::Filters PRIVATE "${Minizip_INCLUDE_DIR}")
vtk_module_link(LatticeGas::Filters PRIVATE LatticeGas::kokkos_core Boost::boost "${Minizip_LIBRARY}")
# VTK's macros leave stray semicolons.
vtk_module_compile_options(LatticeGas::Filters PRIVATE ${LATTICEGAS_WARNINGS} -Wno-pedantic)

# VTK's headers take longer to compile than most sources do, so each folder is one unit. The tests
# need that of the scans by itself, to link one with sanitizers in its place.
get_target_property(target LatticeGas::Filters ALIASED_TARGET)
set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
get_target_property(sources ${target} SOURCES)
foreach(source IN LISTS sources)
  cmake_path(ABSOLUTE_PATH source)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
endforeach()
