vtk_module_add_module(LatticeGas::Filters FORCE_STATIC
  CLASSES
    vtkLatticeGasAlgorithm
    vtkLatticeGasBoundaries
    vtkLatticeGasCoarseGrain
    vtkLatticeGasCollisionClasses
    vtkLatticeGasFillAlgorithm
    vtkLatticeGasFluxField
    vtkLatticeGasFromImage
    vtkLatticeGasInSituFields
    vtkLatticeGasParticles
    vtkLatticeGasPotentialAlgorithm
    vtkLatticeGasRunAlgorithm
    vtkLatticeGasScaledAlgorithm
    vtkLatticeGasSource
    vtkLatticeGasStatistics
    vtkLatticeGasStep
  SOURCES
    data/Checkpoint.cpp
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
    image/Segmentation.cpp
    parallel/Controller.cpp
    parallel/GhostLayers.cpp
    parallel/InputPieces.cpp
    parallel/Redistribution.cpp
    parallel/SlabStream.cpp
    pipeline/Frames.cpp
    pipeline/Upstream.cpp
    potentials/Expression.cpp
    potentials/Table.cpp)
vtk_module_link(LatticeGas::Filters PRIVATE LatticeGas::kokkos_core)
# VTK's macros leave stray semicolons.
vtk_module_compile_options(LatticeGas::Filters PRIVATE ${LATTICEGAS_WARNINGS} -Wno-pedantic)
